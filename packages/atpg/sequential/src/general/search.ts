import type { EngineOptions } from '@atpg/stuck-at';
import { Budget, Random, type Progress } from '@core/execution';
import type { Netlist } from '@core/netlist';
import { FaultyMachines, type KernelCycle } from '@sim/fault/internal';
import { LIMITS, type Limits } from './limits.js';

export interface SequenceAccess {
  /** Flip-flops that the tester loads and reads in every cycle. Default: none. */
  readonly scanned?: Int32Array;
  /** Inputs that keep one value. */
  readonly constraints?: ReadonlyMap<number, 0 | 1>;
  /** Inputs that should mostly have one value, such as a clock. */
  readonly favoured?: ReadonlyMap<number, 0 | 1>;
}

export const UNDETECTED = -1;

/** A sequence that grows, with the state that it has brought each faulty circuit to. */
export class Search {
  readonly netlist: Netlist;
  /** One fault for each class. Everything else refers to them by index. */
  readonly faults: Int32Array;
  readonly access: SequenceAccess;
  readonly limits: Limits;
  readonly budget: Budget;
  readonly random: Random;
  /** What every stimulus looks like: `X` where the search chooses, a constraint's value, or `-` for a flip-flop. */
  readonly form: string;
  /** Every fault, before the first cycle. */
  readonly atStart: FaultyMachines;
  readonly #compared: string;
  /** The faults that are still looked for, after the last cycle. */
  machines: FaultyMachines;
  stimuli: string[] = [];
  detectedAt: Int32Array;

  constructor(netlist: Netlist, faults: Int32Array, options: SequenceAccess & EngineOptions) {
    const scanned = new Set(options.scanned);
    const perFlipFlop = (yes: string, no: string): string =>
      Array.from(netlist.flipFlops, (net) => (scanned.has(net) ? yes : no)).join('');
    this.netlist = netlist;
    this.faults = faults;
    this.access = options;
    this.limits = LIMITS[options.effort ?? 'normal'];
    this.budget = new Budget(options);
    this.random = new Random(options.seed);
    this.form =
      Array.from(netlist.inputs, (net) => options.constraints?.get(net) ?? 'X').join('') + perFlipFlop('X', '-');
    this.#compared = '0'.repeat(netlist.outputs.length) + perFlipFlop('0', 'X');
    this.atStart = FaultyMachines.start(netlist, faults);
    this.machines = this.atStart.fork();
    this.detectedAt = new Int32Array(faults.length).fill(UNDETECTED);
  }

  /** The events of fault simulation that it may still spend. */
  get eventsLeft(): number {
    return this.limits.events - this.machines.events;
  }

  cyclesOf(stimuli: readonly string[]): KernelCycle[] {
    return stimuli.map((stimulus) => [stimulus, this.#compared]);
  }

  /** Adds cycles, and returns how many faults they detect. */
  append(stimuli: readonly string[]): number {
    const [before, start] = [this.machines.count, this.stimuli.length];
    this.machines.run(this.cyclesOf(stimuli), (fault, cycle) => (this.detectedAt[fault] = start + cycle));
    for (const stimulus of stimuli) this.stimuli.push(stimulus);
    return before - this.machines.count;
  }

  /** Returns a function that takes back the cycles that are added from now on. They must have detected nothing. */
  mark(): () => void {
    const [machines, { length }] = [this.machines.fork(), this.stimuli];
    return () => {
      this.machines = machines;
      this.stimuli.length = length;
    };
  }

  proceed(phase: string): Promise<boolean> {
    return this.budget.proceed((): Progress => {
      const total = this.faults.length;
      const detected = this.detectedAt.reduce((count, cycle) => count + Number(cycle !== UNDETECTED), 0);
      return { phase, total, detected, decided: total - this.machines.count, tests: this.stimuli.length };
    });
  }
}
