import { Budget, type StopReason } from '@core/execution';
import { singleFaultTargets } from '@core/faults';
import type { Netlist } from '@core/netlist';
import { OpenTargets } from '@sim/fault/internal';
import { Kernel } from '@sim/kernel';
import { solveTargets } from './engine.js';
import type { EngineOptions } from './workspace.js';

/** A fault may have fewer tests than are wanted, so the search ends after this many rounds that find nothing new. */
const IDLE_ROUNDS = 8;

export interface Repeats {
  readonly vectors: readonly string[];
  /** How many of the vectors detect each fault, up to the wanted number. */
  readonly counts: Int32Array;
  readonly stopped?: StopReason;
}

function neighbours(vector: string): string[] {
  return Array.from(vector, (bit, at) => `${vector.slice(0, at)}${bit === '0' ? 1 : 0}${vector.slice(at + 1)}`);
}

/** Adds different vectors to the `first`, until each fault that those detect is detected by `wanted` of them. */
export async function repeatDetections(
  model: Netlist,
  faults: Int32Array,
  first: readonly string[],
  wanted: number,
  options: EngineOptions,
): Promise<Repeats> {
  const budget = new Budget(options);
  const kernel = new Kernel(model, { targets: singleFaultTargets(faults) });
  const open = new OpenTargets(kernel);
  const counts = new Int32Array(faults.length);
  const kept = new Set<string>();

  function add(candidates: readonly string[]): void {
    const vectors = [...new Set(candidates)].filter((vector) => !kept.has(vector));
    for (let start = 0; start < vectors.length; start += kernel.lanes) {
      const batch = vectors.slice(start, start + kernel.lanes);
      kernel.apply(batch);
      open.simulate((fault, words, offset) => {
        for (let lane = 0; lane < batch.length && counts[fault] < wanted; lane++) {
          if (((words[offset + (lane >> 5)] >>> (lane & 31)) & 1) === 0) continue;
          counts[fault]++;
          kept.add(batch[lane]);
        }
        if (counts[fault] === wanted) open.drop(fault);
      });
    }
  }

  add(first);
  counts.forEach((count, fault) => count === 0 && open.drop(fault));
  let stopped: StopReason | undefined;
  for (let round = 1, idle = 0; open.count > 0 && idle < IDLE_ROUNDS && !stopped; round++) {
    const targets = singleFaultTargets(faults.filter((_, fault) => open.has(fault)));
    const seed = (options.seed ?? 1) + round;
    const solution = await solveTargets(model, targets, { ...options, ...budget.remaining, seed });
    const before = kept.size;
    add(solution.vectors);
    // The search has favourite answers. Where it only repeats them, their neighbours are tried.
    if (kept.size === before) for (const vector of solution.vectors) add(neighbours(vector));
    idle = kept.size > before ? 0 : idle + 1;
    stopped = solution.stopped;
  }
  return { vectors: [...kept], counts, stopped };
}
