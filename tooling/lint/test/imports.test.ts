// What no rule for a single file can check.
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join, relative } from 'node:path';
import ts from 'typescript';
import { expect, test } from 'vitest';
import { foldersIn, libraryFolders, readManifest, root } from '../../bootstrap/workspace.js';
import { findChain, layerOf } from '../layers.js';

const apps = foldersIn(join(root, 'apps'));
const libraries = new Map(libraryFolders().map((folder) => [readManifest(folder).name, folder]));

const filesIn = (folder) =>
  (existsSync(folder) ? readdirSync(folder, { recursive: true }) : [])
    .filter((file) => /\.tsx?$/.test(file))
    .map((file) => join(folder, file));

/** Dynamic imports count, and so do the names that an entry passes on. */
function importsOf(file) {
  const found = [];
  const visit = (node) => {
    const isDynamic = ts.isCallExpression(node) && node.expression.kind === ts.SyntaxKind.ImportKeyword;
    const from = (isDynamic ? node.arguments[0] : node.moduleSpecifier)?.text;
    if (from) found.push({ file, from, isType: (node.importClause ?? node).isTypeOnly === true });
    ts.forEachChild(node, visit);
  };
  visit(ts.createSourceFile(file, readFileSync(file, 'utf8'), ts.ScriptTarget.Latest));
  return found;
}

const importsIn = (folders, part) => folders.flatMap((folder) => filesIn(join(folder, part))).flatMap(importsOf);
const imports = importsIn([...libraries.values(), ...apps], 'src');
const isInternal = ({ from }) => /^@.*\/internal$/.test(from);

test('the apps and their tests use public entries alone', () => {
  expect(['src', 'test'].flatMap((part) => importsIn(apps, part)).filter(isInternal)).toEqual([]);
});

test('at most 15% of the imports between packages are internal', () => {
  const between = imports.filter(({ from }) => libraries.has(from.replace(/\/internal$/, '')));
  expect(between.length).toBeGreaterThan(1000);
  expect(between.filter(isInternal).length / between.length).toBeLessThanOrEqual(0.15);
});

test('no files import each other in a circle, types aside', () => {
  const targets = new Map();
  for (const { file, from } of imports.filter(({ from, isType }) => from.startsWith('.') && !isType)) {
    const stem = join(dirname(file), from).replace(/\.js$/, '');
    targets.set(file, [...(targets.get(file) ?? []), ...[`${stem}.ts`, `${stem}.tsx`].filter(existsSync)]);
  }
  const circles = [...targets].flatMap(([file, next]) =>
    next.map((target) => findChain(target, file, (each) => targets.get(each) ?? [])).filter(Boolean),
  );
  expect(circles.map((circle) => circle.map((file) => relative(root, file)))).toEqual([]);
});

test.each(['@flow/report', '@flow/run'])('%s depends on no method', (name) => {
  const dependencies = (each) =>
    libraries.has(each) ? Object.keys(readManifest(libraries.get(each)).dependencies ?? {}) : [];
  const methods = [...libraries.keys()].filter((each) => layerOf(each).name === 'methods');
  expect(methods).toContain('@dft/scan');
  expect(methods.flatMap((method) => findChain(name, method, dependencies) ?? [])).toEqual([]);
});

test('every library has tests of its own', () => {
  const isTested = (folder) => filesIn(join(folder, 'test')).some((file) => /(?<!\.full)\.test\.ts$/.test(file));
  expect([...libraries].filter(([, folder]) => !isTested(folder)).map(([name]) => name)).toEqual([]);
});
