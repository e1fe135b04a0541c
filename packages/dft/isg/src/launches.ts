import { faultLine, stuckValue } from '@core/faults';
import { lineNet, type Netlist } from '@core/netlist';
import { bitCount } from '@sim/fault/internal';
import { Kernel } from '@sim/kernel';
import type { Candidate, Pool } from './pool.js';

/** The two cycles of a test. The first leads to the state of the second. */
export type Pair = readonly [first: Candidate, second: Candidate];

/**
 * For each candidate, a bit for each of the pool's faults whose line it sets to the value before the slow edge. Two cycles
 * in a row detect the faults that the first prepares and the second detects as stuck.
 */
export class Launches {
  readonly #prepared = new Map<Candidate, Int32Array>();

  constructor(netlist: Netlist, { candidates, states, faults }: Pool) {
    const kernel = new Kernel(netlist, { threeValued: true });
    const nets = faults.map((fault) => lineNet(netlist, faultLine(fault)));
    for (let start = 0; start < candidates.length; start += kernel.lanes) {
      const block = candidates.slice(start, start + kernel.lanes);
      const sets = Array.from({ length: kernel.lanes }, () => new Int32Array((faults.length + 31) >> 5));
      kernel.apply(block.map(({ inputs, state }) => inputs + states[state]));
      kernel.simulate();
      const lanesWith = kernel.snapshot();
      faults.forEach((fault, index) => {
        for (let word = 0; 32 * word < block.length; word++) {
          for (let lanes = lanesWith(nets[index], stuckValue(fault), word); lanes !== 0; lanes &= lanes - 1)
            sets[32 * word + 31 - Math.clz32(lanes & -lanes)][index >> 5] |= 1 << index;
        }
      });
      block.forEach((candidate, lane) => this.#prepared.set(candidate, sets[lane]));
    }
  }

  /** Those of the `open` faults that two cycles detect. */
  detected([first, second]: Pair, open: Int32Array): Int32Array {
    const prepared = this.#preparedBy(first);
    return open.map((bits, word) => bits & prepared[word] & second.detects[word]);
  }

  /** How many they are. */
  gain([first, { detects }]: Pair, open: Int32Array): number {
    const prepared = this.#preparedBy(first);
    let count = 0;
    for (let word = 0; word < open.length; word++) count += bitCount(open[word] & prepared[word] & detects[word]);
    return count;
  }

  /** Takes them out of `open`. */
  drop([first, { detects }]: Pair, open: Int32Array): void {
    const prepared = this.#preparedBy(first);
    for (let word = 0; word < open.length; word++) open[word] &= ~(prepared[word] & detects[word]);
  }

  prepares(candidate: Candidate, faults: Int32Array): boolean {
    const prepared = this.#preparedBy(candidate);
    for (let word = 0; word < faults.length; word++) if (faults[word] & ~prepared[word]) return false;
    return true;
  }

  #preparedBy(candidate: Candidate): Int32Array {
    const prepared = this.#prepared.get(candidate);
    if (!prepared) throw new RangeError('the cycle is not in the pool');
    return prepared;
  }
}
