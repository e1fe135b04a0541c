import type { FaultCounts } from '@core/faults';
import { counted, formatPercent, grouped, shortList, type SummaryRow } from '@core/sections';
import { comparisonText } from './comparison-text.js';
import { diagnosisRows } from './diagnosis.js';
import { falsePathRows } from './false-paths.js';
import { sectionsOfFormat1 } from './format-1/sections.js';
import { flattersEfficiency, lossRows } from './losses.js';
import { pathRows } from './paths.js';
import type { Report, ReportDetails } from './report.js';
import { stateTableRows } from './state-table.js';
import { analysisRows, kernelRows } from './structure.js';
import { testabilityRows } from './testability.js';
import { isSequence, rowsText } from './words.js';

const MISMATCHES_SHOWN = 5;
const VERDICTS = ['detected', 'untestable', 'constrained', 'aborted', 'undetected'] as const;

function verdicts(counts: FaultCounts): string {
  const shown = VERDICTS.filter((verdict) => verdict === 'detected' || counts[verdict] > 0);
  return shown
    .map(
      (verdict) =>
        `${grouped(counts[verdict])} ${verdict}${verdict === 'detected' && counts.implied > 0 ? ` (${grouped(counts.implied)} implied)` : ''}`,
    )
    .join(', ');
}

function accessRows({ clocks, chains }: ReportDetails): SummaryRow[] {
  const rows: SummaryRow[] = [];
  const edges = (rising: number, falling: number): string =>
    [rising && `${grouped(rising)} rising`, falling && `${grouped(falling)} falling`].filter(Boolean).join(', ') ||
    'no flip-flop';
  if (clocks)
    rows.push(['Clocks', shortList(clocks.map(({ name, rising, falling }) => `${name} (${edges(rising, falling)})`))]);
  if (chains)
    rows.push([
      'Chains',
      shortList(chains.map(({ input, output, length }) => `${input} to ${output} (${grouped(length)})`)),
    ]);
  return rows;
}

function costRows({ faults, overhead, details, warnings }: Report): SummaryRow[] {
  const rows = (details.unknowns ?? []).map(({ cause, count, faults: lost }, index): SummaryRow => {
    return [
      index === 0 ? 'Unknown' : '',
      `${cause} (${grouped(count)}): ${counted(lost, 'fault')} constrained, ${((100 * lost) / (faults?.total || 1)).toFixed(2)}%`,
    ];
  });
  if (overhead?.pins || overhead?.area)
    rows.push(['Overhead', `${(100 * overhead.area).toFixed(1)}% area, ${counted(overhead.pins, 'pin')}`]);
  if (warnings.length > 0 || details.circuit)
    rows.push(['Warnings', shortList([...new Set(warnings.map(({ code }) => code))]) || 'none']);
  return rows;
}

function circuitRows({ circuit }: ReportDetails): SummaryRow[] {
  if (!circuit) return [];
  const gates = Object.entries(circuit.gateTypes).map(([type, count]) => `${grouped(count)} ${type}`);
  return [
    ['Gates', shortList(gates) || 'none'],
    ['Depth', counted(circuit.depth, 'gate')],
    ...(circuit.unknownSources > 0 ? [['Unknown', counted(circuit.unknownSources, 'net')] as const] : []),
    ['Faults', `${grouped(circuit.stuckAtFaults)} stuck-at (${grouped(circuit.collapsedFaults)} collapsed)`],
  ];
}

