import type { Circuit } from '@core/design';
import { portNets } from '@core/design/internal';
import type { Budget } from '@core/execution';
import type { FaultList } from '@core/faults';
import { GateType, withSources } from '@core/netlist';
import { isPortTest, type JtagPort, type TestProtocol, type TestSet } from '@core/patterns';
import type { KernelCycle } from '@sim/fault/internal';
import { findEscapes, trialValues } from '../chip/escapes.js';
import { asSimulated, copiesOf, withSwitches } from '../chip/sites.js';
import { cyclesAtPort } from './cycles.js';

/** The tests of the logic are followed for so many nets times cycles, but for no fewer scans. */
const [MOST_WORK, FEWEST_SCANS] = [2e7, 5];

/** Gives the inputs that the tests leave unknown these values. */
function* withPins(cycles: Iterable<KernelCycle>, pins: string): Generator<KernelCycle> {
  for (const [stimulus, compared] of cycles) yield [stimulus.replace(/X/g, (_, at: number) => pins[at]), compared];
}

/**
 * Those of some faults, by index, that the tester's own cycles show. A broken port often leaves a pin floating, a flip-flop
 * at its power-up value or the logic on its pins, all of which are unknown to a simulation but steady on a chip. So a
 * fault counts if it is shown with each of four choices for those values.
 */
export async function shownByWholeSequence(
  circuit: Circuit,
  set: TestSet,
  protocol: TestProtocol & { readonly jtag: JtagPort },
  list: FaultList,
  indices: readonly number[],
  budget: Budget,
): Promise<Set<number>> {
  if (indices.length === 0) return new Set();
  const { jtag, chains } = protocol;
  const { netlist, faults } = withSwitches(
    circuit.netlist,
    indices.map((index) => copiesOf(circuit, list, index).map((fault) => asSimulated(circuit, fault))),
  );
  const own = set.tests.reduce((sum, test) => sum + (isPortTest(test) ? test.length : 0), 0);
  const most = own + Math.max(FEWEST_SCANS * chains[0].cells.length, MOST_WORK / netlist.size);
  const cycles = (): Iterable<KernelCycle> => cyclesAtPort(circuit.netlist, set, protocol, jtag);
  const ports = portNets(circuit.design);
  const floats = circuit.unknowns.flatMap(({ cause, name, net }) =>
    cause === 'tri-state-bus' && ports.has(name) ? (netlist.find(circuit.netlist.names[net]) ?? []) : [],
  );
  let open = [...indices.keys()];
  const trials = trialValues(netlist.inputs.length + netlist.flipFlops.length);
  for (const [trial, values] of trials.entries()) {
    if (open.length === 0) break;
    const level = trial % 2 === 0 ? GateType.Zero : GateType.One;
    const steady = { netlist: withSources(netlist, new Map(floats.map((net) => [net, level]))), faults };
    const state = values.slice(netlist.inputs.length);
    const missed = new Set(await findEscapes(steady, open, withPins(cycles(), values), state, most, budget));
    open = open.filter((at) => !missed.has(at));
  }
  return new Set(open.map((at) => indices[at]));
}
