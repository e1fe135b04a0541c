import { join } from 'node:path';
import { defineConfig } from 'vitest/config';

const conditions = ['@tauforge/source', 'node', 'import'];

export default defineConfig(({ mode }) => ({
  resolve: {
    conditions,
    // The kit uses the packages that it helps to test, so as their dependency it would close a cycle.
    alias: { '@tooling/testkit': join(import.meta.dirname, 'tooling/testkit/src/index.ts') },
  },
  ssr: { resolve: { conditions } },
  test: {
    include: ['**/test/**/*.test.ts'],
    exclude: ['**/node_modules/**', ...(mode === 'full' ? [] : ['**/*.full.test.ts'])],
    globalSetup: join(import.meta.dirname, 'tooling/build/generate.js'),
    // The default leaves one core idle, which is half of a small machine.
    maxWorkers: '100%',
    // A process for each of the quick files would take a fifth of the run. The full suites start servers and hold gigabytes.
    isolate: mode === 'full',
    // By default, V8 spends more time optimizing Yosys than the tests' small syntheses take. The command itself does
    // without this flag, which slows a long search by about 3%.
    execArgv: ['--wasm-tiering-budget=100000000'],
    testTimeout: mode === 'full' ? 600_000 : 180_000,
  },
}));
