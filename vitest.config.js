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
    testTimeout: mode === 'full' ? 600_000 : 180_000,
  },
}));
