import { measureAreas } from '@core/design';
import { InputError } from '@core/diagnostics';
import { Budget } from '@core/execution';
import { FaultReason, FaultStatus, statusOf, stopReason } from '@core/faults';
import type { ScanCodec } from '@core/patterns';
import {
  decideFaults,
  stuckAtFaults,
  withDesign,
  type FaultModel,
  type FaultModelOptions,
  type Findings,
  type LineFaults,
  type TestDetails,
  type TestModel,
  type TestRun,
} from '@dft/model';
import { changeModel, placeOf, withLatchStates } from '@dft/model/internal';
import { addScanChains, type ScanChainOptions } from '@dft/scan';
import { insertCodec, type CodecChoice } from './insert.js';
import { searchCompressed, type Generator } from './search.js';
import { describeCodec, withGain, type CompressionDetails } from './section.js';

export interface CodecOptions extends CodecChoice, Omit<ScanChainOptions, 'chains' | 'mixClocks' | 'clock'> {
  /** How many scan inputs, and scan outputs. Default: one for each of the `inputs` or `outputs`, or else 1. */
  readonly channels?: number;
}

export interface CompressionOptions extends CodecOptions, FaultModelOptions {}

/** The model with full scan, and with a decompressor and a compactor around its chains, which stay as the bypass. */
export function addCompressedScan(model: TestModel, options: CodecOptions = {}): TestModel {
  const scanned = addScanChains(model, { ...options, chains: options.channels, mixClocks: true });
  const { design, codec } = insertCodec(scanned, options);
  const chip = withDesign(scanned, design, { onWarning: options.onWarning });
  const [source, before, after] = measureAreas(
    [model.source, scanned, chip].map(({ circuit }) => circuit.design),
  ).areas;
  const { details, section } = describeCodec(codec, source > 0 ? (after - before) / source : 0);
  const notes = {
    details: { ...chip.notes?.details, codec: details },
    sections: [...(chip.notes?.sections ?? []), section],
  };
  return changeModel(chip, { notes });
}

function generatorOf(faultModel: FaultModel = stuckAtFaults()): Generator {
  if (faultModel.target && ['stuck-at', 'transition'].includes(faultModel.name)) return faultModel as Generator;
  const message = `${faultModel.name} tests cannot be compressed`;
  throw new InputError({
    code: 'not-applicable',
    message,
    remedy: 'Use stuck-at or transition faults, or leave out --channels.',
  });
}

/** In a capture cycle, a pulse with the codec on would shift the mask. */
function withCodecOff(model: TestModel, { enable }: ScanCodec): TestModel {
  const { circuit } = model;
  const constraints = new Map([...(circuit.testMode?.constraints ?? []), [enable, 0] as const]);
  return changeModel(model, { circuit: { ...circuit, testMode: { ...circuit.testMode, constraints } } });
}

/** Whether nothing but the codec's enable and its state is out of the tests' hands. */
function isOtherwiseFree(
  { circuit: { netlist, unknowns }, constraints, access }: TestModel,
  { prefix }: ScanCodec,
): boolean {
  const own = netlist.flipFlops.filter((net) => netlist.names[net].startsWith(prefix));
  return constraints.size + unknowns.length === 0 && access.scanned.length + own.length === netlist.flipFlops.length;
}

/** The engine's proofs are about capture cycles. A stuck line of the codec may yet show in a scan, but a slow one cannot. */
function restateCodecFaults(model: TestModel, codec: ScanCodec, { list, faults, stopped }: Findings): void {
  const isSlow = faults.model === 'transition';
  const reason = isSlow ? FaultReason.PinConstraint : stopped ? stopReason(stopped) : FaultReason.None;
  const isToBlame = !isSlow && isOtherwiseFree(model, codec);
  faults.status.forEach((verdict, index) => {
    if (verdict !== FaultStatus.Constrained) return;
    const place = placeOf(model.circuit, list, index);
    if (isToBlame || place.startsWith(codec.prefix) || place === codec.enable)
      [faults.status[index], faults.reason[index]] = [statusOf(reason), reason];
  });
}

/** Tests for a model that `addCompressedScan` has made. */
export function generateCompressed(model: TestModel, options: FaultModelOptions): Promise<TestRun> {
  const [budget, generator, { codec }] = [
    new Budget(options),
    generatorOf(options.faultModel),
    model.access.trace.protocol,
  ];
  if (!codec) throw new Error('the model has no codec');
  const chip = generator.writesLatches ? withLatchStates(model) : model;
  const search = async (faults: LineFaults): Promise<Findings> => {
    const found = await searchCompressed(withCodecOff(chip, codec), codec, generator, faults, {
      ...options,
      ...budget.remaining,
    });
    restateCodecFaults(chip, codec, found);
    return found;
  };
  return decideFaults(chip, generator, search, options);
}

/**
 * Inserts that, and generates stuck-at or transition tests through it. Those that the decompressor cannot make go through
 * the bypass. Rajski, Tyszer, Kassab and Mukherjee, "Embedded deterministic test", 2004.
 */
export async function applyCompressedScan(
  model: TestModel,
  options: CompressionOptions = {},
): Promise<TestRun<TestDetails & { readonly compression: CompressionDetails }>> {
  const [budget, faultModel] = [new Budget(options), generatorOf(options.faultModel)];
  const chip = addCompressedScan(model, options);
  const run = await generateCompressed(chip, { ...options, ...budget.remaining, faultModel });
  return withGain({ ...run, details: { ...run.details, enhanced: chip.circuit.design.scan?.enhanced } });
}
