// A broken port often leaves a pin floating, a flip-flop at its power-up value or the logic on its pins. All of those are
// unknown to a simulation, but steady on a chip. So such a fault counts if it is shown with each of some choices for them.
import { portNets } from '@core/design/internal';
import type { Budget } from '@core/execution';
import { GateType, withSources } from '@core/netlist';
import type { JtagPort, TestProtocol, TestSet } from '@core/patterns';
import { countPortCycles } from '@io/patterns/internal';
import { gradeTests } from '@sim/fault';
import type { KernelCycle } from '@sim/fault/internal';
import { findEscapes, TRIALS, trialValues } from '../chip/escapes.js';
import { asSimulated, copiesOf, outputNames, withSwitches } from '../chip/sites.js';
import { isCompressed } from '../codec/observed.js';
import { cyclesAtPort } from './cycles.js';
import type { Subject } from './port-alone.js';

/** The tests of the logic are followed for so many nets times cycles, but for no fewer scans. */
const [MOST_WORK, FEWEST_SCANS] = [2e7, 3];

type Protocol = TestProtocol & { readonly jtag: JtagPort };

/** Gives the inputs that the tests leave unknown these values. */
function* withPins(cycles: Iterable<KernelCycle>, pins: string): Generator<KernelCycle> {
  for (const [stimulus, compared] of cycles) yield [stimulus.replace(/X/g, (_, at: number) => pins[at]), compared];
}

/** Those of a subject's faults that are `open`, by their indices in the whole list, each with all its copies. */
function switchedFaults(
  { circuit, list, indices }: Subject,
  open: ReadonlySet<number>,
): ReturnType<typeof withSwitches> & { members: number[] } {
  const places = [...indices.keys()].filter((at) => open.has(indices[at]));
  const sets = places.map((at) => copiesOf(circuit, list, at).map((fault) => asSimulated(circuit, fault)));
  return { ...withSwitches(circuit.netlist, sets), members: places.map((at) => indices[at]) };
}

/** Takes the faults that the first cycles of a subject's tests show in one trial out of `open`. */
async function dropShown(
  subject: Subject,
  protocol: Protocol,
  trial: number,
  most: number,
  open: Set<number>,
  budget: Budget,
): Promise<void> {
  const { circuit, tests } = subject;
  const { netlist, faults, members } = switchedFaults(subject, open);
  if (members.length === 0) return;
  const [ports, level] = [portNets(circuit.design), trial % 2 === 0 ? GateType.Zero : GateType.One] as const;
  const floats = circuit.unknowns.flatMap(({ cause, name, net }) =>
    cause === 'tri-state-bus' && ports.has(name) ? net : [],
  );
  const levels = [...floats, ...(subject.cuts ?? [])].map(
    (net) => [netlist.find(circuit.netlist.names[net]) ?? 0, level] as const,
  );
  const steady = { netlist: withSources(netlist, new Map(levels)), faults };
  const values = trialValues(netlist.inputs.length + netlist.flipFlops.length, trial);
  const state = values.slice(netlist.inputs.length);
  const cycles = withPins(cyclesAtPort(circuit.netlist, tests, protocol, protocol.jtag, state), values);
  const escapes = new Set(await findEscapes(steady, [...members.keys()], cycles, state, most, budget));
  members.forEach((index, at) => escapes.has(at) || open.delete(index));
}

/** The cycles up to the end of a codec's own tests, which are the first compressed ones: one for each mask. */
function cyclesForCodec(set: TestSet, protocol: Protocol): number {
  if (!protocol.codec) return 0;
  const end = set.tests.findIndex(isCompressed) + protocol.codec.channels[0].chains.length + 1;
  return countPortCycles({ ...set, tests: set.tests.slice(0, end) }, protocol, protocol.jtag);
}

/** Those of some faults, by index, that the tester's own cycles show: those for the `port`, or the first for the `logic`. */
export async function shownByWholeSequence(
  port: Subject,
  logic: Subject | undefined,
  protocol: Protocol,
  indices: readonly number[],
  budget: Budget,
): Promise<number[]> {
  const least = Math.max(
    FEWEST_SCANS * protocol.chains[0].cells.length,
    logic ? cyclesForCodec(logic.tests, protocol) : 0,
  );
  const most = Math.max(least, MOST_WORK / (logic?.circuit.netlist.size ?? 1));
  let shown = [...indices];
  for (let trial = 0; trial < TRIALS; trial++) {
    const open = new Set(shown);
    await dropShown(port, protocol, trial, Infinity, open, budget);
    if (logic) await dropShown(logic, protocol, trial, most, open, budget);
    shown = shown.filter((index) => !open.has(index));
  }
  return shown;
}

/** Those of some faults that leave the transport alone, and that the tests of the logic show whatever the update stages hold. */
export async function shownWithAnyUpdate(
  logic: Subject,
  { prefix }: JtagPort,
  indices: readonly number[],
  budget: Budget,
): Promise<number[]> {
  const { circuit, tests } = logic;
  let shown = [...indices];
  for (const level of '01') {
    const { netlist, faults, members } = switchedFaults(logic, new Set(shown));
    if (members.length === 0) break;
    const filled = (load: string): string =>
      load.replace(/X/g, (value, at: number) => (tests.scan[at].startsWith(prefix) ? level : value));
    const set = {
      ...tests,
      outputs: tests.outputs.map(outputNames(circuit.netlist, netlist)),
      tests: tests.tests.map((test) => test.map((cycle) => ({ ...cycle, load: filled(cycle.load) }))),
    };
    const { test } = (await gradeTests(netlist, set, { ...budget.quietly, faults })).faults;
    shown = members.filter((_, at) => test[at] >= 0);
  }
  return shown;
}
