import type { Kernel } from '@sim/kernel';
import type { FaultGroup } from './fault-groups.js';

/** Records which faults bring a known, wrong value into which flip-flops. */
export class WrongCaptures {
  readonly #indexOfKey: number[] = [];
  readonly #words: number;
  readonly #count: number;
  /** For the members of a group, a row of lanes for each flip-flop. */
  readonly #rows = new Map<Int32Array, Int32Array>();

  constructor(kernel: Kernel) {
    const { flipFlops } = kernel.netlist;
    flipFlops.forEach((net, index) => (this.#indexOfKey[kernel.keyOf(net)] = index));
    this.#words = kernel.lanes / 32;
    this.#count = flipFlops.length;
  }

  note({ members, state }: FaultGroup): void {
    const words = this.#words;
    const rows = this.#rows.get(members) ?? new Int32Array(this.#count * words);
    this.#rows.set(members, rows);
    for (let entry = 0; entry < state.length; entry += 1 + 2 * words) {
      const row = this.#indexOfKey[state[entry]] * words;
      for (let word = 0; word < words; word++)
        rows[row + word] |= state[entry + 1 + word] & state[entry + 1 + words + word];
    }
  }

  collect(): Set<number>[] {
    const faults = Array.from({ length: this.#count }, () => new Set<number>());
    for (const [members, rows] of this.#rows) {
      for (let word = 0; word < rows.length; word++) {
        for (let lanes = rows[word]; lanes !== 0; lanes &= lanes - 1) {
          const lane = 32 * (word % this.#words) + 31 - Math.clz32(lanes & -lanes);
          faults[Math.floor(word / this.#words)].add(members[lane]);
        }
      }
    }
    return faults;
  }
}
