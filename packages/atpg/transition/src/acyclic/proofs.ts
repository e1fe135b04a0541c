import { classifyKernel, kernelOf, type SequentialKernel } from '@analysis/structure';
import { timeExpansionModel } from '@atpg/sequential/internal';
import { solveTargets } from '@atpg/stuck-at';
import { findImpossible } from '@atpg/stuck-at/internal';
import { Budget } from '@core/execution';
import { FaultStatus, type StuckAt } from '@core/faults';
import type { Prover } from '../explain.js';
import type { TransitionOptions } from '../options.js';
import { FAST, frameModel, unrollLaunch, withLaunches, type FrameModel } from './frame-model.js';

/** The launch and the fast cycle, from any state and with every flip-flop observed. What has no test here has none at all. */
function openModel(kernel: SequentialKernel, faults: Int32Array, options: TransitionOptions): FrameModel {
  const { outputs, flipFlops } = kernel.netlist;
  const unrolling = unrollLaunch(kernel, options, FAST - 1);
  if (!options.maskOutputs) outputs.forEach((_, index) => unrolling.observeOutput(index, FAST));
  for (const net of flipFlops) unrolling.observeCapture(net, FAST);
  return withLaunches(kernel, unrolling, [...faults]);
}

/** The faults but those that two cycles already show to have no test. One short proof here saves one in every frame. */
export async function screenFaults(
  kernel: SequentialKernel,
  faults: Int32Array,
  options: TransitionOptions,
): Promise<Set<StuckAt>> {
  const model = openModel(kernel, faults, options);
  const impossible = await findImpossible(model.unrolled.netlist, model.targets, options);
  return new Set(model.faults.filter((_, index) => impossible[index] === 0));
}

/** Proves with no input held. That is exact unless it closes loops, as through a hold multiplexer: then two cycles must do. */
export const proveUnheld: Prover = async (netlist, faults, options) => {
  const budget = new Budget(options);
  const kernel = kernelOf(netlist, { scanned: options.scanned });
  const possible = new Set<StuckAt>();
  const search = async (model?: FrameModel): Promise<void> => {
    if (!model) return;
    const { status } = await solveTargets(model.unrolled.netlist, model.targets, { ...options, ...budget.remaining });
    model.faults.forEach((fault, index) => status[index] === FaultStatus.Untestable || possible.add(fault));
  };
  if (classifyKernel(kernel).structure === 'cyclic') {
    await search(openModel(kernel, faults, options));
  } else {
    const screened = [...(await screenFaults(kernel, faults, options))];
    const expansion = timeExpansionModel(kernel);
    for (let frame = 0; frame < expansion.span; frame++) {
      const open = screened.filter((fault) => !possible.has(fault));
      await search(frameModel(kernel, expansion, frame, open, options));
    }
  }
  return Array.from(faults, (fault) => !possible.has(fault));
};
