import { solveTargets, type GenerateResult } from '@atpg/stuck-at';
import { equationsOfFrames } from '@atpg/stuck-at/internal';
import { Budget } from '@core/execution';
import { collapseFaults, FaultStatus, listStuckAtFaults, packTargets } from '@core/faults';
import type { Netlist } from '@core/netlist';
import { withDesignLimits } from '@core/netlist/internal';
import { explainImpossible } from './explain.js';
import type { TransitionOptions } from './options.js';
import { CAPTURE, transitionTarget, twoFrames } from './two-frames.js';
import { judge } from './verdicts.js';

async function solve(
  netlist: Netlist,
  faults: Int32Array,
  options: TransitionOptions,
): Promise<Pick<GenerateResult, 'tests' | 'stopped' | 'phases'> & { impossible: boolean[] }> {
  const frames = twoFrames(netlist, options);
  const targets = Array.from(faults, (fault) => transitionTarget(netlist, frames.model, fault, CAPTURE));
  const { vectors, status, stopped, phases } = await solveTargets(
    frames.model.netlist,
    packTargets(targets.filter((target) => target !== undefined)),
    { ...options, equations: equationsOfFrames(options.encoding, frames.model.inputs) },
  );
  let next = 0;
  return {
    tests: frames.testsOf(vectors),
    impossible: targets.map((target) => !target || status[next++] === FaultStatus.Untestable),
    stopped,
    phases,
  };
}

/**
 * A small, complete set of transition tests of two cycles, the second at the rated clock, for a combinational or scanned
 * circuit. A flip-flop that is not scanned is unknown in the first cycle.
 */
export async function generateTransitionTests(
  netlist: Netlist,
  given: TransitionOptions = {},
): Promise<GenerateResult> {
  const options = withDesignLimits(netlist, given);
  const budget = new Budget(options);
  const { faults = listStuckAtFaults(netlist), scanned = netlist.flipFlops } = options;
  const classes = collapseFaults(netlist, faults, 'transition');
  const { tests, impossible, stopped, phases } = await solve(netlist, classes.representatives, {
    ...options,
    ...budget.remaining,
  });
  const lost = Int32Array.from(impossible.keys()).filter((index) => impossible[index]);
  const explained = await explainImpossible(
    netlist,
    lost.map((index) => classes.representatives[index]),
    {
      ...options,
      ...budget.remaining,
      encoding: undefined,
      hasUnknownState: scanned.length < netlist.flipFlops.length,
    },
    async (...problem) => (await solve(...problem)).impossible,
  );
  const reasons = new Uint8Array(impossible.length);
  lost.forEach((index, position) => (reasons[index] = explained[position]));
  // The engine also gives up a fault whose test a decompressor cannot load.
  const { abortLimit = options.encoding ? 0 : undefined } = options;
  return { ...(await judge(netlist, faults, { tests, classes, reasons, stopped, abortLimit })), phases };
}
