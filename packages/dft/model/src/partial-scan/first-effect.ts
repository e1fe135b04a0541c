import type { SequentialKernel } from '@analysis/structure';
import { Unrolling } from '@atpg/sequential';
import { workingSource } from '@atpg/sequential/internal';
import { solveTargets, type EngineOptions } from '@atpg/stuck-at';
import { faultLine, FaultStatus, singleFaultTargets, stuckAt, stuckValue } from '@core/faults';
import { GateType, isSource, lineNet } from '@core/netlist';
import type { TestSet } from '@core/patterns';
import { faultCone } from './fault-cone.js';
import { testsOfVectors } from './model-tests.js';

/**
 * Looks for a first cycle in which each fault has any effect: the kernel works until then, and that cycle may also shift
 * or idle. A fault with none is impossible. If the effect is on a port or a scanned flip-flop, the result is a test.
 */
export async function findFirstEffects(
  kernel: SequentialKernel,
  faults: Int32Array,
  options: EngineOptions,
): Promise<{ tests: TestSet; impossible: boolean[] }> {
  const { netlist, scanned, cut } = kernel;
  const unrolling = new Unrolling(netlist, {
    source: (net, time) =>
      time === 0 && netlist.types[net] === GateType.Input ? GateType.Input : workingSource(kernel, net),
    cut,
    uncut: (time) => time === 0,
  });
  const isSeen = Array.from(faults, (fault) => {
    const cone = faultCone(netlist, fault);
    const flipFlops = cone.filter((net) => isSource(netlist.types[net]));
    const nets = [lineNet(netlist, faultLine(fault)), ...cone.filter((net) => !isSource(netlist.types[net]))];
    for (const net of flipFlops) unrolling.observeCapture(net, 0);
    for (const net of nets) if (netlist.outputIndex[net] >= 0) unrolling.observeOutput(netlist.outputIndex[net], 0);
    unrolling.copy(nets.at(1) ?? nets[0], 0);
    return flipFlops.every((net) => scanned[net] === 1);
  });
  const model = unrolling.build();
  const sites = faults.map((fault) => stuckAt(model.lineAt(faultLine(fault), 0) ?? 0, stuckValue(fault)));
  const solve = (list: Int32Array): ReturnType<typeof solveTargets> =>
    solveTargets(model.netlist, singleFaultTargets(list), options);
  const [all, seen] = [await solve(sites), await solve(sites.filter((_, index) => isSeen[index]))];
  return {
    tests: testsOfVectors(kernel, model, seen.vectors),
    impossible: Array.from(all.status, (status: FaultStatus) => status === FaultStatus.Untestable),
  };
}
