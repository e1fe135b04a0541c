// The numbers behind the page's tables and charts.
import { describeReason, FaultStatus, type FaultList, type FaultNames, type GradedFaults } from '@core/faults';
import type { Netlist } from '@core/netlist';

const CURVE_POINTS = 300;

export interface RunFaults {
  readonly netlist: Netlist;
  readonly graded: GradedFaults;
  readonly list: FaultList;
  readonly names: FaultNames;
  /** The path of the module that holds a fault, which is empty at the top level. */
  readonly moduleOf: (index: number) => string;
}

export interface Tally {
  readonly name: string;
  /** By `FaultStatus`. */
  readonly counts: number[];
  total: number;
  /** Detected or implied. */
  covered: number;
}

export interface Miss {
  readonly status: FaultStatus;
  readonly reason: string;
  /** Indices into the fault list. */
  readonly faults: number[];
}

function isCovered(status: FaultStatus): boolean {
  return status === FaultStatus.Detected || status === FaultStatus.Implied;
}

/** For each covered fault, how many tests or cycles it takes to reach it, in rising order. One without any needs the first. */
export function stepsNeeded({ status }: GradedFaults, firstStep: Int32Array): Int32Array {
  return firstStep
    .filter((_, index) => isCovered(status[index]))
    .map((first) => Math.max(first, 0) + 1)
    .sort();
}

/** Pairs of a number of tests and the faults that they cover. A long run is sampled, densely where it is steep. */
export function coverageCurve(needed: Int32Array, tests: number): [number, number][] {
  const steps = Math.min(tests, CURVE_POINTS);
  let covered = 0;
  return Array.from({ length: steps + 1 }, (_, step) => {
    const count = step && step + Math.round((tests - steps) * (step / steps) ** 2);
    while (covered < needed.length && needed[covered] <= count) covered++;
    return [count, covered];
  });
}

/** The statuses of the faults in each group, in the order in which the groups first occur. */
export function tallyBy({ status }: GradedFaults, groupOf: (index: number) => string): Tally[] {
  const groups = new Map<string, Tally>();
  status.forEach((verdict, index) => {
    const name = groupOf(index);
    let group = groups.get(name);
    if (!group) groups.set(name, (group = { name, counts: [], total: 0, covered: 0 }));
    group.counts[verdict] = (group.counts[verdict] ?? 0) + 1;
    group.total++;
    if (isCovered(verdict)) group.covered++;
  });
  return [...groups.values()];
}

/** The faults that are not covered, by status and reason. */
export function listMisses(graded: GradedFaults): Miss[] {
  const misses = new Map<string, Miss>();
  graded.status.forEach((status, index) => {
    if (isCovered(status)) return;
    const reason = describeReason(graded, index);
    const key = `${status} ${reason}`;
    const miss: Miss = misses.get(key) ?? { status, reason, faults: [] };
    misses.set(key, miss);
    miss.faults.push(index);
  });
  return [...misses.values()];
}
