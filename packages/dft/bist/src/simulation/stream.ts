// Streams the patterns through the kernel, one in each lane. No shift is simulated: a load is a linear function of the
// generator's state, and what an unload does to the signature register is one of the response. Bardell, McAnney and Savir,
// "Built-in test for VLSI: pseudorandom techniques", 1987.
import type { TargetList } from '@core/faults';
import { Kernel } from '@sim/kernel';
import type { Overlay } from '@sim/kernel/internal';
import { onesOf } from '../lfsr.js';
import type { Chip, Stage } from './chip.js';
import { Weights } from './weights.js';

/** Some patterns in a row. The states have one more entry, for the pattern after them. */
export interface Batch {
  readonly first: number;
  readonly count: number;
  /** The generator as each load begins, and the signature register as each capture begins. */
  readonly seeds: Int32Array;
  readonly signatures: Int32Array;
}

export class PatternStream {
  readonly kernel: Kernel;
  readonly overlay: Overlay;
  readonly weights: Weights;
  readonly #chip: Chip;
  /** The flip-flops that a load fills, each with the stages of the generator's first state whose XOR it gets. */
  readonly #loaded: (readonly [Stage, number[]])[];
  /** For each of those stages, what it adds to the signature through the bits that pass a whole chain in one load. */
  readonly #flushed: Int32Array;
  readonly #unloaded: Int32Array;

  constructor(chip: Chip, targets?: TargetList) {
    const { generator, period, chains } = chip.plan;
    this.#chip = chip;
    this.kernel = new Kernel(chip.netlist, { threeValued: true, targets });
    this.overlay = this.kernel.overlay();
    this.weights = new Weights(chip);
    const [states, shifts] = [generator.unroll(period), period - 1];
    const entering = (chain: number, cycle: number): number[] =>
      onesOf(chains[chain].taps.reduce((sum, tap) => sum ^ states[cycle][tap], 0));
    this.#loaded = [
      ...chip.generator.map((stage, index) => [stage, onesOf(states[shifts][index])] as const),
      ...chip.chains.flatMap((cells, chain) =>
        cells.map((cell, position) => [cell, entering(chain, shifts - 1 - position)] as const),
      ),
    ];
    this.#flushed = new Int32Array(generator.size);
    chains.forEach(({ cells, stage }, chain) => {
      for (let cycle = 0, spare = shifts - 1 - cells.length; spare >= 0; cycle++, spare--)
        for (const bit of entering(chain, cycle)) this.#flushed[bit] ^= this.weights.powers[stage + spare];
    });
    this.#unloaded = this.weights.exponents(shifts);
  }

  /** Each batch is left in the kernel, simulated in its capture cycle with the signature register at 0. */
  *batches(): Generator<Batch> {
    const { patterns, period, generator, compactor } = this.#chip.plan;
    let [seed, signature] = [this.#chip.plan.seed, 0];
    for (let first = 0; first < patterns; first += this.kernel.lanes) {
      const count = Math.min(this.kernel.lanes, patterns - first);
      const [seeds, signatures] = [new Int32Array(count + 1), new Int32Array(count + 1)];
      seeds[0] = seed;
      for (let lane = 1; lane <= count; lane++) seeds[lane] = seed = generator.after(seed, period);
      this.capture({ count, seeds, signatures });
      const added = this.#responses(count);
      signatures[0] = signature;
      for (let lane = 1; lane <= count; lane++) {
        signature = compactor.after(signature, period) ^ added[lane - 1];
        for (const bit of onesOf(seeds[lane])) signature ^= this.#flushed[bit];
        signatures[lane] = signature;
      }
      yield { first, count, seeds, signatures };
    }
  }

  /** Gives each lane the state of the chip as a pattern is captured, and simulates that cycle. */
  capture({ count, seeds, signatures }: Omit<Batch, 'first'>): void {
    const [{ kernel }, { capturing, register, netlist, plan }] = [this, this.#chip];
    kernel.applyToAll(capturing);
    if (count < kernel.lanes) kernel.apply(Array<string>(count).fill(capturing));
    const row = new Int32Array(kernel.lanes / 32);
    const apply = ({ place, inverted }: Stage, rows: readonly Int32Array[], terms: readonly number[]): void => {
      row.fill(inverted ? -1 : 0);
      for (const term of terms) for (let word = 0; word < row.length; word++) row[word] ^= rows[term][word];
      kernel.applyRow(netlist.inputs.length + place, row);
    };
    const [seedRows, signatureRows] = [this.#rows(seeds, plan.generator.size), this.#rows(signatures, register.length)];
    for (const [stage, terms] of this.#loaded) apply(stage, seedRows, terms);
    register.forEach((stage, index) => apply(stage, signatureRows, [index]));
    kernel.simulate();
  }

  /** Whether the value at an offset of the overlay is unknown in one of the first lanes. */
  isUnknown(offset: number, count: number): boolean {
    const { words, rowWords } = this.overlay;
    for (let word = 0; 32 * word < count; word++) {
      const used = count >= 32 * (word + 1) ? -1 : (1 << count) - 1;
      if ((~(words[offset + word] | words[offset + rowWords + word]) & used) !== 0) return true;
    }
    return false;
  }

  /** The offset of a flip-flop's next state. */
  nextOf({ place }: Stage): number {
    return this.overlay.sink(this.#chip.netlist.outputs.length + place);
  }

  #rows(states: Int32Array, size: number): Int32Array[] {
    const { lanes } = this.kernel;
    const rows = Array.from({ length: size }, () => new Int32Array(lanes / 32));
    states.subarray(0, lanes).forEach((state, lane) => {
      for (let bit = 0; bit < size; bit++) rows[bit][lane >> 5] |= ((state >> bit) & 1) << lane;
    });
    return rows;
  }

  /** For each lane, what its response has added to the signature by the next capture. */
  #responses(count: number): Int32Array {
    const [{ words, rowWords }, { powers }, { chains, register }] = [this.overlay, this.weights, this.#chip];
    const sums = new Int32Array(powers.length * rowWords);
    for (const stages of [...chains, register]) {
      for (const stage of stages) {
        const [from, to, flip] = [this.nextOf(stage), this.#unloaded[stage.place] * rowWords, -Number(stage.inverted)];
        for (let word = 0; word < rowWords; word++) sums[to + word] ^= words[from + word] ^ flip;
      }
    }
    const added = new Int32Array(count);
    powers.forEach((weight, power) => {
      for (let lane = 0; lane < count; lane++)
        added[lane] ^= weight & -((sums[power * rowWords + (lane >> 5)] >> lane) & 1);
    });
    return added;
  }
}
