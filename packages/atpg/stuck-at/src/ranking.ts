import { FaultStatus } from '@core/faults';
import { IMPOSSIBLE, UNDECIDED, UNRATED } from './probing.js';
import { BLOCKS } from './sampling.js';
import { MOST_TASKS, type Workspace } from './workspace.js';

/** A task probes at least so many targets. They are neighbours, whose cubes meet each other most often. */
const LEAST_PROBED = 500;
const LANES = 512;

export interface Ranking {
  /** The targets that may have a test, hardest first. */
  readonly order: Int32Array;
  /** About −log2 of the chance that a random vector meets each target. */
  readonly hardness: Float32Array;
}

/** Fills in the hardness of the targets that random vectors meet, and returns the others. */
async function sampleRandomly(workspace: Workspace, hardness: Float32Array): Promise<Int32Array> {
  const samples = await workspace.simulate('sample', workspace.having(FaultStatus.Aborted), {});
  samples?.forEach((sample, target) => {
    if (sample >= BLOCKS) hardness[target] = Math.log2(((sample % BLOCKS) * LANES) / Math.floor(sample / BLOCKS));
  });
  return samples?.map((_, target) => target).filter((target) => samples[target] < BLOCKS) ?? new Int32Array();
}

/** Rates each of the targets that random vectors miss by the bits that it needs. */
async function probeHardTargets(workspace: Workspace, hard: Int32Array, hardness: Float32Array): Promise<void> {
  const neverMet = Math.log2(workspace.limits.rankingBlocks * LANES);
  const count = workspace.isLarge ? Math.min(2 * MOST_TASKS, Math.ceil(hard.length / LEAST_PROBED)) : 1;
  const size = Math.ceil(hard.length / count);
  const requests = Array.from({ length: count }, (_, part) => ({
    targets: hard.slice(part * size, (part + 1) * size),
  }));
  (await workspace.run('probe', requests)).forEach((probes, part) => {
    for (const [target, vector] of probes?.witnesses ?? []) workspace.witnesses.set(target, vector);
    probes?.bits.forEach((bits, at) => {
      const target = requests[part].targets[at];
      if (bits === IMPOSSIBLE) workspace.decide(target, FaultStatus.Untestable);
      else if (bits !== UNRATED && bits !== UNDECIDED) hardness[target] = neverMet + bits;
    });
  });
}

/**
 * Orders the targets so that the hard ones get cubes first, and the easy ones fall to those for free. Untestable
 * targets are proved so here, before they can waste an attempt on every cube.
 */
export async function rankTargets(workspace: Workspace): Promise<Ranking> {
  const hardness = new Float32Array(workspace.targets.count);
  await workspace.proceed('ranking faults');
  await probeHardTargets(workspace, await sampleRandomly(workspace, hardness), hardness);
  const order = new Int32Array(hardness.length)
    .map((_, target) => target)
    .filter((target) => workspace.isUndecided(target));
  return { order: workspace.random.shuffle(order).sort((a, b) => hardness[b] - hardness[a]), hardness };
}
