// What `--scan` selects.
import { kernelOf, selectScan, type SequentialKernel } from '@analysis/structure';
import { InputError, type RunOptions, type StopReason } from '@core/diagnostics';
import { workingInputs } from '@dft/scan/internal';
import type { ReportDetails } from '@flow/report';
import type { Host } from './command.js';
import { flipFlopNames, readFlipFlopList } from './flip-flop-list.js';
import { readText } from './input.js';
import { usageError } from './schema.js';
import type { Subject } from './subject.js';

export interface ScanChoice {
  /** In the netlist's order. */
  readonly scanned: Int32Array;
  /** There is none for all flip-flops, for none, or for those of the chains. */
  readonly selection?: ReportDetails['selection'];
  readonly stopped?: StopReason;
}

interface ChoosingJob {
  readonly host: Host;
  readonly options: { readonly effort?: 'fast' | 'normal' | 'high' };
}

const LIMITS = { fast: { work: 1000 }, normal: {}, high: { work: 40_000, nodes: 2000 } };

export function workingKernel(subject: Subject, scanned?: Int32Array): SequentialKernel {
  return kernelOf(subject.circuit.netlist, { scanned, held: workingInputs(subject.circuit, subject) });
}

export function chainedFlipFlops({ circuit: { netlist }, trace }: Subject): Int32Array {
  const names = new Set(trace.protocol.chains.flatMap(({ cells }) => cells.map(({ name }) => name)));
  return netlist.flipFlops.filter((net) => names.has(netlist.names[net]));
}

async function readList(host: Host, path: string): Promise<string> {
  try {
    return await readText(host, path);
  } catch (error) {
    if (!(error instanceof InputError) || error.diagnostic.code !== 'unreadable-file') throw error;
    const remedy = '--scan takes full, none, acyclic, balanced, existing, or a file of flip-flop names.';
    throw new InputError({ ...error.diagnostic, remedy });
  }
}

export async function chooseScan(
  { host, options: { effort = 'normal' } }: ChoosingJob,
  subject: Subject,
  scan: string,
  run: RunOptions,
): Promise<ScanChoice> {
  const { circuit } = subject;
  const { netlist } = circuit;
  if (scan === 'full') return { scanned: netlist.flipFlops };
  if (scan === 'none') return { scanned: new Int32Array() };
  if (scan === 'existing') {
    if (subject.trace.protocol.chains.length > 0) return { scanned: chainedFlipFlops(subject) };
    throw usageError(
      `${circuit.design.name} has no scan chain`,
      'Name its enable with --scan-enable, or insert chains with "tauforge dft scan".',
    );
  }
  const names = flipFlopNames(circuit);
  const named = (nets: Int32Array): string[] => Array.from(nets, (net) => names.get(net) ?? netlist.names[net]);
  if (scan !== 'acyclic' && scan !== 'balanced') {
    const scanned = readFlipFlopList(await readList(host, scan), scan, circuit);
    return { scanned, selection: { goal: 'list', flipFlops: named(scanned) } };
  }
  const { scanned, proved, lowerBound, stopped } = await selectScan(workingKernel(subject), scan, {
    ...run,
    ...LIMITS[effort],
  });
  return { scanned, stopped, selection: { goal: scan, proved, lowerBound, flipFlops: named(scanned) } };
}

/** A selection is worth little without tests, so it may take only half of a run's time. */
export function forSelection(run: RunOptions): RunOptions {
  return { ...run, timeLimit: (run.timeLimit ?? Infinity) / 2 };
}
