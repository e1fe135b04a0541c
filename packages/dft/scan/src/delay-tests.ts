// What transition and path-delay tests through scan chains share.
import type { GenerateResult } from '@atpg/stuck-at';
import type { TransitionOptions } from '@atpg/transition';
import type { Circuit } from '@core/design';
import { InputError } from '@core/diagnostics';
import { scanTests } from '@sim/fault/internal';
import { workingInputs, type ScanAccess } from './access.js';
import { assignBlame } from './blame.js';
import type { ScanTestResult } from './generate.js';

export function checkLaunch({ trace }: ScanAccess, { launch }: Pick<TransitionOptions, 'launch'>): void {
  if (trace && launch === 'enhanced') {
    throw new InputError({
      code: 'not-applicable',
      message: 'a chain cannot load a second vector between the launch and the capture',
      remedy: 'Use --launch broadside or skewed-load, or insert enhanced scan with "tauforge dft scan --enhanced".',
    });
  }
}

/** What a circuit's clocks and chains add to the options. Every clock pulses, unless a constraint stops it. */
export function delayOptions(
  circuit: Circuit,
  { trace, scanned, hidden }: ScanAccess,
  { constraints }: Pick<TransitionOptions, 'constraints'>,
): Omit<TransitionOptions, 'faults'> {
  const pulsing = workingInputs(circuit, { constraints });
  return { constraints: pulsing, scanned, hidden, clocks: circuit.clocks, enables: trace?.enables };
}

/** Puts the chain test before the tests, and names what constrains the faults that have none. */
export function finishDelayTests(
  circuit: Circuit,
  { scanned, leading, kernel }: ScanAccess,
  { constraints = new Map<number, 0 | 1>() }: Pick<TransitionOptions, 'constraints'>,
  { tests, faults, stopped }: GenerateResult,
): Omit<ScanTestResult, 'details'> {
  const { netlist } = circuit;
  const { causes, unknowns } = assignBlame(circuit, new Set(kernel ? netlist.flipFlops : scanned), constraints, faults);
  return {
    tests: { ...tests, tests: [...scanTests(netlist, leading, scanned).tests, ...tests.tests] },
    faults: { ...faults, causes, test: faults.test.map((test) => (test < 0 ? test : test + leading.length)) },
    stopped,
    unknowns,
    kernel,
  };
}
