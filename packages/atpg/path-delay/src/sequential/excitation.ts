import type { SequentialKernel } from '@analysis/structure';
import { solveTargets } from '@atpg/stuck-at';
import { FAST, unrollLaunch } from '@atpg/transition/internal';
import { FaultStatus, type Sensitization } from '@core/faults';
import { pathsOf, type Run } from './search.js';
import { segmentModel } from './segment-model.js';

/**
 * The faults that the duplex combinational circuit may excite: the launch and the fast cycle from any state, with every
 * flip-flop observed. The others are proved to have no test of the kind.
 */
export async function excitable(
  run: Run,
  kernel: SequentialKernel,
  members: readonly number[],
  kind: Sensitization,
): Promise<Set<number>> {
  const { options, budget } = run;
  const { netlist } = kernel;
  const possible = new Set<number>();
  if (members.length === 0) return possible;
  const unrolling = unrollLaunch(kernel, options, FAST - 1);
  netlist.outputs.forEach((_, index) => unrolling.observeOutput(index, FAST));
  for (const net of netlist.flipFlops) unrolling.observeCapture(net, FAST);
  const model = segmentModel(netlist, { unrolling, lineOf: (line) => line }, pathsOf(run, members), kind);
  for (const round of [0, 1] as const) {
    const { list, owners } = model.targets(round, (segment) => !possible.has(members[segment]));
    if (owners.length === 0) continue;
    const { status } = await solveTargets(model.unrolled.netlist, list, { ...budget.remaining, effort: 'fast' });
    owners.forEach((segment, target) => status[target] === FaultStatus.Untestable || possible.add(members[segment]));
  }
  return possible;
}
