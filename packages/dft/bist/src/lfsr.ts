// The arithmetic of the registers that `addLfsr` builds. Bit i of a state is stage i, so a pulse multiplies it by x.

/** A state fits a small integer. */
export const MOST_STAGES = 30;

export class Lfsr {
  readonly size: number;
  readonly taps: readonly number[];
  readonly #feedback: number;

  constructor(size: number, taps: readonly number[]) {
    this.size = size;
    this.taps = taps;
    this.#feedback = this.taps.reduce((sum, tap) => sum | (1 << tap), (1 << size) | 1);
  }

  /** The state so many pulses after another. */
  after(state: number, pulses: number): number {
    const [last, feedback] = [this.size - 1, this.#feedback];
    for (let pulse = 0; pulse < pulses; pulse++) state = (state << 1) ^ (feedback & -(state >> last));
    return state;
  }

  /** For each of some cycles and each stage, the stages of the first cycle's state whose XOR it holds then. */
  unroll(cycles: number): number[][] {
    const states = [Array.from({ length: this.size }, (_, stage) => 1 << stage)];
    while (states.length < cycles) {
      const before = states[states.length - 1];
      const last = before[this.size - 1];
      states.push(before.map((_, stage) => (before[stage - 1] ?? 0) ^ (last & -((this.#feedback >> stage) & 1))));
    }
    return states;
  }
}

/** The stages that hold a 1. */
export function onesOf(state: number): number[] {
  const stages: number[] = [];
  for (let rest = state; rest !== 0; rest &= rest - 1) stages.push(31 - Math.clz32(rest & -rest));
  return stages;
}
