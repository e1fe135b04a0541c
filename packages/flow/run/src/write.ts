import { usageError } from '@core/diagnostics';
import { diagramOfTable, type StateDiagram } from '@core/fsm';
import type { Cycle, TestSet } from '@core/patterns';
import { counted, type ReportSection } from '@core/sections';
import type { TestRun } from '@dft/model';
import { writeReport, type Report, type ReportDetails, type StoredSection } from '@flow/report';
import {
  createReport,
  describeAccess,
  describeModules,
  describeSize,
  findLosses,
  modulesOfFaults,
  writeHtmlReport,
} from '@flow/report/internal';
import { periodsOf, type Periods, type RunProtocol } from '@io/patterns';
import { scansAtSpeed } from '@io/patterns/internal';
import { runFiles, runStreams, type FileStreams } from './files.js';
import { measureRun } from './measure.js';
import { protocolOf } from './protocol.js';

import manifest from '../package.json' with { type: 'json' };

export interface WriteRunOptions extends Partial<Pick<Report, 'version' | 'command' | 'options'>> {
  readonly periods?: Periods;
}

/** A run folder, for the caller to store. */
export interface RunFolder {
  readonly report: Report;
  /** The text of each file, by its name. */
  readonly files: Readonly<Record<string, string>>;
  /** Those of the files that can be huge, in pieces. Their whole texts in `files` are made only when they are read. */
  readonly streams?: FileStreams;
}

const MISMATCHES_REPORTED = 100;
const EXAMPLES_REPORTED = 5;
const NO_STIL = 'There is no STIL, because no chain reaches the flip-flops. Insert chains with "tauforge dft scan".';
const NO_TIME_TO_SHIFT = 'There is no STIL, because a chain cannot shift between a launch and its fast cycle.';

/** Throws an `InputError` unless every rated period is shorter than the slow one. */
export function checkPeriods({ slow = 100, fast: own = slow / 10, clocks }: Periods = {}): void {
  const fast = Math.max(own, ...(clocks?.values() ?? []));
  if (fast < slow) return;
  const message = `the fast period, ${fast} ns, is not shorter than the slow one, ${slow} ns`;
  throw usageError(message, 'Raise --slow-period.');
}

export function originOf(options: WriteRunOptions): Pick<Report, 'version' | 'command' | 'options'> {
  return {
    version: options.version ?? manifest.version,
    command: options.command ?? 'library',
    options: options.options ?? {},
  };
}

export function storedSections(sections: readonly ReportSection[]): StoredSection[] {
  return sections.map(({ title, summary, leads }) => ({ title, summary, leads }));
}

/** Says so if some tests cannot give each clock its own period. */
function rateHints({ inputs, tests }: TestSet, clocks: ReadonlyMap<string, number> = new Map()): string[] {
  const columns = Array.from(clocks, ([clock, period]) => [inputs.indexOf(clock), period] as const);
  const isMixed = (cycle: Cycle): boolean =>
    !!cycle.fast &&
    new Set(columns.flatMap(([column, period]) => (cycle.inputs[column] === '1' ? period : []))).size > 1;
  const count = clocks.size > 0 ? tests.filter((test) => test.some(isMixed)).length : 0;
  return count > 0
    ? [
        `Clocks of different periods pulse together in ${counted(count, 'test')}, at the longest of them. Hold a clock with --constrain to test the others at their own.`,
      ]
    : [];
}

function describeRun(run: TestRun<object>, protocol: RunProtocol): ReportDetails {
  const { tests, mismatches = [] } = run;
  const { slow = 0, fast, clocks } = periodsOf(protocol.timing);
  const noStil = scansAtSpeed(tests) && protocol.chains.length > 0 ? NO_TIME_TO_SHIFT : NO_STIL;
  const hints = [...(run.hints ?? []), ...rateHints(tests, clocks), ...(protocol.access === 'ideal' ? [noStil] : [])];
  const costs = run.unknowns.map(({ cause, names, faults }) => ({
    cause,
    count: names.length,
    examples: names.slice(0, EXAMPLES_REPORTED),
    faults,
  }));
  return {
    ...describeAccess(run.model.circuit, protocol),
    ...run.model.notes?.details,
    ...run.details,
    periods: fast === undefined ? undefined : { slow, fast, ...(clocks && { clocks: Object.fromEntries(clocks) }) },
    unknowns: costs.length > 0 ? costs : undefined,
    firstMismatches: mismatches.length > 0 ? mismatches.slice(0, MISMATCHES_REPORTED) : undefined,
    hints: hints.length > 0 ? hints : run.hints,
  };
}

function diagramOf({ diagram, model }: TestRun<object>): StateDiagram | undefined {
  const { table, circuit } = model.source;
  return (
    diagram ??
    (table &&
      diagramOfTable(
        table,
        circuit.registers.map(({ net }) => circuit.netlist.names[net]),
      ))
  );
}

/** Every file of a run folder: the reports, the tests, the verdicts, the design, and what a simulator and a tester need. */
export function writeRun(run: TestRun<object>, options: WriteRunOptions = {}): RunFolder {
  const {
    model: { circuit, notes },
    faults,
    list,
  } = run;
  const [{ periods }, sections] = [options, [...(notes?.sections ?? []), ...run.sections]];
  checkPeriods(periods);
  const [names, protocol, diagram] = [run.faultModel.names(run.model, run), protocolOf(run, periods), diagramOf(run)];
  const files = { ...runFiles(run, names, protocol, periods), ...run.files };
  if (diagram) files['states.json'] = `${JSON.stringify(diagram)}\n`;
  const streams = runStreams(run, names);
  for (const [name, pieces] of Object.entries(streams ?? {}))
    Object.defineProperty(files, name, { enumerable: true, get: () => [...pieces()].join('') });
  // A path runs through many modules.
  const moduleOf = faults.paths ? undefined : modulesOfFaults(circuit, list);
  const [figures, details] = [
    measureRun(run),
    { ...describeRun(run, protocol), modules: moduleOf && describeModules(faults, moduleOf) },
  ];
  const losses = findLosses({ ...figures, stopped: run.stopped, details }, faults);
  const report = createReport({
    ...originOf(options),
    design: describeSize(circuit),
    ...figures,
    access: protocol.access,
    mismatches: run.mismatches?.length ?? 0,
    stopped: run.stopped,
    warnings: run.warnings,
    details: losses ? { ...details, losses } : details,
    sections: storedSections(sections),
    files: ['report.json', 'report.html', ...Object.keys(files)],
  });
  files['report.html'] = writeHtmlReport(report, circuit.netlist, faults, list, { names, sections, moduleOf });
  files['report.json'] = writeReport(report);
  return { report, files, streams };
}
