import { FaultStatus } from '@core/faults';
import { OpenTargets } from '@sim/fault';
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

/**
 * Orders the targets so that the hard ones get cubes first, and the easy ones fall to those for free. Untestable
 * targets are proved so here, before they can waste an attempt on every cube.
 */
export async function rankTargets(workspace: Workspace): Promise<Ranking> {
  const { netlist, targets, cube, limits, budget, wide } = workspace;
  const hardness = new Float32Array(targets.count);
  const neverMet = Math.log2(limits.rankingBlocks * wide.lanes);
  const postponed: number[] = [];
  for (const target of await sampleRandomly(workspace, hardness)) {
    if (!(await workspace.proceed('ranking faults'))) break;
    const { outcome, bits } = cube.probe(target, CONFLICTS_BEFORE_SAT);
    hardness[target] = neverMet + (outcome === Outcome.Met ? bits : workspace.emptyCube.length);
    if (outcome === Outcome.Impossible) workspace.decide(target, FaultStatus.Untestable);
    if (outcome !== Outcome.GaveUp) continue;
    const result = await solveBySat(netlist, targets, target, { conflicts: QUICK_SAT_CONFLICTS, budget });
    if (result.status === 'satisfiable') workspace.witnesses.set(target, result.vector);
    else if (result.status === 'unsatisfiable') workspace.decide(target, FaultStatus.Untestable);
    else postponed.push(target);
  }
  for (const target of postponed) hardness[target] = 0;
  const order = Int32Array.from(hardness.keys()).filter((target) => workspace.isUndecided(target));
  return { order: workspace.random.shuffle(order).sort((a, b) => hardness[b] - hardness[a]), hardness };
}
