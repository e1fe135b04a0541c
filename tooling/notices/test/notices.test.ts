import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { build } from 'esbuild';
import { expect, test } from 'vitest';
import { CONTENTS } from '../contents.js';
import { programNotices } from '../esbuild.js';
import { formatNotices, NOTICES_FILE } from '../format.js';
import { installedWith } from '../installed.js';
import { licencesIn, standardText } from '../licences.js';

function project({ onTestFinished }, files) {
  const folder = mkdtempSync(join(tmpdir(), 'tauforge-notices-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), typeof content === 'string' ? content : JSON.stringify(content));
  }
  return folder;
}

const manifest = (name, more = {}) => ({ name, version: '1.0.0', license: 'MIT', repository: 'some/where', ...more });
const noticesOf = (context, files) => formatNotices('', installedWith(project(context, files)));
const titlesIn = (text) => Array.from(text.matchAll(/^={80}\n(.*)/gm), ([, title]) => title);

test('dependencies are followed, through a cycle too, and nothing else is listed', (context) => {
  const text = noticesOf(context, {
    'package.json': { dependencies: { a: '1' }, devDependencies: { tool: '1' } },
    'node_modules/a/package.json': manifest('a', {
      dependencies: { b: '1' },
      optionalDependencies: { absent: '1' },
      peerDependencies: { peer: '1', tool: '1' },
      peerDependenciesMeta: { tool: { optional: true } },
      repository: { url: 'git+ssh://git@github.com/some/a.git' },
    }),
    'node_modules/a/LICENSE.md': 'The terms of a.',
    'node_modules/a/NOTICE': 'The notice of a.',
    'node_modules/a/node_modules/b/package.json': manifest('b', { dependencies: { a: '1' } }),
    'node_modules/b/package.json': manifest('b', { version: '2.0.0' }),
    'node_modules/peer/package.json': manifest('peer'),
    'node_modules/tool/package.json': manifest('tool'),
  });
  expect(titlesIn(text)).toEqual(['a 1.0.0', 'b 1.0.0', 'peer 1.0.0', 'The standard text of MIT']);
  expect(text).toContain('Licence: MIT\nSource: https://github.com/some/a\n\nThe terms of a.\n\nThe notice of a.\n');
});

test('two versions of a name, one under an alias, each get the credits of their own contents', (context) => {
  const text = noticesOf(context, {
    'package.json': { dependencies: { '@yowasp/yosys': '1', later: 'npm:@yowasp/yosys@2' } },
    'node_modules/@yowasp/yosys/package.json': manifest('@yowasp/yosys'),
    'node_modules/@yowasp/yosys/gen/yosys.wasm': 'read_verilog',
    'node_modules/later/package.json': manifest('@yowasp/yosys', { version: '2.0.0' }),
    'node_modules/later/gen/yosys.wasm': 'read_verilog read_slang',
  });
  expect(titlesIn(text).slice(0, 2)).toEqual(['@yowasp/yosys 1.0.0', '@yowasp/yosys 2.0.0']);
  const [, earlier, later] = text.split(/^={80}$/m);
  for (const each of [earlier, later]) expect(each).toContain('University of California');
  expect(earlier).not.toContain('slang');
  expect(later).toMatch(/Michael Popoloski[^]*Martin Povišer/);
});

test.for([
  [{ license: undefined }, {}, 'it has no licence file'],
  [{ license: 'SEE LICENSE IN terms.txt' }, {}, 'it has no licence file'],
  [{ license: 'UNLICENSED' }, { 'node_modules/a/LICENSE': '\n' }, 'it has no licence file'],
  [{ repository: undefined }, {}, 'its package.json has no address of its source'],
  [{}, { 'node_modules/a/lib/a.wasm': '' }, 'it holds WebAssembly'],
])('a package with %o and %o is refused', ([facts, files, why], context) => {
  const all = { 'package.json': { dependencies: { a: '1' } }, 'node_modules/a/package.json': manifest('a', facts) };
  expect(() => noticesOf(context, { ...all, ...files })).toThrow(`No notice can be written for a 1.0.0: ${why}`);
});

test('a program lists the packages in its bundle, and does not build with one that has no licence', async (context) => {
  const folder = project(context, {
    'package.json': { dependencies: { loaded: '1' } },
    'node_modules/loaded/package.json': manifest('loaded'),
    'good.js': "import 'used';",
    'bad.js': "import 'unknown';",
    'node_modules/used/package.json': manifest('used'),
    'node_modules/used/index.js': 'console.log(1);',
    'node_modules/unknown/package.json': manifest('unknown', { license: undefined }),
    'node_modules/unknown/index.js': 'console.log(2);',
  });
  const options = { absWorkingDir: folder, outdir: 'dist', bundle: true, logLevel: 'silent' } as const;
  const bundle = (entry) => build({ ...options, entryPoints: [entry], plugins: [programNotices(folder)] });
  await bundle('good.js');
  expect(titlesIn(readFileSync(join(folder, 'dist', NOTICES_FILE), 'utf8'))).toEqual([
    'loaded 1.0.0',
    'used 1.0.0',
    'The standard text of MIT',
  ]);
  await expect(bundle('bad.js')).rejects.toThrow('No notice can be written for unknown 1.0.0');
});

test('each licence of a compiled work has a standard text, which credits no sample holder', () => {
  const licences = [...CONTENTS.values()].flatMap(({ parts = [] }) =>
    parts.flatMap((part) => licencesIn(part.licence)),
  );
  expect(licences).toContain('ISC');
  for (const licence of new Set(licences)) {
    expect(standardText(licence), licence).toMatch(/warrant/i);
    expect(standardText(licence), licence).not.toMatch(/<year>|Internet S|ISC DISCLAIMS/);
  }
});
