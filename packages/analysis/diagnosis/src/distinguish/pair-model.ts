import { Unrolling } from '@atpg/sequential';
import { constraintsOf } from '@core/design';
import { stuckAt, type Requirement, type Target } from '@core/faults';
import { GateType, type Netlist } from '@core/netlist';
import type { Test } from '@core/patterns';
import { workingInputs, type TestModel } from '@dft/model';
import { monitorOf } from '@dft/model/internal';
import type { Defect } from '../simulation/defect.js';
import type { TestPlan } from '../simulation/test-plan.js';
import { withDefects } from './switched.js';

/** The cycles of one scan test side by side, with a switch for each defect. */
export interface PairModel {
  readonly netlist: Netlist;
  /** Met by the vectors under which two of the defects give different responses. */
  targetOf(first: number, second: number): Target;
  /** It expects 0 of every value that is to be compared. */
  testOf(vector: string): Test;
}

/** The inputs that no test changes for a fast cycle. A tester may be unable to. */
function steadyInputs({ set, access }: TestPlan): Set<number> {
  const changes = (column: number): boolean =>
    set.tests.some((test) =>
      test.some(({ fast, inputs }, cycle) => fast && cycle > 0 && inputs[column] !== test[cycle - 1].inputs[column]),
    );
  return new Set(access.inputs.filter((_, column) => !changes(column)));
}

/** With `isAtSpeed` the tests are broadside pairs, and otherwise they have one cycle. */
export function pairModel(model: TestModel, plan: TestPlan, defects: readonly Defect[], isAtSpeed: boolean): PairModel {
  const { access, netlist: own, set } = plan;
  const switched = withDefects(plan, defects);
  const monitor = monitorOf(model.circuit, switched);
  const [{ netlist, lineOf }, times] = [monitor, isAtSpeed ? [0, 1] : [0]];
  const placed = (net: number): number => netlist.find(switched.netlist.names[net]) ?? -1;
  const [switches, fast] = [switched.switches.map(placed), placed(switched.fast)];
  const held = isAtSpeed ? workingInputs(model) : constraintsOf(model.circuit);
  const fixed = new Map(Array.from(held, ([net, value]) => [lineOf(net), value]));
  // An input that every test leaves unknown is out of the tester's reach.
  const driven = access.inputs.filter((_, column) => set.tests.some((test) => test[0].inputs[column] !== 'X'));
  const free = new Set([...[...driven, ...access.scan].map(lineOf), ...switches]);
  const steady = new Set([...[...steadyInputs(plan)].map(lineOf), ...switches]);

  const unrolling: Unrolling = new Unrolling(netlist, {
    source(net, time) {
      const value = net === fast ? time : fixed.get(net);
      if (value !== undefined) return value === 1 ? GateType.One : GateType.Zero;
      if (time > 0 && netlist.types[net] === GateType.FlipFlop) return 'captured';
      if (time > 0 && steady.has(net)) return { from: unrolling.copy(net, 0) };
      return free.has(net) ? GateType.Input : GateType.Unknown;
    },
  });
  const last = times.length - 1;
  const isCompared = (column: number): boolean =>
    set.tests.some((test) => !!test.at(-1)?.fast === isAtSpeed && test.at(-1)?.outputs[column] !== 'X');
  access.outputs.forEach((net, column) => isCompared(column) && unrolling.observeOutput(own.outputIndex[net], last));
  for (const net of access.scan) unrolling.observeCapture(lineOf(net), last);
  const quiet = [...monitor.pins.map(({ isFair }) => isFair), ...monitor.loops];
  const [calm, ons] = [
    times.flatMap((time) => quiet.map((net) => unrolling.copy(net, time))),
    switches.map((net) => unrolling.copy(net, 0)),
  ];
  const { netlist: unrolled, ids, inputs } = unrolling.build();

  const columns = new Map(inputs.map(({ net, time }, column) => [`${net} ${time}`, column]));
  const read = (vector: string, nets: Int32Array, time: number): string =>
    Array.from(nets, (net) => {
      const at = columns.get(`${lineOf(net)} ${steady.has(lineOf(net)) ? 0 : time}`);
      return held.get(net) ?? (at === undefined ? (free.has(lineOf(net)) ? 0 : 'X') : vector[at]);
    }).join('');
  return {
    netlist: unrolled,
    targetOf: (first, second) => ({
      sites: [stuckAt(ids[ons[first]], 0), stuckAt(ids[ons[second]], 1)],
      requires: [
        ...ons.map((net, index): Requirement => ({ net: ids[net], value: index === first ? 1 : 0 })),
        ...calm.map((net): Requirement => ({ net: ids[net], value: 1 })),
      ],
    }),
    testOf: (vector) =>
      times.map((time) => ({
        inputs: read(vector, access.inputs, time),
        load: time === 0 ? read(vector, access.scan, 0) : '-'.repeat(access.scan.length),
        outputs: set.outputs.map((_, column) => (time === last && isCompared(column) ? '0' : 'X')).join(''),
        capture: (time === last ? '0' : 'X').repeat(access.scan.length),
        ...(time > 0 && { fast: true }),
      })),
  };
}
