// Vectors that are made side by side. Each is offered its own share of the candidates, so none repeats another's work.
import type { OpenTargets } from '@sim/fault';
import type { Built, Order } from './pack.js';
import { MOST_TASKS, type Workspace } from './workspace.js';

/** A batch has at most this share of the vectors that are still to come, or they would be needlessly many. */
const BATCH_SHARE = 1 / 16;

/** It depends on the job alone, never on the workers. A power of two keeps most numbers of them busy. */
export function batchSize({ isLarge }: Workspace, vectorsToCome: number): number {
  return isLarge ? Math.min(MOST_TASKS, 2 ** Math.floor(Math.log2(Math.max(1, BATCH_SHARE * vectorsToCome)))) : 1;
}

function share(list: Int32Array, part: number, parts: number): Int32Array {
  const own = new Int32Array(Math.ceil((list.length - part) / parts));
  for (let index = 0; index < own.length; index++) own[index] = list[part + index * parts];
  return own;
}

/** Makes a vector for each duty, and drops the targets that they meet. */
export async function buildBatch(
  workspace: Workspace,
  open: OpenTargets,
  worth: Float32Array,
  starts: readonly Pick<Order, 'duty' | 'witness'>[],
  candidates: Int32Array,
): Promise<Built[]> {
  const list = open.list.slice();
  const weights = new Float32Array(list.length);
  for (let index = 0; index < list.length; index++) weights[index] = worth[list[index]];
  const orders = starts.map((start, part) => ({
    ...start,
    open: list,
    weights,
    candidates: share(candidates, part, starts.length),
  }));
  const batch = (await workspace.run('build', orders)).map((built): Built => built ?? { status: 'stopped' });
  for (const built of batch) if (built.status === 'built') for (const target of built.met) open.drop(target);
  return batch;
}
