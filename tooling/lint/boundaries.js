import { existsSync } from 'node:fs';
import { isBuiltin } from 'node:module';
import { dirname, join, relative, resolve, sep } from 'node:path';
import { readManifest } from '../bootstrap/workspace.js';
import { findChain, layerOf } from './layers.js';

const messages = {
  builtin: 'A library also runs in a browser, so it cannot import "{{target}}". Take what it needs as an argument.',
  escape: '"{{target}}" lies outside this package. Import the other package by its name.',
  undeclared: '{{own}} does not declare "{{target}}". Add it to the package.json.',
  unplaced: '{{own}} is in no layer. Add its scope to tooling/lint/layers.js.',
  upward: '{{own}} cannot import {{target}}, which is in the later layer "{{layer}}". Pass its results in as data.',
  cycle: 'This import closes a cycle: {{chain}}. Move what they share into a lower package.',
};

/** @typedef {{ messageId: keyof typeof messages, data: Record<string, string> }} Problem */

/**
 * Keeps each package to its declared dependencies, its layer and, for a library, to what a browser has.
 * @type {import('eslint').Rule.RuleModule}
 */
export const boundaries = {
  meta: { type: 'problem', messages, schema: [] },
  create(context) {
    const file = relative(context.cwd, context.filename).split(sep);
    const depth = file[0] === 'packages' ? 3 : 2;
    const folder = join(context.cwd, ...file.slice(0, depth));
    if (!existsSync(join(folder, 'package.json'))) return {};
    const manifest = readManifest(folder);
    const own = manifest.name;
    const isSource = file[depth] === 'src';
    const declared = new Set(runtimeDependencies(folder));
    // A program bundles what it imports, so its users install none of that.
    if (!isSource || file[0] !== 'packages') addKeys(declared, manifest.devDependencies);
    if (!isSource) addKeys(declared, readManifest(context.cwd).devDependencies).add(own).add('@tooling/testkit');

    /** @type {(specifier: string) => Problem | undefined} */
    const problemOf = (specifier) => {
      if (specifier.startsWith('.')) {
        const inside = resolve(dirname(context.filename), specifier).startsWith(folder + sep);
        return inside ? undefined : { messageId: 'escape', data: { target: specifier } };
      }
      if (isBuiltin(specifier)) {
        return isSource && file[0] === 'packages' ? { messageId: 'builtin', data: { target: specifier } } : undefined;
      }
      const target = specifier.split('/', specifier.startsWith('@') ? 2 : 1).join('/');
      if (!declared.has(target)) return { messageId: 'undeclared', data: { own, target } };
      return isSource ? layerProblem(context.cwd, own, target) : undefined;
    };

    /** @type {(node: import('eslint').Rule.Node & { source?: import('eslint').Rule.Node }) => void} */
    const check = ({ source }) => {
      if (source?.type !== 'Literal' || typeof source.value !== 'string') return;
      const problem = problemOf(source.value);
      if (problem) context.report({ node: source, ...problem });
    };
    return {
      'ImportDeclaration, ImportExpression, ExportNamedDeclaration, ExportAllDeclaration, TSImportType': check,
    };
  },
};

/**
 * @param {string} root
 * @param {string} own
 * @param {string} target
 * @returns {Problem | undefined}
 */
function layerProblem(root, own, target) {
  const [ownLayer, targetLayer] = [layerOf(own), layerOf(target)];
  if (!ownLayer) return { messageId: 'unplaced', data: { own } };
  if (!targetLayer) return undefined;
  if (targetLayer.rank > ownLayer.rank) return { messageId: 'upward', data: { own, target, layer: targetLayer.name } };
  const chain = findChain(target, own, (name) => runtimeDependencies(folderOf(root, name)));
  return chain && { messageId: 'cycle', data: { chain: [own, ...chain].join(' → ') } };
}

/** @type {(root: string, name: string) => string} */
const folderOf = (root, name) => join(root, /^@(apps|tooling)\//.test(name) ? '' : 'packages', name.slice(1));

/**
 * @param {string} folder
 * @returns {string[]}
 */
function runtimeDependencies(folder) {
  if (!existsSync(join(folder, 'package.json'))) return [];
  const { dependencies, peerDependencies } = readManifest(folder);
  return Object.keys({ ...dependencies, ...peerDependencies });
}

/**
 * @param {Set<string>} names
 * @param {Record<string, string>} [dependencies]
 * @returns {Set<string>}
 */
function addKeys(names, dependencies = {}) {
  for (const name of Object.keys(dependencies)) names.add(name);
  return names;
}
