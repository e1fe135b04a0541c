// How often random patterns detect each fault, and give each net each value.
import { Random, type Budget } from '@core/execution';
import { collapseFaults, singleFaultTargets } from '@core/faults';
import { lineCount, type Netlist } from '@core/netlist';
import { bitCount, OpenTargets } from '@sim/fault/internal';
import { Kernel } from '@sim/kernel';
import type { RandomModel } from './model.js';

/** A fault that has been detected so often will be detected by any other seed too, and is no longer simulated. */
export const ENOUGH = 8;
/** The blocks of patterns in which the values of the nets are counted. */
const SAMPLED = 4;

export interface Survey {
  /** For each fault, its detections, and the patterns that it was simulated with. */
  readonly counts: Uint16Array;
  readonly tried: Int32Array;
  /** At 2 × net + value, the patterns with that value among the first `samples`. */
  readonly values: Uint16Array;
  readonly samples: number;
}

export function countLanes(words: Int32Array, offset: number, lanes: number): number {
  let count = 0;
  for (let word = 0; word < lanes / 32; word++) count += bitCount(words[offset + word]);
  return count;
}

function countValues(kernel: Kernel, { size }: Netlist, values: Uint16Array): void {
  const [lanesWith, words] = [kernel.snapshot(), kernel.lanes / 32];
  for (let net = 0; net < size; net++) {
    let ones = 0;
    for (let word = 0; word < words; word++) ones += bitCount(lanesWith(net, 1, word));
    values[2 * net] += kernel.lanes - ones;
    values[2 * net + 1] += ones;
  }
}

/**
 * Simulates the faults that count. Those of the other lines, which lie inside cells, serve only the estimates, and get only
 * the first blocks. A run that is stopped still has one block.
 */
export async function surveyModel(
  { netlist, cube, weights }: RandomModel,
  patterns: number,
  seed: number,
  budget: Budget,
): Promise<Survey> {
  const all = new Int32Array(2 * lineCount(netlist)).map((_, fault) => fault);
  const { representatives, classOf } = collapseFaults(netlist, all);
  const kernel = new Kernel(netlist, { targets: singleFaultTargets(representatives) });
  const [open, random] = [new OpenTargets(kernel), new Random(seed)];
  const [counts, tried] = [new Uint16Array(representatives.length), new Int32Array(representatives.length)];
  const values = new Uint16Array(2 * netlist.size);
  const isCounted = new Uint8Array(representatives.length);
  for (let fault = 0; fault < all.length; fault++) if (weights[fault] > 0) isCounted[classOf[fault]] = 1;
  let [done, samples] = [0, 0];
  const drop = (target: number): void => {
    open.drop(target);
    tried[target] = done;
  };
  do {
    const count = Math.min(kernel.lanes, patterns - done);
    kernel.applyFilled(cube, random, count);
    done += count;
    open.simulate((target, words, offset) => {
      counts[target] += countLanes(words, offset, kernel.lanes);
      if (counts[target] >= ENOUGH) drop(target);
    });
    if (samples === SAMPLED * kernel.lanes) continue;
    countValues(kernel, netlist, values);
    if ((samples += kernel.lanes) < SAMPLED * kernel.lanes) continue;
    for (const target of open.list.filter((each) => isCounted[each] === 0)) drop(target);
  } while (done < patterns && (await budget.proceed()));

  for (const target of open.list) tried[target] = done;
  const ofFaults = new Uint16Array(all.length).map((_, fault) => counts[classOf[fault]]);
  return { counts: ofFaults, tried: classOf.map((target) => tried[target]), values, samples };
}
