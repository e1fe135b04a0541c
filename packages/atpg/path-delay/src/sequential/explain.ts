import { kernelOf } from '@analysis/structure';
import { solveTargets } from '@atpg/stuck-at';
import { FAST, unrollLaunch } from '@atpg/transition';
import { FaultReason, FaultStatus } from '@core/faults';
import { REASONS } from '../classify.js';
import { pathsOf, type Run } from './search.js';
import { segmentModel } from './segment-model.js';

/** The faults that may have a test if no input is held. A free clock closes a loop at every flip-flop, so two cycles must do. */
async function possibleUnheld(run: Run, members: readonly number[]): Promise<Set<number>> {
  const { listing, options, budget } = run;
  const { netlist } = run.kernel;
  const unrolling = unrollLaunch(kernelOf(netlist, { scanned: options.scanned }), options, FAST - 1);
  netlist.outputs.forEach((_, index) => unrolling.observeOutput(index, FAST));
  for (const net of netlist.flipFlops) unrolling.observeCapture(net, FAST);
  const model = segmentModel(netlist, { unrolling, lineOf: (line) => line }, pathsOf(run, members), listing.weakest);
  const possible = new Set<number>();
  for (const round of [0, 1] as const) {
    const { list, owners } = model.targets(round, (segment) => !possible.has(members[segment]));
    if (owners.length === 0) continue;
    const { status } = await solveTargets(model.unrolled.netlist, list, { ...budget.remaining, effort: 'fast' });
    owners.forEach((segment, target) => status[target] === FaultStatus.Untestable || possible.add(members[segment]));
  }
  return possible;
}

/** Why each of some faults has no test, as was proved. A proof that held an input says nothing about its other value. */
export async function explainImpossible(run: Run, members: readonly number[]): Promise<Map<number, FaultReason>> {
  const { kernel, listing, options } = run;
  const { netlist, constants } = kernel;
  const { classifier, list, census, weakest } = listing;
  const isUnknown = netlist.hasUnknowns || Boolean(options.hidden?.length);
  if (isUnknown || census.constrained)
    return new Map(members.map((fault) => [fault, isUnknown ? FaultReason.UnknownValue : FaultReason.PinConstraint]));

  const reasons = new Map<number, FaultReason>();
  const lost: number[] = [];
  for (const fault of members) {
    // Selected paths are known to have a test with enhanced scan, but given ones are not.
    const kind = typeof options.paths === 'object' ? await classifier.classify(list.at(fault), weakest) : weakest;
    if (kind !== undefined && kind > weakest) reasons.set(fault, REASONS[kind]);
    else lost.push(fault);
  }
  const holdsInput = netlist.inputs.some((net) => constants[net] >= 0);
  const possible = holdsInput && lost.length > 0 ? await possibleUnheld(run, lost) : undefined;
  for (const fault of lost)
    reasons.set(fault, possible?.has(fault) ? FaultReason.PinConstraint : FaultReason.SequentiallyRedundant);
  return reasons;
}
