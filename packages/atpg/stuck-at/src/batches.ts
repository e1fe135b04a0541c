// Vectors that are made side by side. Each is offered its own share of the candidates, so none repeats another's work.
import type { OpenTargets } from '@sim/fault/internal';
import type { Built, Start } from './pack.js';
import type { Workspace } from './workspace.js';

/** A batch has at most this share of the vectors that are still to come, or they would be needlessly many. */
const BATCH_SHARE = 1 / 16;
/** Neighbours among the candidates often fit one vector, so this many in a row go to the same. */
const RUN = 64;

/** It depends on the job alone, never on the workers. A power of two keeps most numbers of them busy. */
export function batchSize({ limits }: Workspace, vectorsToCome: number): number {
  return 2 ** Math.floor(Math.log2(Math.max(1, Math.min(limits.width, BATCH_SHARE * vectorsToCome))));
}

/** Deals a list out in runs, which keeps its order. A short list leaves the last hands empty. */
export function deal(list: Int32Array, hands: number): Int32Array[] {
  return Array.from({ length: hands }, (_, hand) => {
    const own = new Int32Array(Math.ceil(list.length / hands) + RUN);
    let count = 0;
    for (let start = hand * RUN; start < list.length; start += hands * RUN)
      for (let index = start, end = Math.min(list.length, start + RUN); index < end; index++)
        own[count++] = list[index];
    return own.subarray(0, count);
  });
}

/** Makes a vector from each start, and drops the targets that they meet. */
export async function buildBatch(
  workspace: Workspace,
  open: OpenTargets,
  worth: Float32Array,
  starts: readonly Start[],
): Promise<(Built | undefined)[]> {
  const list = open.list.slice();
  const weights = new Float32Array(list.length);
  for (let index = 0; index < list.length; index++) weights[index] = worth[list[index]];
  const orders = starts.map((start) => ({ ...start, open: list, weights }));
  const batch = await workspace.run('build', orders);
  for (const built of batch) for (const target of built?.test?.met ?? []) open.drop(target);
  return batch;
}
