import { FaultStatus } from '@core/faults';
import { OpenTargets } from '@sim/fault/internal';
import { Detection } from '@sim/kernel/internal';
import { batchSize, buildBatch, deal } from './batches.js';
import { countOf, byVector, MANY, soleOf } from './essentials.js';
import type { Workspace } from './workspace.js';

const LEAST_SPARE = 0.1;

/** Drops each vector that meets only targets which a later one meets too. */
async function dropRedundant(workspace: Workspace): Promise<void> {
  const vectors = workspace.vectors.toReversed();
  const first = await workspace.simulate('first', workspace.having(FaultStatus.Detected), { vectors });
  const needed = new Set(first ?? vectors.keys());
  workspace.vectors = vectors.filter((_, index) => needed.has(index)).reverse();
}

/**
 * Rebuilds the vectors in turn. Each keeps only the bits for its essential targets, those that no other vector will meet,
 * and spends the freed bits on the rarely met targets of the vectors at the far end. A vector left with none is
 * dropped, so the set never grows. The idea of moving essential faults is from Hamzaoglu and Patel, "Test set
 * compaction algorithms for combinational circuits", 1998.
 */
async function repack(workspace: Workspace, farEnd: 'lightest' | 'heaviest'): Promise<void> {
  const { local, random, vectors } = workspace;
  const met = workspace.having(FaultStatus.Detected);
  // The tallies only order the work, so an estimate will do.
  const tallies = await workspace.simulate('count', met, { vectors, method: Detection.Estimated });
  if (!tallies) return;
  const essentials = byVector(met, (target) => soleOf(tallies[target]), vectors.length);
  const sign = farEnd === 'lightest' ? 1 : -1;
  const order = random
    .shuffle([...vectors.keys()])
    .sort((a, b) => sign * (essentials[a].length - essentials[b].length));
  const stack = order.map((index) => vectors[index]);
  const first = await workspace.simulate('first', met, { vectors: stack });
  if (!first) return;
  const own = byVector(met, (target) => first[target], stack.length);
  const counts = tallies.map((tally) => Math.max(1, countOf(tally)));
  const rare = own.flat().filter((target) => counts[target] < MANY);
  let candidates: Int32Array = Int32Array.from(rare.sort((a, b) => counts[a] - counts[b]));
  const weights = new Float32Array(counts.length).map((_, target) => 1 / counts[target] ** 2);

  const open = new OpenTargets(local.narrow, met);
  const rebuilt: string[] = [];
  while (stack.length > 0 && (await workspace.proceed())) {
    const starts: { targets: number[]; vector: string }[] = [];
    for (const size = batchSize(workspace, stack.length / 2); starts.length < size && stack.length > 0; stack.pop()) {
      const targets = own[stack.length - 1].filter((target) => open.has(target));
      if (targets.length > 0) starts.push({ targets, vector: stack[stack.length - 1] });
      for (const target of targets) open.drop(target);
    }
    candidates = open.retain(candidates);
    const orders = deal(candidates, starts.length).map((hand, index) => ({
      essentials: starts[index],
      candidates: hand,
    }));
    const batch = await buildBatch(workspace, open, weights, orders);
    rebuilt.push(...batch.map((built, index) => (built?.test ?? starts[index]).vector));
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
  // A round leaves few vectors redundant, so a large job is spared the search for them.
  if (rounds === 0 || affordable >= LEAST_SPARE) await dropRedundant(workspace);
}
