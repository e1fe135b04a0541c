export default {
  // Outside programs that the tests and the benchmarks call.
  ignoreBinaries: ['berkeley-abc', 'ghdl', 'iverilog', 'openssl', 'redis-cli', 'redis-server', 'sta', 'vvp', 'yosys'],
  // An alias in vitest.config.js.
  ignoreDependencies: ['@tooling/testkit'],
  // A type that an exported one refers to is part of it.
  ignoreExportsUsedInFile: { interface: true, type: true },
  // What a package offers its siblings must be used by one. Its main entry is for users.
  includeEntryExports: true,
  ignoreIssues: { 'packages/*/*/src/index.ts': ['exports', 'types'] },
  workspaces: {
    '.': {
      entry: ['tooling/ci/summary.js'],
      // The command's bundle loads the first six, and the bootstrap starts the others.
      ignoreDependencies: [
        '@yowasp/yosys',
        'bullmq',
        'cadical-wasm',
        'highs',
        'ioredis',
        'yosys-with-slang',
        'pnpm',
        'turbo',
      ],
    },
    'apps/cli': { entry: ['src/main.ts', 'src/job.ts', 'src/thread.ts', 'test/die-at.js'] },
    'packages/sim/kernel': { ignore: ['assembly/**'] },
    'packages/atpg/stuck-at': { ignore: ['assembly/**'] },
  },
};
