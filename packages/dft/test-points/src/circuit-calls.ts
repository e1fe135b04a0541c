import { traceChains, type ScanTrace } from '@analysis/rules';
import type { Circuit } from '@core/design';
import type { Diagnostic } from '@core/diagnostics';
import { prepare, withScanned, type NonScanOptions, type NonScanResult } from '@dft/model';
import { applyToCircuit } from '@dft/model/internal';
import { placeAndTest, type PointOptions } from './apply.js';
import type { TestPointDetails } from './section.js';

export interface TestPointOptions extends NonScanOptions, PointOptions {
  /** The flip-flops to scan as well. Chains are inserted, unless the design has them. Default: none. */
  readonly scanned?: Int32Array;
  readonly trace?: ScanTrace;
}

export interface TestPointResult extends NonScanResult<{ readonly testPoints: TestPointDetails }> {
  /** The chains of the new circuit. */
  readonly trace: ScanTrace;
  readonly warnings: readonly Diagnostic[];
}

/** `applyTestPoints`, for a circuit in place of a model. */
export async function insertTestPoints(source: Circuit, options: TestPointOptions = {}): Promise<TestPointResult> {
  const { scanned = new Int32Array(), trace } = options;
  const enable = [...(trace?.enables.keys() ?? [])].at(0);
  const scanEnable = enable === undefined ? undefined : source.netlist.names[enable];
  const result = await applyToCircuit(
    placeAndTest,
    withScanned(prepare(source, { ...options, scanEnable }), { scanned }),
    options,
  );
  const { circuit } = result;
  return { ...result, trace: traceChains(circuit, { enable: circuit.netlist.find(scanEnable ?? '') }) };
}
