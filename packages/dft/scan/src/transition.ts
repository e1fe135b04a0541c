import { classifyKernel } from '@analysis/structure';
import type { GenerateResult } from '@atpg/stuck-at';
import {
  generateAcyclicTransitionTests,
  generateTransitionTests,
  type AcyclicTransitionDetails,
  type TransitionOptions,
} from '@atpg/transition';
import type { Circuit } from '@core/design';
import { InputError } from '@core/diagnostics';
import { scanTests } from '@sim/fault/internal';
import { assignBlame } from './blame.js';
import { scanAccess, type ScanAccess, type ScanTestOptions, type ScanTestResult } from './generate.js';
import { withLateClocks } from './late-clocks.js';

export interface ScanTransitionOptions
  extends
    Omit<TransitionOptions, 'faults' | 'clocks' | 'chains' | 'enables' | 'hidden'>,
    Pick<ScanTestOptions, 'trace' | 'faults'> {}

export interface ScanTransitionResult extends Omit<ScanTestResult, 'details'> {
  /** The models of the kernel, if there is one. */
  readonly transition?: AcyclicTransitionDetails;
}

type Generated = GenerateResult & { readonly details?: AcyclicTransitionDetails };

export function checkLaunch({ trace }: ScanAccess, { launch }: Pick<TransitionOptions, 'launch'>): void {
  if (trace && launch === 'enhanced') {
    throw new InputError({
      code: 'not-applicable',
      message: 'a chain cannot load a second vector between the launch and the capture',
      remedy: 'Use --launch broadside or skewed-load, or insert enhanced scan with "tauforge dft scan --enhanced".',
    });
  }
}

function checkKernel({ kernel }: ScanAccess): void {
  if (kernel && classifyKernel(kernel).structure === 'cyclic') {
    throw new InputError({
      code: 'not-applicable',
      message: 'transition tests need a kernel without loops, but the unscanned flip-flops make one',
      remedy: 'Use --scan acyclic, or "tauforge dft istg" for a controller.',
    });
  }
}

/**
 * Transition tests for a circuit with full scan, or whose unscanned flip-flops make no loop. They begin with a chain test
 * if it has chains; that one is slow, and so implies no transition fault. Throws an `InputError` for any other circuit.
 */
export async function generateScanTransitionTests(
  circuit: Circuit,
  options: ScanTransitionOptions = {},
): Promise<ScanTransitionResult> {
  const { netlist, clocks } = circuit;
  const { constraints = new Map<number, 0 | 1>(), faults: list = circuit.faults } = options;
  const access = scanAccess(circuit, options);
  checkLaunch(access, options);
  checkKernel(access);
  const { trace, scanned, leading, hidden, kernel } = access;
  // Without a pulse the netlist would capture a flip-flop's own late output, which the real one does not.
  const pulsing = new Map([...clocks.map((net) => [net, 1] as const), ...constraints]);
  const { tests, faults, stopped, details } = await withLateClocks(
    circuit,
    list.faults,
    (faults): Promise<Generated> => {
      const all = {
        ...options,
        constraints: pulsing,
        faults,
        scanned,
        hidden,
        clocks,
        chains: trace?.protocol.chains,
        enables: trace?.enables,
      };
      return kernel ? generateAcyclicTransitionTests(kernel, all) : generateTransitionTests(netlist, all);
    },
  );
  const { causes, unknowns } = assignBlame(circuit, new Set(kernel ? netlist.flipFlops : scanned), constraints, faults);
  return {
    tests: { ...tests, tests: [...scanTests(netlist, leading, scanned).tests, ...tests.tests] },
    faults: { ...faults, causes, test: faults.test.map((test) => (test < 0 ? test : test + leading.length)) },
    stopped,
    unknowns,
    kernel,
    transition: details,
  };
}
