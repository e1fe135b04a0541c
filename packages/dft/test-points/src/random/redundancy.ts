// Faults that have no test deserve no point, and do not count against the test coverage.
import { findImpossible } from '@atpg/stuck-at/internal';
import type { Budget } from '@core/execution';
import { collapseFaults, faultLine, singleFaultTargets } from '@core/faults';
import { faninCone, GateType, lineNet, withSources } from '@core/netlist';
import type { Subject } from './subject.js';

/** Has the engine try some faults, and takes those that it proves untestable out of the subject's weights. */
export async function dropUntestable(subject: Subject, faults: Int32Array, budget: Budget): Promise<void> {
  if (faults.length === 0) return;
  const { netlist } = subject;
  // A proof must hold for any values of the held inputs and the unknown sources.
  const unknown = [...netlist.types.keys()].filter((net) => netlist.types[net] === GateType.Unknown);
  const free = withSources(netlist, new Map(unknown.map((net) => [net, GateType.Input])));
  const { representatives, classOf } = collapseFaults(free, faults);
  const impossible = await findImpossible(free, singleFaultTargets(representatives), budget.quietly);
  // A fault that reaches a latch or a black box may have a test on the chip, which the netlist cannot show.
  const isHidden = faninCone(netlist, netlist.hidden);
  for (const fault of faults.filter((_, index) => impossible[classOf[index]] === 1)) {
    subject.isHopeless[fault] = 1;
    if (isHidden[lineNet(netlist, faultLine(fault))] === 0) subject.weights[fault] = 0;
  }
}
