import { FaultStatus } from '@core/faults';
import { OpenTargets } from '@sim/fault';
import { countDetections, firstMet, MANY } from './essentials.js';
import { packVector } from './pack.js';
import type { Workspace } from './workspace.js';

/** Rounds beyond the fewest are made while vectors × nets × rounds stays below this. */
const SPARE_WORK = 2_000_000;
/** A loose cube costs the square of its targets. */
const MOST_LOOSE_DUTIES = 100;

/** Drops each vector that meets only targets which a later one meets too. */
function dropRedundant(workspace: Workspace): void {
  const { wide, targets, status } = workspace;
  const reversed = workspace.vectors.toReversed();
  const met = firstMet(wide, targets.count, reversed, (target) => status[target] === FaultStatus.Detected);
  workspace.vectors = reversed.filter((_, index) => met[index].length > 0).reverse();
}

/**
 * Rebuilds the vectors one by one. Each keeps only the bits for its duties, the targets that no other vector will meet,
 * and spends the freed bits on the rarely met targets of the vectors at the far end. A vector left with no duty is
 * dropped, so the set never grows. The idea of moving essential faults is from Hamzaoglu and Patel, "Test set
 * compaction algorithms for combinational circuits", 1998.
 */
async function repack(workspace: Workspace, farEnd: 'lightest' | 'heaviest'): Promise<void> {
  const { wide, narrow, targets, status, cube, random, limits, vectors } = workspace;
  const isMet = (target: number): boolean => status[target] === FaultStatus.Detected;
  const { counts, essentials } = countDetections(wide, targets.count, vectors, isMet);
  const sign = farEnd === 'lightest' ? 1 : -1;
  const order = random.shuffle([...vectors.keys()]).sort((a, b) => sign * (essentials[a] - essentials[b]));
  const stack = order.map((index) => vectors[index]);
  const duties = firstMet(wide, targets.count, stack, isMet);
  const rare = duties.flat().filter((target) => counts[target] < MANY);
  let candidates: Int32Array = Int32Array.from(rare.sort((a, b) => counts[a] - counts[b]));
  const weights = Float32Array.from(counts, (count) => 1 / count ** 2);

  const open = new OpenTargets(narrow, targets.count, isMet);
  const rebuilt: string[] = [];
  for (; stack.length > 0 && (await workspace.proceed('compacting tests')); stack.pop()) {
    const duty = duties[stack.length - 1].filter((target) => open.has(target));
    if (duty.length === 0) continue;
    cube.clear(limits.looseWork > 0 && duty.length <= MOST_LOOSE_DUTIES ? 'loose' : 'fixed');
    cube.addFrom(stack[stack.length - 1], duty);
    for (const target of duty) open.drop(target);
    candidates = open.retain(candidates);
    rebuilt.push(packVector(workspace, open, candidates, weights).vector);
  }
  workspace.vectors = [...rebuilt, ...stack.reverse()];
}

/** Shortens a complete set of vectors. A stop at any point leaves it complete. */
export async function compactVectors(workspace: Workspace): Promise<void> {
  const [fewest, most] = workspace.limits.rounds;
  const affordable = SPARE_WORK / (workspace.vectors.length * workspace.netlist.size);
  const rounds = Math.max(fewest, Math.min(most, 2 * Math.round(affordable / 2)));
  // Loading the light vectors first stirs the set, which lets the next round empty vectors that had been stuck.
  for (let round = 0; round < rounds && !workspace.budget.stopped; round++) {
    await repack(workspace, round % 2 === 0 ? 'heaviest' : 'lightest');
  }
  dropRedundant(workspace);
}
