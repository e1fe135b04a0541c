import { mapToLibrary, measureAreas, type Design } from '@core/design';
import { countFaults, coverageOf, FaultStatus, logicCoverage } from '@core/faults';
import { selfTestCycles, type SelfTest } from '@core/patterns';
import {
  counted,
  formatPercent,
  grouped,
  tableBlock,
  type ReportSection,
  type SectionBlock,
  type SummaryRow,
} from '@core/sections';
import type { TestRun } from '@dft/model';
import type { RandomPoint } from '@dft/test-points';
import type { BuiltSelfTest } from './build.js';
import type { SelfTestPins } from './options.js';

/** What `report.json` says of a self-test. */
export interface SelfTestDetails {
  readonly selfTest: {
    readonly patterns: number;
    readonly signature: string;
    /** There are none behind a JTAG port. */
    readonly pins?: SelfTestPins;
    /** Set if one clock stands in for the others during the test. */
    readonly oneClock?: { readonly kept: string; readonly replaced: readonly string[] };
    readonly chains: number;
    readonly longestChain: number;
    readonly generatorBits: number;
    readonly signatureBits: number;
    /** The chance that later errors cancel a fault's first one in the signature register. */
    readonly aliasing: number;
    readonly points: readonly RandomPoint[];
    /** The flip-flops that capture a constant in the place of an unknown value. */
    readonly blocked: readonly string[];
    /** What is added besides a plain scan chain and any JTAG port, as fractions of the source's area. */
    readonly areaBeyondScan: { readonly total: number; readonly points: number };
    /** The values that a tester stores, and those that it would store to shift the same patterns in and out itself. */
    readonly testerBits: { readonly selfTest: number; readonly scan: number };
    /** The cycles of the self-test, and those in which a tester would shift the same patterns through one chain. */
    readonly cycles: { readonly selfTest: number; readonly scan: number };
    /** The test coverage of the user's logic alone. */
    readonly logicCoverage: number;
    /** The test coverage after so many patterns. The faults that only the whole sequence shows count from the first. */
    readonly curve: readonly { readonly patterns: number; readonly coverage: number }[];
    /** How many faults the list for top-up tests has. */
    readonly left: number;
  };
}

/** What the details are made from, besides the run. */
export interface Outcome {
  readonly built: BuiltSelfTest;
  readonly selfTest: SelfTest;
  readonly points: readonly RandomPoint[];
  /** The design with a plain chain, and the logic before and after its points. */
  readonly stages: Readonly<Record<'scanned' | 'plain' | 'pointed', Design>>;
  readonly applied: readonly number[];
  readonly left: number;
}

function curveOf(
  { faults: { status, test } }: TestRun<object>,
  { applied, selfTest }: Outcome,
): SelfTestDetails['selfTest']['curve'] {
  const marks = [];
  for (let patterns = 1; patterns < selfTest.patterns; patterns *= 2) marks.push(patterns);
  return [...marks, selfTest.patterns].map((patterns) => {
    const soFar = status.map((verdict, index) => (applied[test[index]] > patterns ? FaultStatus.Undetected : verdict));
    return { patterns, coverage: coverageOf(countFaults(soFar)).test };
  });
}

