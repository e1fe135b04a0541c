// What a test must not do to a chip: drive a pin against it, let two drivers fight, or set a loop oscillating.
import type { Circuit } from '@core/design';
import { faninCone, GateType, isSource, NetlistRewriter, type Netlist } from '@core/netlist';
import { bindTests, type TestSet } from '@core/patterns';
import { simulateTests } from '@sim/fault';
import { watchTests } from '@sim/fault/internal';
import { unchanged, type StandIn } from './sites.js';

/** A netlist with more gates, which are 1 while all is well. */
export interface Monitor extends StandIn {
  /** For each input that makes the tester drive a pin, the net that says that the chip does not do so too. */
  readonly pins: readonly { readonly drive: number; readonly isFair: number }[];
  readonly loops: readonly number[];
  /** Buses before the clock edges, and after them. */
  readonly buses: readonly number[];
  readonly laterBuses: readonly number[];
}

export function canContend({ buses = [], loops = [] }: Circuit): boolean {
  return buses.length + loops.length > 0;
}

/** Copies the logic behind some nets for the moment when the `clocked` flip-flops have their new values. */
function afterEdge(
  netlist: Netlist,
  builder: NetlistRewriter,
  cone: Uint8Array,
  clocked: Iterable<number>,
): Int32Array {
  const nets = Int32Array.from(netlist.types.keys());
  for (const net of clocked) nets[net] = netlist.faninOf(net)[0];
  netlist.types.forEach((type: GateType, net) => {
    const inputs = cone[net] === 1 && !isSource(type) ? Array.from(netlist.faninOf(net)) : [];
    if (inputs.every((input) => nets[input] === input)) return;
    nets[net] = builder.gate(
      'later',
      type,
      inputs.map((input) => nets[input]),
    );
  });
  return nets;
}

export function monitorOf(circuit: Circuit, { netlist, lineOf }: StandIn): Monitor {
  const loops = (circuit.loops ?? []).map(lineOf);
  const buses = (circuit.buses ?? []).map(({ tester, pulsed = [], drivers }) => ({
    tester,
    pulsed: pulsed.map(lineOf),
    drivers: drivers.map(({ value, enable }) => [lineOf(enable), lineOf(value)]),
  }));
  const builder = new NetlistRewriter(netlist);
  builder.copy();
  // A tester compares no pin that it drives.
  const drives = new Map(circuit.bidirectionals?.map(({ output, drive }) => [lineOf(output), drive]));
  builder.copyOutputs((net) => {
    const drive = drives.get(net);
    return drive === undefined
      ? net
      : builder.gate('seen', GateType.And, [net, builder.gate('seen', GateType.Not, [drive])]);
  });
  const cone = faninCone(netlist, [...loops, ...buses.flatMap(({ drivers }) => drivers.flat())]);
  const falling = new Set(circuit.registers.flatMap(({ net, edge }) => (edge === 'falling' ? net : [])));
  const clocked = [
    [],
    netlist.flipFlops,
    ...(falling.size > 0 ? [netlist.flipFlops.filter((net) => !falling.has(net))] : []),
  ];
  const moments = clocked.map((flipFlops) => afterEdge(netlist, builder, cone, flipFlops));

  const gate = (type: GateType, ...fanin: number[]): number => builder.gate('monitor', type, fanin);
  const not = (net: number): number => gate(GateType.Not, net);
  const pins = buses.flatMap(({ tester: drive, pulsed, drivers }) => {
    if (drive === undefined) return [];
    const isFree = gate(GateType.Nor, ...pulsed, ...moments.flatMap((at) => drivers.map(([enable]) => at[enable])));
    return { drive, isFair: gate(GateType.Or, isFree, not(drive)) };
  });
  const still = loops.flatMap((net) => moments.map((at) => gate(GateType.Or, at[net], not(at[net]))));
  const [before, ...after] = moments.map((at) =>
    buses
      .filter(({ drivers }) => drivers.length > 1)
      .map(({ drivers }) => {
        // A driver of an unknown value seems to pull both ways, so each is compared only with those before it.
        const levels = drivers.map(([enable, value]) =>
          [at[value], not(at[value])].map((net) => gate(GateType.And, at[enable], net)),
        );
        let [high, low] = levels[0];
        const fights = levels.slice(1).flatMap(([up, down]) => {
          const own = [gate(GateType.And, up, low), gate(GateType.And, down, high)];
          [high, low] = [gate(GateType.Or, high, up), gate(GateType.Or, low, down)];
          return own;
        });
        return builder.gate('monitor', GateType.Nor, fights);
      }),
  );
  const { ids, ...built } = builder.finish();
  const placed = (nets: readonly number[]): number[] => nets.map((net) => ids[net]);
  return {
    netlist: built.netlist,
    lineOf: (line) => built.lineOf(lineOf(line)),
    pins: pins.map(({ drive, isFair }) => ({ drive, isFair: ids[isFair] })),
    loops: placed(still),
    buses: placed(before),
    laterBuses: placed(after.flat()),
  };
}

