import type { ScanTrace } from '@analysis/rules';
import { generateTests, type EngineOptions, type GenerateResult } from '@atpg/stuck-at';
import type { Circuit } from '@core/design';
import type { FaultList } from '@core/faults';
import { assignBlame, type UnknownCost } from './blame.js';
import { chainTests, creditChainTest } from './chain-test.js';
import { withStoppedClocks } from './stopped-clocks.js';

export interface ScanTestOptions extends EngineOptions {
  /** The chains to test through. Without any, every flip-flop counts as scanned. */
  readonly trace?: ScanTrace;
  /** Inputs that keep one value in every test. */
  readonly constraints?: ReadonlyMap<number, 0 | 1>;
  /** Default: the circuit's. */
  readonly faults?: FaultList;
}

export interface ScanTestResult extends GenerateResult {
  readonly unknowns: readonly UnknownCost[];
}

/** Stuck-at tests for a circuit with scan, which begin with a chain test if it has chains. */
export async function generateScanTests(circuit: Circuit, options: ScanTestOptions = {}): Promise<ScanTestResult> {
  const { netlist } = circuit;
  const { trace, constraints = new Map<number, 0 | 1>(), faults: list = circuit.faults } = options;
  const chained = new Set(trace?.protocol.chains.flatMap(({ cells }) => cells.map(({ name }) => name)));
  const scanned = netlist.flipFlops.filter((net) => chained.size === 0 || chained.has(netlist.names[net]));
  const leading = trace && chained.size > 0 ? chainTests(netlist, scanned, trace.protocol) : [];
  const hidden = [...circuit.unknowns, ...circuit.openLatches].flatMap((source) => source.hidden);
  const result = await withStoppedClocks(circuit, list.faults, (faults) =>
    generateTests(netlist, { ...options, faults, scanned, leading, hidden }),
  );

  if (trace && chained.size > 0) creditChainTest(trace, result.tests, list, result.faults);
  const { causes, unknowns } = assignBlame(circuit, new Set(scanned), constraints, result.faults);
  return { ...result, faults: { ...result.faults, causes }, unknowns };
}
