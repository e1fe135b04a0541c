import { InputError, quote, usageError } from '@core/diagnostics';
import { Budget } from '@core/execution';
import {
  chainedFlipFlops,
  chooseScan,
  generate,
  withDesign,
  withScanned,
  type FaultModelOptions,
  type ScanGoal,
  type TestModel,
  type TestRun,
  type WarningOptions,
} from '@dft/model';
import { isFullScan, SELECTION_SHARE } from '@dft/model/internal';
import { readFlipFlopList, type SourceFile } from '@io/netlist';
import { insertScan, type InsertScanOptions } from './insert.js';
import { insertionSections } from './section.js';

export interface ScanChainOptions extends Omit<InsertScanOptions, 'library' | 'scanned' | 'enhanced'>, WarningOptions {
  /** Gives a second flip-flop to each scanned one, or to those that a file names, so that any two states can be launched. */
  readonly enhanced?: boolean | SourceFile;
}

export interface ScanOptions extends ScanChainOptions, FaultModelOptions {
  /** Which flip-flops join the chains. The others hold while those shift. Default `full`. */
  readonly scan?: Exclude<ScanGoal, 'none' | 'existing'>;
}

export function checkUnscanned({ circuit, access }: TestModel): void {
  const chain = access.trace.protocol.chains.at(0);
  if (!chain) return;
  const message = `${circuit.design.name} has a scan chain already, from ${chain.input}`;
  throw new InputError({ code: 'cannot-scan', message, remedy: 'Run tauforge atpg on it.' });
}

function chooseEnhanced({ circuit, access: { scanned } }: TestModel, { enhanced }: ScanChainOptions): Int32Array {
  if (typeof enhanced !== 'object') return enhanced ? scanned : new Int32Array();
  const listed = readFlipFlopList(enhanced.text, enhanced.file, circuit);
  const isScanned = new Set(scanned);
  const stray = listed.find((net) => !isScanned.has(net));
  if (stray === undefined) return listed;
  throw usageError(
    `${quote(circuit.netlist.names[stray])} is to be enhanced, but is not scanned`,
    'Scan it, or take it off the list.',
  );
}

/** The model with chains through the flip-flops that it counts as scanned, which after `prepare` is all of them. */
export function addScanChains(model: TestModel, options: ScanChainOptions = {}): TestModel {
  checkUnscanned(model);
  // Scan cells that are on no chain yet count as unscanned, which is nobody's choice.
  const chosen = model.access.usesChains ? withScanned(model, { scanned: model.circuit.netlist.flipFlops }) : model;
  const { circuit, library, access } = chosen;
  const scanned = isFullScan(chosen) ? undefined : access.scanned;
  const { design, warnings, details } = insertScan(circuit, {
    ...options,
    library,
    scanned,
    enhanced: chooseEnhanced(chosen, options),
  });
  const notes = details && { details: { insertion: details }, sections: insertionSections(details) };
  // A chain may drive a declared port, and a tie cell an unknown constant.
  const checksAnew = model.warnings.some(({ code }) => code === 'undriven-net') && circuit.unknowns.length > 0;
  const chained = withDesign(chosen, design, {
    warnings,
    notes,
    checksAnew,
    onWarning: options.onWarning,
  });
  return withScanned(chained, { ...access, scanned: chainedFlipFlops(chained) });
}

/** Chooses the flip-flops, and gives them chains. If the goal needs none scanned, the design stays as it is. */
export async function selectAndAddScanChains(model: TestModel, options: ScanOptions = {}): Promise<TestModel> {
  checkUnscanned(model);
  // Path tests are complete only in a kernel that has no holds.
  const isStrict = options.scan === 'acyclic' && options.faultModel?.name === 'path-delay';
  const chosen = await chooseScan(model, isStrict ? 'strictly-acyclic' : (options.scan ?? 'full'), {
    ...new Budget(options).share(SELECTION_SHARE),
    effort: options.effort,
  });
  const { scanned, selection } = chosen.access;
  return selection && scanned.length === 0 ? chosen : addScanChains(chosen, options);
}

/** Inserts multiplexed scan, and generates tests through it. */
export async function applyScan(model: TestModel, options: ScanOptions = {}): Promise<TestRun> {
  const budget = new Budget(options);
  const chained = await selectAndAddScanChains(model, options);
  const run = await generate(chained, { ...options, ...budget.remaining });
  const { circuit, access } = chained;
  if (circuit === model.circuit)
    return { ...run, hints: [`Nothing was added: the design is ${access.selection?.goal} with no flip-flop scanned.`] };
  return { ...run, details: { ...run.details, enhanced: circuit.design.scan?.enhanced } };
}
