export default {
  // Outside programs that the tests and the benchmarks call.
  ignoreBinaries: ['berkeley-abc', 'iverilog', 'redis-cli', 'redis-server', 'sta', 'vvp', 'yosys'],
  // An alias in vitest.config.js.
  ignoreDependencies: ['@tooling/testkit'],
  // A type that an exported one refers to is part of it.
  ignoreExportsUsedInFile: { interface: true, type: true },
  includeEntryExports: true,
  workspaces: {
    '.': {
      entry: ['tooling/ci/summary.js'],
      // The command's bundle loads the first five, and the bootstrap starts the others.
      ignoreDependencies: ['@yowasp/yosys', 'bullmq', 'cadical-wasm', 'highs', 'ioredis', 'pnpm', 'turbo'],
    },
    'apps/cli': { entry: ['src/thread.ts'] },
    'packages/sim/kernel': { ignore: ['assembly/**'] },
  },
};
