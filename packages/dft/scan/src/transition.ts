import { classifyKernel, kernelOf } from '@analysis/structure';
import type { GenerateResult } from '@atpg/stuck-at';
import {
  generateAcyclicTransitionTests,
  generateTransitionTests,
  type AcyclicTransitionDetails,
  type TransitionOptions,
} from '@atpg/transition';
import type { Circuit } from '@core/design';
import { InputError } from '@core/diagnostics';
import { scanAccess, type ScanAccess } from './access.js';
import { checkLaunch, delayOptions, finishDelayTests } from './delay-tests.js';
import type { ScanTestOptions, ScanTestResult } from './generate.js';
import { withLateClocks } from './late-clocks.js';
import { withoutIdleCaptures, type DelayModel } from './no-pulse.js';

export interface ScanTransitionOptions
  extends
    Omit<TransitionOptions, 'faults' | 'clocks' | 'enables' | 'hidden'>,
    Pick<ScanTestOptions, 'trace' | 'faults'> {}

export interface ScanTransitionResult extends Omit<ScanTestResult, 'details'> {
  /** The models of the kernel, if there is one. */
  readonly transition?: AcyclicTransitionDetails;
}

type Generated = GenerateResult & { readonly details?: AcyclicTransitionDetails };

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
  const { faults: list = circuit.faults } = options;
  const access = scanAccess(circuit, options);
  checkLaunch(access, options);
  checkKernel(access);
  const { scanned, hidden, held, kernel } = access;
  const generate = ({ netlist, netOf }: DelayModel, faults: Int32Array): Promise<Generated> => {
    const all = { ...options, ...delayOptions(circuit, access, options), faults, hidden: hidden.map(netOf) };
    return kernel
      ? generateAcyclicTransitionTests(kernelOf(netlist, { scanned, held }), all)
      : generateTransitionTests(netlist, all);
  };
  const result = await withLateClocks(circuit, list.faults, (faults) =>
    withoutIdleCaptures(circuit, held, faults, generate),
  );
  return { ...finishDelayTests(circuit, access, options, result), transition: result.details };
}
