import type { Random } from '@core/execution';
import type { Netlist } from '@core/netlist';
import { FaultyMachines, type KernelCycle } from '@sim/fault/internal';

/** Random values for the inputs that a move leaves free, which test the logic on the way. */
export function fill(move: string, random: Random): string {
  return move.replace(/X/g, () => `${random.below(2)}`);
}

/** A growing sequence from an unknown state, with the faulty circuits that it has not yet told from the good one. */
export class Walk {
  readonly machines: FaultyMachines;
  readonly #inputs: string[] = [];
  readonly #open: Set<number>;
  readonly #kept: string;
  readonly #compared: string;
  #useful = 0;

  constructor(netlist: Netlist, faults: Int32Array, members: Int32Array<ArrayBuffer>) {
    this.machines = FaultyMachines.start(netlist, faults, members);
    this.#open = new Set(members);
    this.#kept = '-'.repeat(netlist.flipFlops.length);
    this.#compared = '0'.repeat(netlist.outputs.length) + 'X'.repeat(netlist.flipFlops.length);
  }

  get open(): ReadonlySet<number> {
    return this.#open;
  }

  /** The inputs of each cycle, up to the last that detects a fault. */
  get inputs(): string[] {
    return this.#inputs.slice(0, this.#useful);
  }

  extend(inputs: readonly string[]): void {
    this.machines.run(this.#cyclesOf(inputs), (fault, cycle) => {
      this.#open.delete(fault);
      this.#useful = Math.max(this.#useful, this.#inputs.length + cycle + 1);
    });
    for (const each of inputs) this.#inputs.push(each);
  }

  /** What more cycles would detect, and which faults they would leave in a wrong state. */
  preview(inputs: readonly string[]): { detected: number[]; latent: number[] } {
    const trial = this.machines.fork();
    const detected: number[] = [];
    trial.run(this.#cyclesOf(inputs), (fault) => detected.push(fault));
    return { detected, latent: trial.latent };
  }

  #cyclesOf(inputs: readonly string[]): KernelCycle[] {
    return inputs.map((each) => [each + this.#kept, this.#compared]);
  }
}
