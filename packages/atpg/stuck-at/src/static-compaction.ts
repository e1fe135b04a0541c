import { FaultStatus } from '@core/faults';
import { OpenTargets } from '@sim/fault/internal';
import { batchSize, buildBatch, deal } from './batches.js';
import { countOf, dutiesOf, MANY, soleOf } from './essentials.js';
import type { Workspace } from './workspace.js';

/** Drops each vector that meets only targets which a later one meets too. */
async function dropRedundant(workspace: Workspace): Promise<void> {
  const vectors = workspace.vectors.toReversed();
  const first = await workspace.simulate('first', workspace.having(FaultStatus.Detected), { vectors });
  const needed = new Set(first ?? vectors.keys());
  workspace.vectors = vectors.filter((_, index) => needed.has(index)).reverse();
}

/**
 * Rebuilds the vectors in turn. Each keeps only the bits for its duties, the targets that no other vector will meet,
 * and spends the freed bits on the rarely met targets of the vectors at the far end. A vector left with no duty is
 * dropped, so the set never grows. The idea of moving essential faults is from Hamzaoglu and Patel, "Test set
 * compaction algorithms for combinational circuits", 1998.
 */
async function repack(workspace: Workspace, farEnd: 'lightest' | 'heaviest'): Promise<void> {
  const { local, random, vectors } = workspace;
  const met = workspace.having(FaultStatus.Detected);
  const tallies = await workspace.simulate('count', met, { vectors });
  if (!tallies) return;
  const essentials = dutiesOf(met, (target) => soleOf(tallies[target]), vectors.length);
  const sign = farEnd === 'lightest' ? 1 : -1;
  const order = random
    .shuffle([...vectors.keys()])
    .sort((a, b) => sign * (essentials[a].length - essentials[b].length));
  const stack = order.map((index) => vectors[index]);
  const first = await workspace.simulate('first', met, { vectors: stack });
  if (!first) return;
  const duties = dutiesOf(met, (target) => first[target], stack.length);
  const counts = tallies.map(countOf);
  const rare = duties.flat().filter((target) => counts[target] < MANY);
  let candidates: Int32Array = Int32Array.from(rare.sort((a, b) => counts[a] - counts[b]));
  const weights = new Float32Array(counts.length).map((_, target) => 1 / counts[target] ** 2);

  const open = new OpenTargets(local.narrow, met);
  const rebuilt: string[] = [];
  while (stack.length > 0 && (await workspace.proceed('compacting tests'))) {
    const starts: { duty: number[]; witness: string }[] = [];
    for (const size = batchSize(workspace, stack.length / 2); starts.length < size && stack.length > 0; stack.pop()) {
      const duty = duties[stack.length - 1].filter((target) => open.has(target));
      if (duty.length > 0) starts.push({ duty, witness: stack[stack.length - 1] });
      for (const target of duty) open.drop(target);
    }
    candidates = open.retain(candidates);
    const orders = deal(candidates, starts.length).map((hand, index) => ({ ...starts[index], candidates: hand }));
    const batch = await buildBatch(workspace, open, weights, orders);
    rebuilt.push(...batch.map((built, index) => (built.status === 'built' ? built.vector : starts[index].witness)));
  }
  workspace.vectors = [...rebuilt, ...stack.reverse()];
}

/** Shortens a complete set of vectors. A stop at any point leaves it complete. */
export async function compactVectors(workspace: Workspace): Promise<void> {
  const {
    rounds: [fewest, most],
    spareWork,
  } = workspace.limits;
  const affordable = spareWork / (workspace.vectors.length * workspace.netlist.size);
  const rounds = Math.max(fewest, Math.min(most, 2 * Math.round(affordable / 2)));
  // Loading the light vectors first stirs the set, which lets the next round empty vectors that had been stuck.
  for (let round = 0; round < rounds && !workspace.budget.stopped; round++)
    await repack(workspace, (rounds - round) % 2 === 0 ? 'heaviest' : 'lightest');
  await dropRedundant(workspace);
}
