import { availableParallelism, cpus, loadavg, totalmem } from 'node:os';
import { parseArgs } from 'node:util';
import { circuitName } from './corpus.js';
import type { Suite } from './suite.js';
import { compression } from './suites/compression.js';
import { controllers } from './suites/controllers.js';
import { cris } from './suites/cris.js';
import { diagnosis, diagnosisCompressed, diagnosisSpeed } from './suites/diagnosis.js';
import { fsim } from './suites/fsim.js';
import { guide } from './suites/guide.js';
import { pathCounts, pathScale } from './suites/path-delay.js';
import { addedPath, balancedPaths, functionalPaths, leafDag, pathModels } from './suites/path-methods.js';
import { falsePaths } from './suites/false-paths.js';
import { fewestPatterns, patterns } from './suites/patterns.js';
import { late } from './suites/late.js';
import { arithmetic, largeSequential, processor, stopped } from './suites/real-logic.js';
import { scale, startUp, threads } from './suites/scale.js';
import { istg } from './suites/istg.js';
import { broadside, compaction, partialScan } from './suites/partial-scan.js';
import { selfTest } from './suites/self-test.js';
import { sequences } from './suites/sequential.js';
import { shifting } from './suites/shifting.js';
import { spc } from './suites/spc.js';
import { speed } from './suites/speed.js';
import { stateObservable } from './suites/state-observable.js';
import { synchronize } from './suites/synchronize.js';
import { econ, lcdft, pointMeasures, testPoints, testPointScale } from './suites/test-points.js';
import { tetramax } from './suites/tetramax.js';
import { thru } from './suites/thru.js';
import { transition } from './suites/transition.js';
import { wholeDesigns } from './suites/whole-designs.js';

const SUITES: readonly Suite[] = [
  patterns,
  fewestPatterns,
  speed,
  processor,
  arithmetic,
  stopped,
  late,
  largeSequential,
  threads,
  scale,
  startUp,
  fsim,
  controllers,
  cris,
  istg,
  wholeDesigns,
  synchronize,
  stateObservable,
  shifting,
  compression,
  selfTest,
  sequences,
  partialScan,
  broadside,
  compaction,
  testPoints,
  testPointScale,
  lcdft,
  econ,
  pointMeasures,
  guide,
  falsePaths,
  thru,
  spc,
  transition,
  tetramax,
  pathCounts,
  pathScale,
  leafDag,
  addedPath,
  balancedPaths,
  functionalPaths,
  pathModels,
  diagnosis,
  diagnosisCompressed,
  diagnosisSpeed,
];

const USAGE = `Usage: npm run bench -- [SUITE...] [--runs N] [--circuits a,b]
       npm run bench -- chips --help    verdicts on random chips, against Icarus Verilog

Suites (default: all)
${SUITES.map(({ name, summary }) => `  ${name.padEnd(18)}${summary}`).join('\n')}

Options
  --runs N        how often to run each tool on each circuit (default: 3 where time is compared, else 1)
  --circuits a,b  only these of the suites' circuits, such as c432,b14

FAN_ATPG, ATALANTA, FSIM and HOPE in the environment give the peers' binaries.
For a peer that is not given, a stated baseline stands in.
TAUFORGE_RELEASED names a built checkout of the last release, to run beside this one.
TAUFORGE_KEEP names a folder that keeps Tauforge's runs.`;

function describeMachine(): string {
  const memory = `${Math.round(totalmem() / 2 ** 30)} GB`;
  const software = `${process.platform} ${process.arch}, Node ${process.versions.node}`;
  const model = cpus().at(0)?.model.trim() ?? 'unknown processor';
  return `${model}, ${availableParallelism()} cores, ${memory}, ${software}; load average ${loadavg()[0].toFixed(1)}`;
}

function findSuite(name: string): Suite {
  const suite = SUITES.find((candidate) => candidate.name === name);
  if (!suite) throw new Error(`There is no suite "${name}".\n\n${USAGE}`);
  return suite;
}

async function main(): Promise<void> {
  if (process.argv[2] === 'chips') return (await import('./chips.js')).benchChips(process.argv.slice(3));
  const { values, positionals } = parseArgs({
    allowPositionals: true,
    options: { runs: { type: 'string' }, circuits: { type: 'string' }, help: { type: 'boolean', short: 'h' } },
  });
  if (values.help) return console.log(USAGE);
  if (values.runs !== undefined && !/^[1-9]\d*$/.test(values.runs)) throw new Error('--runs takes a number from 1 up.');

  const suites = positionals.length > 0 ? positionals.map(findSuite) : SUITES;
  const known = new Set(suites.flatMap((suite) => suite.files().map(circuitName)));
  const chosen = values.circuits?.split(',') ?? [...known];
  const unknown = chosen.find((name) => !known.has(name));
  if (unknown !== undefined) throw new Error(`"${unknown}" is not among the circuits: ${[...known].join(', ')}.`);

  console.log(describeMachine());
  for (const suite of suites) {
    const files = suite.files().filter((file) => chosen.includes(circuitName(file)));
    if (files.length === 0) continue;
    const runs = Number(values.runs ?? suite.runs);
    console.log(`\n## ${suite.name}: ${suite.summary} (${runs === 1 ? 'one run' : `median of ${runs} runs`})\n`);
    console.log((await suite.run(files, runs)).join('\n\n'));
  }
}

try {
  await main();
} catch (error) {
  console.error(error instanceof Error ? error.message : error);
  process.exitCode = 2;
}
