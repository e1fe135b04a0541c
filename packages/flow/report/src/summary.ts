import type { FaultCounts, Report, ReportDetails } from './report.js';

type Row = readonly [label: string, text: string];

const MISMATCHES_SHOWN = 5;
const VERDICTS = ['detected', 'untestable', 'constrained', 'aborted', 'undetected'] as const;

/** Rounds down, so that only complete coverage reads 100.00%. */
export function formatPercent(fraction: number): string {
  return `${(Math.floor(fraction * 1e4 + 1e-9) / 100).toFixed(2)}%`;
}

// `toLocaleString` would load locale data, which takes longer than a small run.
export function grouped(count: number): string {
  return String(count).replace(/\B(?=(\d{3})+$)/g, ',');
}

export function counted(count: number, noun: string): string {
  return `${grouped(count)} ${noun}${count === 1 ? '' : 's'}`;
}

function verdicts(counts: FaultCounts): string {
  const shown = VERDICTS.filter((verdict) => verdict === 'detected' || counts[verdict] > 0);
  return shown.map((verdict) => `${grouped(counts[verdict])} ${verdict}`).join(', ');
}

function circuitRows({ circuit }: ReportDetails): Row[] {
  if (!circuit) return [];
  const gates = Object.entries(circuit.gateTypes).map(([type, count]) => `${grouped(count)} ${type}`);
  return [
    ['Gates', gates.join(', ') || 'none'],
    ['Depth', counted(circuit.depth, 'gate')],
    ...(circuit.unknownSources > 0 ? [['Unknown', counted(circuit.unknownSources, 'net')] as const] : []),
    ['Faults', `${grouped(circuit.stuckAtFaults)} stuck-at (${grouped(circuit.collapsedFaults)} collapsed)`],
  ];
}

function testRows({ faults, coverage, tests, overhead }: Report): Row[] {
  if (!faults || !coverage || !tests) return [];
  const [fault, test, efficiency] = [coverage.fault, coverage.test, coverage.efficiency].map(formatPercent);
  const scan = overhead?.scanned ? ` with ${counted(overhead.scanned, 'flip-flop')} scanned` : '';
  return [
    [
      'Faults',
      `${grouped(faults.total)} ${faults.model} (${grouped(faults.collapsed.total)} collapsed): ${verdicts(faults)}`,
    ],
    ['Coverage', `${fault} fault, ${test} test, ${efficiency} efficiency`],
    ['Tests', `${grouped(tests.count)}, in ${counted(tests.cycles, 'tester cycle')}${scan}`],
  ];
}

function mismatchRows({ mismatches, details }: Report): Row[] {
  if (!mismatches) return [];
  const shown = (details.firstMismatches ?? []).slice(0, MISMATCHES_SHOWN);
  return [
    ['Mismatches', grouped(mismatches)],
    ...shown.map(({ test, cycle, signal, expected }): Row => [
      '',
      `test ${test}, cycle ${cycle}: ${signal} is not ${expected}`,
    ]),
  ];
}

/** A report in a few lines of plain text. `writtenTo` is where its files went. */
export function summarize(report: Report, writtenTo?: string): string {
  const { name, inputs, outputs, flipFlops, gates } = report.design;
  const size = [
    counted(inputs, 'input'),
    counted(outputs, 'output'),
    counted(flipFlops, 'flip-flop'),
    counted(gates, 'gate'),
  ];
  const rows: Row[] = [
    ['Design', `${name}: ${size.join(', ')}`],
    ...circuitRows(report.details),
    ...testRows(report),
    ...mismatchRows(report),
  ];
  if (report.stopped)
    rows.push([
      'Stopped',
      `${report.stopped === 'time-limit' ? 'at the time limit' : 'interrupted'}; this is the result so far`,
    ]);
  if (writtenTo !== undefined) rows.push(['Written', writtenTo]);
  return rows.map(([label, text]) => `${label.padEnd(12)}${text}\n`).join('');
}