function testRows(report: Report): SummaryRow[] {
  const { faults, coverage, tests, overhead } = report;
  if (!faults || !coverage || !tests) return [];
  const [fault, test, efficiency] = [coverage.fault, coverage.test, coverage.efficiency].map(formatPercent);
  const collapsed = ['stuck-at', 'transition'].includes(faults.model)
    ? ` (${grouped(faults.collapsed.total)} collapsed)`
    : '';
  const scan = overhead?.scanned ? ` with ${counted(overhead.scanned, 'flip-flop')} scanned` : '';
  const caveat = flattersEfficiency(report) ? ' (which counts faults that no test detects)' : '';
  const ideal = report.access === 'ideal' ? ', assuming an ideal scan' : '';
  return [
    ['Faults', `${grouped(faults.total)} ${faults.model}${collapsed}: ${verdicts(faults)}`],
    ['Coverage', `${fault} fault, ${test} test, ${efficiency} efficiency${caveat}${ideal}`],
    [
      'Tests',
      isSequence(report)
        ? `one sequence of ${counted(tests.cycles, 'cycle')}, without scan`
        : `${grouped(tests.count)}, in ${counted(tests.cycles, 'tester cycle')}${scan}`,
    ],
  ];
}

function defectRows({ detections, lowerBound }: ReportDetails): SummaryRow[] {
  const rows: SummaryRow[] = lowerBound
    ? [['Bound', `no complete set has fewer than ${counted(lowerBound, 'test')}`]]
    : [];

  if (detections)
    rows.push(['Repeats', `${counted(detections.reached, 'fault')} with ${detections.wanted} different tests`]);
  return rows;
}

function speedRows({ enhanced, transition, pathKernel, periods }: ReportDetails): SummaryRow[] {
  const rows: SummaryRow[] = [];
  if (enhanced) rows.push(['Enhanced', `${counted(enhanced, 'flip-flop')}, each with a second one in the chain`]);
  if (transition)
    rows.push(['Model', `${transition.model.replaceAll('-', ' ')}, ${counted(transition.frames, 'frame')}`]);
  if (pathKernel)
    rows.push([
      'Model',
      `${pathKernel.model.replaceAll('-', ' ')}, of up to ${counted(pathKernel.modelGates, 'gate')}`,
    ]);
  const rated = periods?.clocks && Object.entries(periods.clocks).map(([clock, period]) => `${period} ns for ${clock}`);
  if (periods) rows.push(['Periods', `${periods.slow} ns slow, ${rated?.join(', ') ?? `${periods.fast} ns fast`}`]);
  return rows;
}

function mismatchRows({ mismatches, details }: Report): SummaryRow[] {
  if (!mismatches) return [];
  const shown = (details.firstMismatches ?? []).slice(0, MISMATCHES_SHOWN);
  return [
    ['Mismatches', grouped(mismatches)],
    ...shown.map(({ test, cycle, signal, expected }): SummaryRow => [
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
  const sections = report.sections ?? sectionsOfFormat1(report);
  const rows: SummaryRow[] = [
    ['Design', `${name}: ${size.join(', ')}`],
    ...lossRows(report),
    ...accessRows(report.details),
    ...circuitRows(report.details),
    ...kernelRows(report),
    ...analysisRows(report),
    ...sections.flatMap(({ leads, summary }) => (leads ? summary : [])),
    ...stateTableRows(report.details.stateTable),
    ...pathRows(report),
    ...testRows(report),
    ...defectRows(report.details),
    ...speedRows(report.details),
    ...sections.flatMap(({ leads, summary }) => (leads ? [] : summary)),
    ...testabilityRows(report.details.testability),
    ...falsePathRows(report.details.falsePaths),

    ...costRows(report),
    ...mismatchRows(report),
    ...diagnosisRows(report.details.diagnosis),
  ];
  const closing: SummaryRow[] = [];
  if (report.stopped)
    closing.push([
      'Stopped',
      `${report.stopped === 'time-limit' ? 'at the time limit' : 'interrupted'}; this is the result so far`,
    ]);
  if (writtenTo !== undefined) closing.push(['Written', writtenTo]);
  for (const hint of report.details.hints ?? []) closing.push(['Hint', hint]);
  const { comparison } = report.details;
  const blocks = comparison
    ? [rowsText(rows), ...comparisonText(comparison), rowsText(closing)]
    : [rowsText([...rows, ...closing])];
  return blocks.filter(Boolean).join('\n');
}
