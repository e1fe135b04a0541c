import type { OpenTargets } from '@sim/fault';
import { Detection, type DetectionListener } from '@sim/kernel';
import type { Workspace } from './workspace.js';

const SMALLEST_ALLOWANCE = 20_000;

/** Adds as many of the candidates to the cube as will fit, in their order, within the limits on work. */
function addCandidates({ cube, limits, netlist }: Workspace, candidates: Int32Array): void {
  let next = 0;
  for (const end = cube.work + limits.looseWork; cube.isLoose && next < candidates.length;) {
    if (cube.work < end) cube.offer(candidates[next++], limits.packingConflicts);
    else cube.fix();
  }
  let allowance = Math.max(SMALLEST_ALLOWANCE, limits.wastedWorkPerNet * netlist.size);
  while (next < candidates.length && allowance > 0 && !cube.isFull) {
    const { work } = cube;
    if (!cube.offer(candidates[next++], limits.packingConflicts)) allowance -= cube.work - work;
  }
}

/**
 * Simulating one vector costs as much as simulating a SIMD word of them, so every lane gets its own random fill, and
 * the one that seems to meet the greatest weight of open targets wins. Only that one is simulated with the faults.
 */
function fill({ narrow: kernel, cube, random }: Workspace, open: OpenTargets, weights: Float32Array): PackedVector {
  const rowWords = kernel.lanes / 32;
  const scores = new Float64Array(kernel.lanes);
  const likely: number[] = [];
  const score: DetectionListener = (target, words, offset) => {
    likely.push(target);
    let everywhere = -1;
    for (let word = 0; word < rowWords; word++) everywhere &= words[offset + word];
    for (let word = 0; word < rowWords && everywhere !== -1; word++) {
      for (let lanes = words[offset + word]; lanes !== 0; lanes &= lanes - 1) {
        scores[32 * word + 31 - Math.clz32(lanes & -lanes)] += weights[target];
      }
    }
  };
  kernel.applyFilled(cube.bits, random);
  open.simulate(score, Detection.Estimated);
  const best = scores.indexOf(Math.max(...scores));
  const met: number[] = [];
  kernel.selectLane(best);
  kernel.detect(Int32Array.from(likely), (target) => met.push(target), Detection.Screened);
  return { vector: kernel.stimulus(best), met };
}

export interface PackedVector {
  readonly vector: string;
  /** Open targets that the vector meets. It may meet a few more. */
  readonly met: readonly number[];
}

/** Turns the workspace's cube into a vector that meets many more open targets, and drops those. */
export function packVector(
  workspace: Workspace,
  open: OpenTargets,
  candidates: Int32Array,
  weights: Float32Array,
): PackedVector {
  addCandidates(workspace, candidates);
  const added = workspace.cube.met;
  for (const target of added) open.drop(target);
  const { vector, met } = fill(workspace, open, weights);
  for (const target of met) open.drop(target);
  return { vector, met: added.concat(met) };
}
