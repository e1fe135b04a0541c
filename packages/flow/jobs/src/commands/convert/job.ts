import { lowerDesign, type Design } from '@core/design';
import { plainNetlist } from '@core/design/internal';
import { quote, usageError, type Diagnostic } from '@core/diagnostics';
import { writeKiss, type StateMachine } from '@core/fsm';
import type { Netlist } from '@core/netlist';
import type { Report } from '@flow/report';
import { createReport, describeDesign, describeSize } from '@flow/report/internal';
import type { ReadDesign } from '@io/design';
import { extensionOf } from '@io/design/internal';
import { writeAiger, writeBench, writeBlif, writeVerilog, writeYosysJson, type InitialValues } from '@io/netlist';
import type { Job, JobResult } from '../../framework/command.js';
import { gzip, isGzipName } from '../../shared/gzip.js';
import { loadDesign, warn } from '../../shared/input.js';
import { stateChoice } from '../../shared/options.js';
import type { convertOptions } from './command.js';

type Content = string | Uint8Array;

type Writer = { readonly keepsInitialValues?: true } & (
  | { readonly gates: (netlist: Netlist, options: { initialValues?: InitialValues }) => Content }
  | { readonly cells: (design: Design) => Content }
  | { readonly table: (machine: StateMachine) => Content }
);

const WRITERS = new Map<string, Writer>([
  ['bench', { gates: writeBench }],
  ['blif', { gates: writeBlif, keepsInitialValues: true }],
  ['aag', { gates: writeAiger, keepsInitialValues: true }],
  ['aig', { gates: (netlist, options) => writeAiger(netlist, { ...options, binary: true }), keepsInitialValues: true }],
  ['v', { cells: writeVerilog }],
  ['json', { cells: writeYosysJson }],
  ['kiss2', { table: writeKiss, keepsInitialValues: true }],
  ['kiss', { table: writeKiss, keepsInitialValues: true }],
]);

type ConvertJob = Job<typeof convertOptions>;

/** A table that was read stays as it is, and has codes only if its file or the user chose them. */
async function machineOf(read: ReadDesign, job: ConvertJob): Promise<StateMachine> {
  if (!read.table) return (await import('@dft/isg')).extractStateTable(read, stateChoice(job));
  const { machine, codes } = read.table;
  return job.options.encoding === undefined ? machine : { ...machine, codes };
}

/** The file's content, and the size of what it holds. */
async function write(
  writer: Writer,
  read: ReadDesign,
  job: ConvertJob,
): Promise<{ content: Content; design: Report['design'] }> {
  const misplaced = (['reset-state', 'max-states'] as const).find((name) => job.options[name] !== undefined);
  if (misplaced && (read.table || !('table' in writer)))
    throw usageError(`--${misplaced} is for turning a circuit into a KISS2 table`, 'Leave it out.');
  if ('table' in writer)
    return { content: writer.table(await machineOf(read, job)), design: describeSize(lowerDesign(read.design)) };
  if ('cells' in writer) {
    const design = read.netlist ? describeDesign(read.netlist) : describeSize(lowerDesign(read.design));
    return { content: writer.cells(read.design), design };
  }
  const netlist = read.netlist ?? plainNetlist(read.design);
  return { content: writer.gates(netlist, { initialValues: read.initialValues }), design: describeDesign(netlist) };
}

function droppedValues(count: number): Diagnostic {
  return {
    severity: 'warning',
    code: 'initial-values',
    message: `the initial value of ${count} flip-flop${count === 1 ? '' : 's'} is not written`,
    remedy: 'Write .blif, .aig or .aag to keep it. Tests do not depend on it.',
  };
}

export async function run(job: Job<typeof convertOptions>): Promise<JobResult> {
  const { host, origin } = job;
  const [path] = job.arguments;
  const writer = WRITERS.get(extensionOf(path));
  if (!writer)
    throw usageError(
      `the extension of ${quote(path)} names no format that can be written`,
      `End it with one of .${[...WRITERS.keys()].join(', .')}, and perhaps .gz after that.`,
    );
  const read = await loadDesign(job);
  await host.checkDestination?.({ kind: 'file', path });
  const { initialValues } = read;
  const { content, design } = await write(writer, read, job);
  const dropped = initialValues?.size && !writer.keepsInitialValues ? [droppedValues(initialValues.size)] : [];
  warn(host, dropped);
  const warnings = [...read.warnings, ...dropped];
  return {
    report: createReport({ ...origin, design, warnings, details: {}, files: [] }),
    output: { kind: 'file', path, content: isGzipName(path) ? await gzip([content]) : content },
    failures: [],
  };
}
