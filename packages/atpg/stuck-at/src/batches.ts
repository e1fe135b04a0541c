// Vectors that are made side by side. Each is offered its own share of the candidates, so none repeats another's work.
import type { OpenTargets } from '@sim/fault/internal';
import type { Built, Order } from './pack.js';
import { MOST_TASKS, type Workspace } from './workspace.js';

/** A batch has at most this share of the vectors that are still to come, or they would be needlessly many. */
const BATCH_SHARE = 1 / 16;
/** Neighbours among the candidates often fit one vector, so this many in a row go to the same. */
const RUN = 64;

/** It depends on the job alone, never on the workers. A power of two keeps most numbers of them busy. */
export function batchSize({ isLarge }: Workspace, vectorsToCome: number): number {
  return isLarge ? Math.min(MOST_TASKS, 2 ** Math.floor(Math.log2(Math.max(1, BATCH_SHARE * vectorsToCome)))) : 1;
}

/** Deals a list out in runs, which keeps its order. A short list leaves the last hands empty. */
export function deal(list: Int32Array, hands: number): Int32Array[] {
  return Array.from({ length: hands }, (_, hand) => {
    const own = new Int32Array(Math.ceil(list.length / hands) + RUN);
    let count = 0;
    for (let start = hand * RUN; start < list.length; start += hands * RUN)
      for (let index = start; index < Math.min(list.length, start + RUN); index++) own[count++] = list[index];
    return own.subarray(0, count);
  });
}

/** Makes a vector for each duty, and drops the targets that they meet. */
export async function buildBatch(
  workspace: Workspace,
  open: OpenTargets,
  worth: Float32Array,
  starts: readonly Pick<Order, 'duty' | 'witness' | 'candidates'>[],
): Promise<Built[]> {
  const list = open.list.slice();
  const weights = new Float32Array(list.length);
  for (let index = 0; index < list.length; index++) weights[index] = worth[list[index]];
  const orders = starts.map((start) => ({ ...start, open: list, weights }));
  const batch = (await workspace.run('build', orders)).map((built): Built => built ?? { status: 'stopped' });
  for (const built of batch) if (built.status === 'built') for (const target of built.met) open.drop(target);
  return batch;
}
