import type { ScanTrace } from '@analysis/rules';
import { classifyKernel, kernelOf, type SequentialKernel } from '@analysis/structure';
import {
  generateSequentialTests,
  type AcyclicDetails,
  type AcyclicOptions,
  type SequentialOptions,
  type SequentialResult,
} from '@atpg/sequential';
import { generateTests } from '@atpg/stuck-at';
import type { Circuit } from '@core/design';
import type { FaultList } from '@core/faults';
import { assignBlame, type UnknownCost } from './blame.js';
import { chainTests, creditChainTest } from './chain-test.js';
import { creditFrozen } from './frozen.js';
import { generateKernelTests } from './partial.js';
import { withStoppedClocks } from './stopped-clocks.js';

export interface ScanTestOptions
  extends Omit<AcyclicOptions, 'faults'>, Pick<SequentialOptions, 'start' | 'schedules'> {
  /** The chains to test through. */
  readonly trace?: ScanTrace;
  /** The flip-flops that the tester loads and reads. Default: those of the chains, or all if there is none. */
  readonly scanned?: Int32Array;
  /** Inputs that keep one value in every test. */
  readonly constraints?: ReadonlyMap<number, 0 | 1>;
  /** How many different tests should detect each fault, if tests are single cycles. Default 1. */
  readonly detect?: number;
  /** Default: the circuit's. */
  readonly faults?: FaultList;
}

export interface ScanTestResult extends SequentialResult {
  readonly unknowns: readonly UnknownCost[];
  /** What the unscanned flip-flops leave, if the tests are sequences. */
  readonly kernel?: SequentialKernel;
  /** The model and the compaction, if that kernel has no loop. */
  readonly details?: AcyclicDetails;
}

/** The inputs while a circuit does its work: the clocks pulse, no chain shifts, and the constraints hold. */
export function workingInputs(
  { clocks }: Circuit,
  { trace, constraints }: Pick<ScanTestOptions, 'trace' | 'constraints'>,
): Map<number, 0 | 1> {
  const idle = Array.from(trace?.enables ?? [], ([net, value]) => [net, value === 1 ? 0 : 1] as const);
  return new Map([...clocks.map((net) => [net, 1] as const), ...idle, ...(constraints ?? [])]);
}

/** How a tester gets at a circuit. */
export interface ScanAccess {
  /** Only if it has chains. */
  readonly trace?: ScanTrace;
  readonly scanned: Int32Array;
  /** The vectors of the chain test. */
  readonly leading: string[];
  readonly hidden: number[];
  readonly held: Map<number, 0 | 1>;
  /** Only if there are unscanned flip-flops, and they keep their values while the chains shift. */
  readonly kernel?: SequentialKernel;
}

export function scanAccess(
  circuit: Circuit,
  options: Pick<ScanTestOptions, 'trace' | 'scanned' | 'constraints'>,
): ScanAccess {
  const { netlist } = circuit;
  const trace = options.trace?.protocol.chains.length ? options.trace : undefined;
  const chained = new Set(trace?.protocol.chains.flatMap(({ cells }) => cells.map(({ name }) => name)));
  const { scanned = netlist.flipFlops.filter((net) => !trace || chained.has(netlist.names[net])) } = options;
  const leading = trace ? chainTests(netlist, scanned, trace.protocol) : [];
  const hidden = [...circuit.unknowns, ...circuit.openLatches].flatMap((source) => source.hidden);
  const isScanned = new Set(scanned);
  const unscanned = netlist.flipFlops.filter((net) => !isScanned.has(net));
  const held = workingInputs(circuit, { trace, constraints: options.constraints });
  const isSequential = unscanned.length > 0 && unscanned.every((net) => trace?.holding.has(net) ?? true);
  const kernel = isSequential ? kernelOf(netlist, { scanned, held }) : undefined;
  return { trace, scanned, leading, hidden, held, kernel };
}

/**
 * Stuck-at tests for a circuit with full scan, partial scan or none. They begin with a chain test if it has chains.
 * Unscanned flip-flops take part in sequences, unless shifting would change them: then they count as unknown.
 */
export async function generateScanTests(circuit: Circuit, options: ScanTestOptions = {}): Promise<ScanTestResult> {
  const { netlist } = circuit;
  const { constraints = new Map<number, 0 | 1>(), faults: list = circuit.faults } = options;
  const { trace, scanned, leading, hidden, held, kernel } = scanAccess(circuit, options);

  const result = await withStoppedClocks(
    circuit,
    list.faults,
    async (faults): Promise<Omit<ScanTestResult, 'unknowns'>> => {
      const all = { ...options, faults, scanned, leading, hidden, trace };
      if (!kernel) return generateTests(netlist, all);
      if (classifyKernel(kernel).structure === 'cyclic')
        return generateSequentialTests(netlist, { ...all, favoured: held });
      return generateKernelTests(circuit, kernel, { ...all, held, parts: list.parts });
    },
  );
  if (trace) creditChainTest(trace, result.tests, list, result.faults);
  if (kernel) await creditFrozen(circuit, result.tests, list, result.faults);
  const { causes, unknowns } = assignBlame(
    circuit,
    new Set(kernel ? netlist.flipFlops : scanned),
    constraints,
    result.faults,
  );
  return { ...result, faults: { ...result.faults, causes }, unknowns, kernel };
}
