import { lowerDesign, plainNetlist, type Design } from '@core/design';
import { quote, type Diagnostic } from '@core/diagnostics';
import type { Netlist } from '@core/netlist';
import { createReport, describeDesign } from '@flow/report';
import { writeAiger, writeBench, writeBlif, writeVerilog, writeYosysJson, type InitialValues } from '@io/netlist';
import type { Job, JobResult } from '../command.js';
import { extensionOf } from '../design-file.js';
import { readDesign, warn } from '../input.js';
import type { convertOptions } from '../options.js';
import { usageError } from '../schema.js';

type Content = string | Uint8Array;

type Writer = { readonly keepsInitialValues?: true } & (
  | { readonly gates: (netlist: Netlist, options: { initialValues?: InitialValues }) => Content }
  | { readonly cells: (design: Design) => Content }
);

const WRITERS = new Map<string, Writer>([
  ['bench', { gates: writeBench }],
  ['blif', { gates: writeBlif, keepsInitialValues: true }],
  ['aag', { gates: writeAiger, keepsInitialValues: true }],
  ['aig', { gates: (netlist, options) => writeAiger(netlist, { ...options, binary: true }), keepsInitialValues: true }],
  ['v', { cells: writeVerilog }],
  ['json', { cells: writeYosysJson }],
]);

async function gzip(content: Content): Promise<Uint8Array> {
  const blob = new Blob([content as string | Uint8Array<ArrayBuffer>]);
  return new Uint8Array(await new Response(blob.stream().pipeThrough(new CompressionStream('gzip'))).arrayBuffer());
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
  const { options, host, origin } = job;
  const [path] = job.arguments;
  const writer = WRITERS.get(extensionOf(path));
  if (!writer)
    throw usageError(
      `the extension of ${quote(path)} names no format that can be written`,
      `End it with one of .${[...WRITERS.keys()].join(', .')}, and perhaps .gz after that.`,
    );
  const read = await readDesign(host, job.design, options);
  await host.checkDestination?.({ kind: 'file', path });
  const { initialValues } = read;
  const netlist = read.netlist ?? ('gates' in writer ? plainNetlist(read.design) : lowerDesign(read.design).netlist);
  const content = 'gates' in writer ? writer.gates(netlist, { initialValues }) : writer.cells(read.design);
  const dropped = initialValues?.size && !writer.keepsInitialValues ? [droppedValues(initialValues.size)] : [];
  warn(host, dropped);
  const warnings = [...read.warnings, ...dropped];
  return {
    report: createReport({ ...origin, design: describeDesign(netlist), warnings, details: {}, files: [] }),
    output: { kind: 'file', path, content: /\.gz$/i.test(path) ? await gzip(content) : content },
    failures: [],
  };
}
