// The faults that the self-test leaves to tests through the ordinary chain.
import type { Circuit } from '@core/design';
import { faultLine, faultNames, FaultStatus, stuckValue, type FaultList } from '@core/faults';
import { lineName } from '@core/netlist';
import { counted, formatPercent, grouped, type ReportSection, type SummaryRow } from '@core/sections';
import type { FaultSelector, TestRun } from '@dft/model';
import type { SelfTestDetails } from './section.js';

export const TOP_UP_FILE = 'top-up.flt';

const SHOWN = [FaultStatus.Detected, FaultStatus.Implied];

/** What `report.json` says of top-up tests. */
export interface TopUpDetails {
  readonly topUp: {
    /** That of the self-test in the same design. */
    readonly signature: string;
    /** The faults that the self-test leaves, and how many of them these tests detect. */
    readonly left: number;
    readonly detected: number;
    /** Test coverages, over all faults of the self-test's run. */
    readonly coverage: { readonly selfTest: number; readonly together: number };
  };
}

function leftBy({ faults: { status } }: TestRun<object>): number[] {
  return [...status.keys()].filter((index) => ![...SHOWN, FaultStatus.Untestable].includes(status[index]));
}

/** The lines of a list for `--faults`. */
export function listLeftFaults(run: TestRun<object>): string[] {
  const names = faultNames(run.model.circuit.netlist, run.faults, run.list);
  return leftBy(run).map((index) => `${names.pin(index)}\t${names.kind(index)}\n`);
}

/** The two modes of a chip have different netlists, so a fault is known by its name. */
function keyOf({ netlist }: Circuit, { faults, pins }: FaultList, index: number): string {
  return `${stuckValue(faults[index])} ${pins?.[index] ?? lineName(netlist, faultLine(faults[index]))}`;
}

function keysOf({ model, list }: TestRun<object>, indices: readonly number[]): Set<string> {
  return new Set(indices.map((index) => keyOf(model.circuit, list, index)));
}

export function selectLeftFaults(run: TestRun<object>): FaultSelector {
  const left = keysOf(run, leftBy(run));
  return (circuit, list) => [...list.faults.keys()].filter((index) => left.has(keyOf(circuit, list, index)));
}

export function describeTopUp(
  selfTest: TestRun<SelfTestDetails>,
  topUp: TestRun<object>,
): { details: TopUpDetails; section: ReportSection } {
  const shownBy = ({ faults: { status } }: TestRun<object>): number[] =>
    [...status.keys()].filter((index) => SHOWN.includes(status[index]));
  const [before, left, gained] = [shownBy(selfTest).length, leftBy(selfTest), keysOf(topUp, shownBy(topUp))];
  const detected = left.filter((index) => gained.has(keyOf(selfTest.model.circuit, selfTest.list, index))).length;
  const share = (count: number): number => (before + left.length > 0 ? count / (before + left.length) : 1);
  const coverage = { selfTest: share(before), together: share(before + detected) };
  const { signature } = selfTest.details.selfTest;
  const summary: SummaryRow[] = [
    [
      'Top-up',
      `${grouped(detected)} of ${counted(left.length, 'fault')} left by the self-test with signature ${signature}`,
    ],
    [
      'Together',
      `${formatPercent(coverage.together)} test coverage, against ${formatPercent(coverage.selfTest)} for the self-test alone`,
    ],
  ];
  return {
    details: { topUp: { signature, left: left.length, detected, coverage } },
    section: { title: 'Top-up tests', summary, blocks: [{ kind: 'facts', rows: summary }] },
  };
}
