import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Linter } from 'eslint';
import tseslint from 'typescript-eslint';
import { afterAll, expect, test } from 'vitest';
import { boundaries } from '../boundaries.js';

const root = mkdtempSync(join(tmpdir(), 'tauforge-lint-'));
afterAll(() => rmSync(root, { recursive: true }));

const workspace = {
  '@core/low': ['@sim/high', 'outside'],
  '@core/a': ['@core/b'],
  '@core/b': ['@core/c'],
  '@core/c': ['@core/a'],
  '@sim/high': ['@core/a'],
  '@atpg/engine': ['@analysis/false-path'],
  '@analysis/false-path': ['@atpg/other'],
  '@novel/thing': ['@core/a'],
};
writeFileSync(join(root, 'package.json'), JSON.stringify({ devDependencies: { vitest: '*' } }));
for (const [name, names] of Object.entries(workspace)) {
  const folder = join(root, 'packages', name.slice(1));
  const dependencies = Object.fromEntries(names.map((dependency) => [dependency, '*']));
  mkdirSync(folder, { recursive: true });
  writeFileSync(join(folder, 'package.json'), JSON.stringify({ name, dependencies }));
}

const config = {
  files: ['**/*.ts'],
  languageOptions: { parser: tseslint.parser },
  plugins: { tauforge: { rules: { boundaries } } },
  rules: { 'tauforge/boundaries': 'error' },
};

test.each([
  ['sim/high/src', `import '@core/a';`, []],
  ['core/low/src', `import 'outside/part'; import './sibling.js';`, []],
  ['analysis/false-path/src', `import '@atpg/other';`, []],
  ['core/low/test', `import 'vitest'; import 'node:fs'; import '@tooling/testkit'; import '@sim/high';`, []],
  ['core/low/src', `import type { A } from '@sim/high';`, ['upward']],
  ['core/low/src', `export * from '@sim/high'; await import('@sim/high');`, ['upward', 'upward']],
  ['core/low/src', `type A = import('@sim/high').A;`, ['upward']],
  ['atpg/engine/src', `import '@analysis/false-path';`, ['upward']],
  ['core/a/src', `import '@core/b';`, ['cycle']],
  ['sim/high/src', `import '@core/b'; import 'vitest';`, ['undeclared', 'undeclared']],
  ['sim/high/src', `import 'node:fs'; import 'path';`, ['builtin', 'builtin']],
  ['core/a/src', `import '../../b/src/index.js';`, ['escape']],
  ['novel/thing/src', `import '@core/a';`, ['unplaced']],
])('%s: %s', (folder, code, expected) => {
  const messages = new Linter({ cwd: root }).verify(code, config, join(root, 'packages', folder, 'file.ts'));
  expect(messages.map((message) => message.messageId)).toEqual(expected);
});
