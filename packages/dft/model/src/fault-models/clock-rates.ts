// A fast cycle has one length, so clocks with different rated periods cannot be tested at speed together.
import { Budget, type RunOptions } from '@core/execution';
import { FaultStatus, selectFaults } from '@core/faults';
import type { TestModel } from '../model.js';
import type { Findings } from './fault-model.js';
import type { LineFaults } from './line-faults.js';

export interface ClockRateOptions {
  /** The rated period of each clock, in any unit. A test pulses only clocks that have the same. Default: all have. */
  readonly ratedPeriod?: (clock: string) => number;
}

/** A verdict with one set of clocks stands against that with another if it comes earlier here. */
const PRECEDENCE = [
  FaultStatus.Detected,
  FaultStatus.Aborted,
  FaultStatus.Undetected,
  FaultStatus.Constrained,
  FaultStatus.Untestable,
];

/** For each rated period, shortest first, the clocks that must rest. There is one empty list if all have the same. */
export function restingClocks({ circuit, constraints }: TestModel, { ratedPeriod }: ClockRateOptions): number[][] {
  const { clocks, netlist, registers } = circuit;
  const free = clocks.filter((net) => !constraints.has(netlist.names[net]));
  const periodOf = (net: number): number => ratedPeriod?.(netlist.names[net]) ?? 0;
  const used = free.filter((net) => registers.some(({ clock }) => clock === net));
  const periods = [...new Set(used.map(periodOf))].sort((a, b) => a - b);
  return periods.length > 0 ? periods.map((period) => free.filter((net) => periodOf(net) !== period)) : [[]];
}

/** Generates tests for each rated period in turn, for the faults that are not yet detected, and joins the results. */
export async function generateByRate(
  rests: readonly (readonly number[])[],
  wanted: LineFaults,
  options: RunOptions,
  generate: (resting: readonly number[], faults: LineFaults, run: RunOptions) => Promise<Findings>,
): Promise<Findings> {
  const budget = new Budget(options);
  const share = (round: number): RunOptions => budget.share(1 / (rests.length - round));
  let found = await generate(rests[0], wanted, rests.length > 1 ? share(0) : budget.remaining);
  for (let round = 1; round < rests.length; round++) {
    const { tests, faults } = found;
    const open = [...faults.status.keys()].filter((index) => faults.status[index] !== FaultStatus.Detected);
    const list = selectFaults(wanted.list, open);
    const more = await generate(
      rests[round],
      { list, faults: Int32Array.from(open, (index) => wanted.faults[index]) },
      share(round),
    );
    open.forEach((index, own) => {
      const { status, reason, test, cycle } = more.faults;
      if (PRECEDENCE.indexOf(status[own]) >= PRECEDENCE.indexOf(faults.status[index])) return;
      [faults.status[index], faults.reason[index]] = [status[own], reason[own]];
      faults.test[index] = test[own] < 0 ? -1 : test[own] + tests.tests.length;
      if (faults.cycle) faults.cycle[index] = cycle?.[own] ?? -1;
    });
    found = {
      ...found,
      tests: { ...tests, tests: [...tests.tests, ...more.tests.tests] },
      stopped: found.stopped ?? more.stopped,
    };
  }
  return found;
}
