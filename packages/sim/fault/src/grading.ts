import { Budget, type RunOptions } from '@core/execution';
import {
  collapseFaults,
  FaultStatus,
  listStuckAtFaults,
  stopReason,
  type FaultClasses,
  type GradedFaults,
  type LineFaultModel,
} from '@core/faults';
import type { Netlist } from '@core/netlist';

export interface GradeOptions extends RunOptions {
  /** Default `stuck-at`. A transition fault acts only in the cycles that are marked fast. */
  readonly model?: LineFaultModel;
  /** The faults to simulate. Default: all of them. */
  readonly faults?: Int32Array;
}

/** The state of one fault simulation: which test first detects each class of equivalent faults. */
export class Grading {
  readonly netlist: Netlist;
  readonly model: LineFaultModel;
  readonly budget: Budget;
  /** One fault for each class. The other members index by class too. */
  readonly representatives: Int32Array;
  readonly firstTest: Int32Array;
  readonly #firstCycle: Int32Array;
  readonly #faults: Int32Array;
  readonly #classes: FaultClasses;
  #detected = 0;

  constructor(netlist: Netlist, options: GradeOptions) {
    this.netlist = netlist;
    this.model = options.model ?? 'stuck-at';
    this.budget = new Budget(options);
    this.#faults = options.faults ?? listStuckAtFaults(netlist);
    this.#classes = collapseFaults(netlist, this.#faults, this.model);
    this.representatives = this.#classes.representatives;
    this.firstTest = new Int32Array(this.representatives.length).fill(-1);
    this.#firstCycle = this.firstTest.slice();
  }

  detect(index: number, test: number, cycle = 0): void {
    if (this.firstTest[index] < 0) this.#detected++;
    this.firstTest[index] = test;
    this.#firstCycle[index] = cycle;
  }

  /** Whether no test up to `test` is known to detect a class. */
  isOpen(index: number, test: number): boolean {
    return this.firstTest[index] < 0 || this.firstTest[index] > test;
  }

  proceed(tests: number): Promise<boolean> {
    const [total, detected] = [this.representatives.length, this.#detected];
    return this.budget.proceed(() => ({ phase: 'simulating', total, detected, decided: detected, tests }));
  }

  verdicts(): GradedFaults {
    const { stopped } = this.budget;
    const test = this.#classes.classOf.map((index) => this.firstTest[index]);
    const cycle = this.#classes.classOf.map((index) => this.#firstCycle[index]);
    const status = new Uint8Array(test.length).fill(FaultStatus.Detected);
    const reason = new Uint8Array(test.length);
    test.forEach((first, fault) => {
      if (first >= 0) return;
      status[fault] = stopped ? FaultStatus.Aborted : FaultStatus.Undetected;
      if (stopped) reason[fault] = stopReason(stopped);
    });
    return { model: this.model, faults: this.#faults, classes: this.#classes, status, reason, test, cycle };
  }
}