function withoutResponses({ inputs, scan, tests }: TestSet): TestSet {
  return { inputs, outputs: [], scan, tests: tests.map((test) => test.map((cycle) => ({ ...cycle, outputs: '' }))) };
}

/** The tests in which one of the monitor's nets is not surely 1 in some cycle. */
export function findBreaches({ netlist }: Monitor, set: TestSet, nets: readonly number[]): Set<number> {
  const breaches = new Set<number>();
  if (nets.length === 0) return breaches;
  watchTests(netlist, withoutResponses(set), (test, _, valueOf) => {
    if (nets.some((net) => valueOf(net) !== '1')) breaches.add(test);
  });
  return breaches;
}

/** The inputs that keep the tester off every bidirectional pin. */
export function releasedPins({ bidirectionals = [] }: Circuit): Map<number, 0 | 1> {
  return new Map(bidirectionals.map(({ drive }) => [drive, 0]));
}

/** The same tests, but the tester leaves a pin alone in each cycle in which the chip might drive it, and compares none that it drives. */
export function releasePins(circuit: Circuit, given: TestSet): TestSet {
  if (!circuit.bidirectionals?.length) return given;
  const { netlist, pins } = monitorOf(circuit, unchanged(circuit.netlist));
  const { inputs: columns, outputs } = bindTests(circuit.netlist, given);
  const tests = given.tests.map((cycles) => [...cycles]);
  // A released pin is unknown, which can make a later enable so.
  for (let released = 1; released > 0;) {
    released = 0;
    watchTests(netlist, withoutResponses({ ...given, tests }), (test, cycle, valueOf) => {
      for (const { drive, isFair } of pins) {
        const [own, column] = [tests[test][cycle], columns.indexOf(drive)];
        if (column < 0 || valueOf(isFair) === '1') continue;
        tests[test][cycle] = { ...own, inputs: `${own.inputs.slice(0, column)}0${own.inputs.slice(column + 1)}` };
        released++;
      }
    });
  }
  const simulated = simulateTests(circuit.netlist, { ...given, tests }).tests;
  const drives = new Map(circuit.bidirectionals.map(({ output, drive }) => [output, columns.indexOf(drive)]));
  const masked = (expected: string, actual: string): string[] =>
    Array.from(expected, (value, column) => (value === 'X' ? value : actual[column]));
  return {
    ...given,
    tests: tests.map((cycles, test) =>
      cycles.map((own, cycle) => ({
        ...own,
        outputs: masked(own.outputs, simulated[test][cycle].outputs)
          .map((value, column) => (own.inputs[drives.get(outputs[column]) ?? -1] === '1' ? 'X' : value))
          .join(''),
        capture: masked(own.capture, simulated[test][cycle].capture).join(''),
      })),
    ),
  };
}
