import { defineConfig } from 'vitest/config';

const conditions = ['@tauforge/source', 'node', 'import'];

export default defineConfig({
  resolve: { conditions },
  ssr: { resolve: { conditions } },
  test: { include: ['**/test/**/*.test.ts'], testTimeout: 60_000 },
});
