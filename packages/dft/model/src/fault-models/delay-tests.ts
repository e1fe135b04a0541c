// What transition and path-delay tests share.
import type { GenerateResult } from '@atpg/stuck-at';
import type { Launch, TransitionOptions } from '@atpg/transition';
import { runningInputs, type Circuit } from '@core/design';
import { InputError } from '@core/diagnostics';
import { scanTests } from '@sim/fault/internal';
import type { SearchAccess } from '../access.js';
import type { TestModel } from '../model.js';

export type LaunchOptions = Pick<TransitionOptions, 'launch' | 'holdInputs' | 'maskOutputs'>;

/** With the second state in the chain, an enhanced test is a broadside test of the design. Other chains cannot make one. */
export function launchOf({ circuit, access }: TestModel, { launch }: LaunchOptions): Launch | undefined {
  if (launch !== 'enhanced' || !access.usesChains) return launch;
  if (circuit.design.scan?.enhanced) return 'broadside';
  throw new InputError({
    code: 'not-applicable',
    message: 'a chain cannot load a second vector between the launch and the capture',
    remedy: 'Use --launch broadside or skewed-load, or insert enhanced scan with "tauforge dft scan --enhanced".',
  });
}

/** What a circuit's clocks and chains add to the options. Every clock pulses, unless a constraint stops it. */
export function delayOptions(
  circuit: Circuit,
  { trace, scanned }: Pick<SearchAccess, 'trace' | 'scanned'>,
): Omit<TransitionOptions, 'faults'> {
  const { clocks, netlist } = circuit;
  return { constraints: runningInputs(circuit), scanned, hidden: netlist.hidden, clocks, enables: trace?.enables };
}

/** Puts the chain test before the tests. It is slow, and so implies no delay fault. */
export function withChainTest(
  { netlist }: Circuit,
  { scanned, leading }: SearchAccess,
  { tests, faults, stopped }: GenerateResult,
): GenerateResult {
  return {
    tests: { ...tests, tests: [...scanTests(netlist, leading, scanned).tests, ...tests.tests] },
    faults: { ...faults, test: faults.test.map((test) => (test < 0 ? test : test + leading.length)) },
    stopped,
  };
}
