import { classifyKernel, type SequentialKernel } from '@analysis/structure';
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
import { scanAccess, type AccessOptions } from './access.js';
import { assignBlame, type UnknownCost } from './blame.js';
import { creditChainTest } from './chain-test.js';
import { creditFrozen } from './frozen.js';
import { generateKernelTests } from './partial.js';
import { withStoppedClocks } from './stopped-clocks.js';

export interface ScanTestOptions
  extends AccessOptions, Omit<AcyclicOptions, 'faults'>, Pick<SequentialOptions, 'start' | 'schedules'> {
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
