import type { ScanTrace } from '@analysis/rules';
import { generateTests, type EngineOptions, type GenerateResult } from '@atpg/stuck-at';
import type { Circuit } from '@core/design';
import { FaultPart, FaultReason, FaultStatus, faultLine, type FaultList } from '@core/faults';
import type { Netlist } from '@core/netlist';
import type { TestProtocol } from '@core/patterns';
import { assignBlame, type UnknownCost } from './blame.js';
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

/**
 * Shifts 0110… through every chain. An explicit clock stays idle, so the chains give back what they got; an implicit one
 * shifts once more. A chain of one cell needs a second test to see both values.
 */
function chainTests(netlist: Netlist, scanned: Int32Array, { chains, shift, clocks }: TestProtocol): string[] {
  const inputs = Array.from(netlist.inputs, (net) =>
    clocks.includes(netlist.names[net]) ? 0 : (shift.get(netlist.names[net]) ?? 0),
  );
  return (chains.some(({ cells }) => cells.length < 3) ? [0, 1] : [0]).map((flip) => {
    const loads = new Map(
      chains.flatMap(({ cells }) =>
        cells.map(({ name, inverted }, index) => [name, (((index + 1) >> 1) & 1) ^ Number(inverted) ^ flip]),
      ),
    );
    return [...inputs, ...Array.from(scanned, (net) => loads.get(netlist.names[net]))].join('');
  });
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

  const { status, reason, test } = result.faults;
  list.faults.forEach((fault, index) => {
    const missed = status[index] === FaultStatus.Constrained || status[index] === FaultStatus.Aborted;
    if (!missed || list.parts[index] === FaultPart.Logic || !trace?.lines.has(faultLine(fault))) return;
    [status[index], reason[index], test[index]] = [FaultStatus.Implied, FaultReason.ChainTest, 0];
  });
  const { causes, unknowns } = assignBlame(circuit, new Set(scanned), constraints, result.faults);
  return { ...result, faults: { ...result.faults, causes }, unknowns };
}
