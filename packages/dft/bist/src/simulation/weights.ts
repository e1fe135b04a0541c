// The signature register is linear, so each bit that enters it adds a power of x to its state: the bit's weight.
import type { Chip } from './chip.js';

export class Weights {
  /** x to each power that occurs within a period. */
  readonly powers: Int32Array;
  readonly #chip: Chip;

  constructor(chip: Chip) {
    const { compactor, period } = chip.plan;
    this.#chip = chip;
    this.powers = new Int32Array(compactor.size + period).fill(1);
    for (let power = 1; power < this.powers.length; power++)
      this.powers[power] = compactor.after(this.powers[power - 1], 1);
  }

  /**
   * For each flip-flop, by its place, the power that its value adds to the register in so many shifts. It is negative if
   * the value does not get there.
   */
  exponents(shifts: number): Int32Array {
    const { netlist, chains, register, plan } = this.#chip;
    const exponents = new Int32Array(netlist.flipFlops.length).fill(-1);
    register.forEach(({ place }, stage) => (exponents[place] = stage + shifts));
    chains.forEach((cells, chain) =>
      cells.forEach(({ place }, position) => {
        const spare = shifts - (cells.length - position);
        if (spare >= 0) exponents[place] = plan.chains[chain].stage + spare;
      }),
    );
    return exponents;
  }

  /** The same as weights, for each of the outputs and then the flip-flops. */
  ofSinks(shifts: number): Int32Array {
    const { length } = this.#chip.netlist.outputs;
    const exponents = this.exponents(shifts);
    const weights = new Int32Array(length + exponents.length);
    exponents.forEach((exponent, place) => (weights[length + place] = exponent < 0 ? 0 : this.powers[exponent]));
    return weights;
  }
}
