import { FaultStatus } from '@core/faults';
import { LANES, unpackSample } from './sampling.js';
import type { Workspace } from './workspace.js';

/** A fill that meets a target of twice SCOAP's effort is worth so many more bits. */
const STRUCTURE = 8;

/**
 * Simulates random vectors, and returns for each target about −log2 of the chance that one meets it. For a target that
 * none does, that is estimated from the structure. The hard ones then get cubes first, and the easy ones fall to those for
 * free.
 */
export async function rankTargets(workspace: Workspace): Promise<Float32Array> {
  const { random, limits, local } = workspace;
  const seeds = Array.from({ length: limits.rankingBlocks }, () => random.word());
  const samples = await workspace.simulate('sample', workspace.having(FaultStatus.Aborted), { seeds });
  const hardness = new Float32Array(workspace.targets.count);
  const metBy = Array.from({ length: seeds.length * LANES }, (): number[] => []);
  const neverMet = Math.log2(metBy.length);
  samples?.forEach((word, target) => {
    const { hits, blocks, first } = unpackSample(word);
    if (hits > 0) metBy[first].push(target);
    hardness[target] =
      hits > 0 ? Math.log2((blocks * LANES) / hits) : neverMet + STRUCTURE * Math.log2(1 + local.cube.effortOf(target));
  });
  metBy.forEach((met, index) => workspace.detect({ seed: seeds[Math.floor(index / LANES)], lane: index % LANES }, met));
  return hardness;
}