export function describeSelfTest(run: TestRun<object>, outcome: Outcome): SelfTestDetails {
  const { built, selfTest, points, stages, left } = outcome;
  const { plan, hardware, logic, blocked } = built;
  const designs = [run.model.source.circuit.design, stages.scanned, stages.plain, stages.pointed];
  const [source, scanned, plain, pointed, whole] = measureAreas([
    ...designs,
    mapToLibrary(hardware.design, run.model.library),
  ]).areas;
  const cells = plan.chains.reduce((sum, chain) => sum + chain.cells.length, 0);
  const stored = selfTest.steps.map(({ inputs, outputs, cycles }) => {
    return (inputs + outputs).replaceAll('X', '').length + (cycles > 1 ? Math.ceil(Math.log2(cycles + 1)) : 0);
  });
  return {
    selfTest: {
      patterns: plan.patterns,
      signature: selfTest.signature,
      pins: logic.isBehindPort ? undefined : logic.pins,
      oneClock: logic.isBehindPort ? undefined : logic.oneClock,
      chains: plan.chains.length,
      longestChain: plan.chains[0].cells.length,
      generatorBits: plan.generator.size,
      signatureBits: plan.compactor.size,
      aliasing: 2 ** -plan.compactor.size,
      points,
      blocked: Array.from(blocked, (instance) => hardware.design.instances[instance].name),
      areaBeyondScan: { total: (whole - scanned) / source, points: (pointed - plain) / source },
      testerBits: { selfTest: stored.reduce((a, b) => a + b), scan: 2 * cells * plan.patterns },
      cycles: { selfTest: selfTestCycles(selfTest), scan: (cells + 1) * plan.patterns + cells },
      logicCoverage: logicCoverage(run.faults, run.list).test,
      curve: curveOf(run, outcome),
      left,
    },
  };
}

function summaryOf({ selfTest: own }: SelfTestDetails): SummaryRow[] {
  const { patterns, chains, longestChain, pins, oneClock, points, blocked, areaBeyondScan, testerBits, cycles } = own;
  const percent = (share: number): string => `${(100 * share).toFixed(2)}%`;
  const observing = points.filter(({ kind }) => kind === 'observation').length;
  const rows: (SummaryRow | false)[] = [
    [
      'Self-test',
      `${counted(patterns, 'pattern')} through ${counted(chains, 'chain')} of up to ${grouped(longestChain)}`,
    ],
    [
      '',
      pins
        ? `${pins.start} starts it; ${pins.done} and ${pins.pass} give the result`
        : 'RUNBIST starts it, and gives the result',
    ],
    !!oneClock && ['', `${oneClock.kept} also clocks the flip-flops of ${oneClock.replaced.join(', ')} meanwhile`],
    ['Signature', `${own.signature}, which a faulty chip gives by chance once in ${grouped(1 / own.aliasing)}`],
    [
      'Points',
      points.length > 0 ? `${grouped(points.length - observing)} control, ${grouped(observing)} observation` : 'none',
    ],
    blocked.length > 0 && ['Blocked', `${counted(blocked.length, 'flip-flop')} would capture unknown values`],
    ['Logic', `${formatPercent(own.logicCoverage)} test coverage without the added gates, the clocks and the resets`],
    ['Beyond scan', `${percent(areaBeyondScan.total)} area, of which the points are ${percent(areaBeyondScan.points)}`],
    [
      'Gain',
      `${counted(cycles.selfTest, 'cycle')} and ${counted(testerBits.selfTest, 'tester bit')}, against ${grouped(cycles.scan)} and ${grouped(testerBits.scan)} for these patterns through one chain`,
    ],
  ];
  return rows.filter((row) => row !== false);
}

export function selfTestSection(details: SelfTestDetails): ReportSection {
  const { curve, points, blocked } = details.selfTest;
  const summary = summaryOf(details);
  const chart: SectionBlock = {
    kind: 'curve',
    title: 'Test coverage over the patterns',
    axis: 'Patterns',
    caption: 'Each mark has twice the patterns of the one before it.',
    marks: curve.map(({ patterns, coverage }) => ({
      at: [patterns, coverage],
      label: `${formatPercent(coverage)} after ${counted(patterns, 'pattern')}`,
    })),
  };
  const table = tableBlock(
    points,
    [
      { title: 'Net', kind: 'name', cell: ({ net }) => net },
      { title: 'Kind', kind: 'text', cell: ({ kind }) => kind },
      { title: 'Fired by, or captured in', kind: 'name', cell: ({ driver, host }) => driver ?? host },
    ],
    'Test points',
  );
  const list: SectionBlock = { kind: 'list', title: 'Blocked flip-flops', items: blocked };
  const blocks = [
    { kind: 'facts', rows: summary } as const,
    chart,
    ...(points.length > 0 ? [table] : []),
    ...(blocked.length > 0 ? [list] : []),
  ];
  return { title: 'Self-test', summary, blocks };
}
