import { FaultStatus } from '@core/faults';
import { OpenTargets } from '@sim/fault';
import { Detection } from '@sim/kernel';
import { CONFLICTS_BEFORE_SAT } from './effort.js';
import { solveBySat } from './sat-search.js';
import { Outcome } from './search/target-search.js';
import type { Workspace } from './workspace.js';

/** Once so many random vectors have met a target, its rate is known well enough. */
const ENOUGH_HITS = 16;
/** A target that SAT cannot decide quickly waits, so that a time limit finds the easy work done. */
const QUICK_SAT_CONFLICTS = 4000;

export interface Ranking {
  /** The targets that may have a test, hardest first. */
  readonly order: Int32Array;
  /** About −log2 of the chance that a random vector meets each target. */
  readonly hardness: Float32Array;
}

function bitCount(word: number): number {
  const pairs = word - ((word >>> 1) & 0x55555555);
  const nibbles = (pairs & 0x33333333) + ((pairs >>> 2) & 0x33333333);
  return Math.imul((nibbles + (nibbles >>> 4)) & 0x0f0f0f0f, 0x01010101) >>> 24;
}

/** Fills in the hardness of the targets that random vectors meet, and returns the others. */
async function sampleRandomly(workspace: Workspace, hardness: Float32Array): Promise<number[]> {
  const { wide, targets, random, limits, emptyCube } = workspace;
  const open = new OpenTargets(wide, targets.count);
  const hits = new Int32Array(targets.count);
  for (let block = 1; block <= limits.rankingBlocks && (await workspace.proceed('ranking faults')); block++) {
    wide.applyFilled(emptyCube, random);
    open.simulate((target, words, offset) => {
      for (let word = 0; word < wide.lanes / 32; word++) hits[target] += bitCount(words[offset + word]);
      const enough = hits[target] >= ENOUGH_HITS;
      hardness[target] = Math.log2(((enough ? block : limits.rankingBlocks) * wide.lanes) / hits[target]);
      if (enough) open.drop(target);
    });
  }
  return [...hits.keys()].filter((target) => hits[target] === 0);
}

/** Asks SAT about a target on which the structural search gave up. False if that gives up too. */
async function screenBySat(workspace: Workspace, target: number): Promise<boolean> {
  const { netlist, targets, budget } = workspace;
  const result = await solveBySat(netlist, targets, target, { conflicts: QUICK_SAT_CONFLICTS, budget });
  if (result.status === 'satisfiable') workspace.witnesses.set(target, result.vector);
  if (result.status === 'unsatisfiable') workspace.decide(target, FaultStatus.Untestable);
  return result.status !== 'unknown';
}

/**
 * Searches for the targets that random vectors miss, and rates each by the bits that it needs. Most need no search of
 * their own: simulation shows that another's cube meets them, and they take its rating.
 */
async function probeHardTargets(
  workspace: Workspace,
  hard: ReadonlySet<number>,
  hardness: Float32Array,
): Promise<void> {
  const { targets, cube, limits, wide, narrow, random, emptyCube } = workspace;
  const neverMet = Math.log2(limits.rankingBlocks * wide.lanes);
  const open = new OpenTargets(narrow, targets.count, (target) => hard.has(target));
  let found: { count: number; bits: string }[] = [];
  for (const target of random.shuffle([...hard])) {
    if (!open.has(target)) continue;
    if (!(await workspace.proceed('ranking faults'))) return;
    open.drop(target);
    const probe = cube.probe(target, CONFLICTS_BEFORE_SAT);
    if (probe.outcome === Outcome.Impossible) workspace.decide(target, FaultStatus.Untestable);
    else if (probe.outcome === Outcome.GaveUp)
      hardness[target] = (await screenBySat(workspace, target)) ? neverMet + emptyCube.length : 0;
    else {
      hardness[target] = neverMet + probe.count;
      if (found.push(probe) < narrow.lanes) continue;
      found.sort((a, b) => a.count - b.count);
      narrow.applyFilled(emptyCube, random);
      narrow.apply(found.map(({ bits }) => bits));
      open.simulateAndDrop((met, lane) => (hardness[met] = neverMet + found[lane].count), Detection.Screened);
      found = [];
    }
  }
}

/**
 * Orders the targets so that the hard ones get cubes first, and the easy ones fall to those for free. Untestable
 * targets are proved so here, before they can waste an attempt on every cube.
 */
export async function rankTargets(workspace: Workspace): Promise<Ranking> {
  const hardness = new Float32Array(workspace.targets.count);
  await probeHardTargets(workspace, new Set(await sampleRandomly(workspace, hardness)), hardness);
  const order = Int32Array.from(hardness.keys()).filter((target) => workspace.isUndecided(target));
  return { order: workspace.random.shuffle(order).sort((a, b) => hardness[b] - hardness[a]), hardness };
}
