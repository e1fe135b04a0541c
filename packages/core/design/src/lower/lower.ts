import { FaultPart } from '@core/faults';
import { GateType } from '@core/netlist';
import { unknownInput, type Circuit } from '../circuit.js';
import { OPEN, type Design } from '../design.js';
import { Connections } from './connections.js';
import { ControlAnalysis, findClocks, netsBehindClocks } from './control.js';
import { Draft } from './draft.js';
import { finishCircuit } from './finish.js';
import { InstanceLowering, type BusDriver, type Lowering } from './instance.js';
import { Parts } from './parts.js';

/** What they leave out is taken from the design's own `testMode`. */
export interface LowerOptions {
  /** Inputs that are held during test. They can select a clock or shut off a reset. */
  readonly constraints?: ReadonlyMap<string, 0 | 1>;
  /** Clock inputs, besides those that reach a flip-flop through buffers, inverters and clock gates alone. */
  readonly clocks?: readonly string[];
}

/** A bus has a value when the drivers that are on agree, and is unknown when none is on or they fight. */
function resolveBus({ draft, connections, netOf }: Lowering, net: number, drivers: readonly BusDriver[]): void {
  const name = connections.design.nets[net];
  const wide = (type: GateType, fanin: number[]): number => draft.gate(`${name}$bus`, type, fanin);
  const gate = (type: GateType, ...fanin: number[]): number => wide(type, fanin);
  const high = wide(
    GateType.Or,
    drivers.map(({ value, enable }) => gate(GateType.And, enable, value)),
  );
  const notLow = wide(
    GateType.Nor,
    drivers.map(({ value, enable }) => gate(GateType.And, enable, gate(GateType.Not, value))),
  );
  const hidden = drivers.flatMap(({ value, enable }) => [value, enable]);
  const floating = draft.unknown({ cause: 'tri-state-bus', name, net: draft.freshNet(`${name}$unknown`), hidden });
  draft.builder.drive(netOf[net], GateType.Or, [
    gate(GateType.And, high, notLow),
    gate(GateType.And, floating, gate(GateType.Or, high, notLow)),
  ]);
}

/** Creates the design's nets first, so that they keep their names. */
function declareNets(
  draft: Draft,
  connections: Connections,
  parts: Parts,
  behindClocks: ReadonlySet<number>,
): Int32Array {
  const outputs = new Set(connections.outputs);
  const netOf = Int32Array.from(connections.design.nets, (name, net) => {
    const used =
      connections.isInput(net) ||
      outputs.has(net) ||
      connections.driversOf(net).length + connections.readersOf(net).length > 0;
    draft.part = parts.ofNet(net);
    return used ? draft.freshNet(name) : OPEN;
  });
  draft.part = FaultPart.Clock;
  for (const net of outputs)
    if (behindClocks.has(net)) netOf[net] = draft.freshNet(`${connections.design.nets[net]}$inner`);
  return netOf;
}

function addOutputs({ draft, connections, parts, netOf, behindClocks }: Lowering, clocks: readonly number[]): void {
  for (const net of connections.outputs) {
    const name = connections.design.nets[net];
    const port = draft.builder.net(name);
    if (behindClocks.has(net)) {
      // The tester compares outputs before the pulse, while the netlist has the values during it.
      draft.part = FaultPart.Clock;
      const source = draft.unknown({
        cause: 'clock-as-data',
        name,
        net: draft.freshNet(`${name}$unknown`),
        hidden: [netOf[net]],
      });
      const pulsed = draft.gate(
        `${name}$pulsed`,
        GateType.Or,
        clocks.map((clock) => netOf[clock]),
      );
      draft.builder.drive(port, GateType.Xor, [
        netOf[net],
        draft.gate(`${name}$doubt`, GateType.And, [source, pulsed]),
      ]);
    }
    draft.builder.output(port);
    draft.sites.push({ name, part: parts.ofNet(net), net: port, pin: 'port' });
  }
}

/**
 * The cycle-level circuit of a design, in primitive gates. Whatever cannot be modelled exactly drives an unknown value,
 * and is listed. Throws an `InputError` for a net with rival drivers, and for a combinational loop.
 */
export function lowerDesign(design: Design, options: LowerOptions = {}): Circuit {
  const { constraints = design.testMode?.constraints, clocks: named = design.testMode?.clocks } = options;
  const connections = new Connections(design);
  const inputs = new Map(connections.inputs.map((net) => [design.nets[net], net]));
  const input = (name: string): number => {
    const net = inputs.get(name);
    if (net === undefined) throw unknownInput(name, design.name);
    return net;
  };
  const constants = new Map(Array.from(constraints ?? [], ([name, value]) => [input(name), value]));
  const clockSet = design.implicitClock === undefined ? findClocks(connections, constants) : new Set<number>();
  for (const name of named ?? []) clockSet.add(input(name));
  const clocks = connections.inputs.filter((net) => clockSet.has(net));
  const behindClocks = netsBehindClocks(connections, clocks);
  const parts = new Parts(connections, behindClocks);
  const draft = new Draft();
  const netOf = declareNets(draft, connections, parts, behindClocks);
  const lowering: Lowering = {
    draft,
    connections,
    control: new ControlAnalysis(connections, constants, clocks),
    parts,
    behindClocks,
    netOf,
    pinFaults: design.instances.some(({ cell }) => cell.origin === 'library'),
    buses: new Map(),
  };

  for (const net of connections.inputs) {
    draft.builder.drive(netOf[net], GateType.Input);
    draft.sites.push({ name: design.nets[net], part: parts.ofNet(net), net: netOf[net] });
  }
  design.instances.forEach((instance, index) => new InstanceLowering(lowering, instance, index).run());
  draft.part = FaultPart.Logic;
  for (const [net, drivers] of lowering.buses) resolveBus(lowering, net, drivers);
  netOf.forEach((net, index) => {
    if (net !== OPEN && !draft.builder.isDriven(net))
      draft.unknown({ cause: 'undriven-net', name: design.nets[index], net, hidden: [] });
  });
  addOutputs(lowering, clocks);
  for (const [net, value] of constants) draft.builder.held.set(netOf[net], value);
  return { ...finishCircuit(lowering, clocks), testMode: { constraints, clocks: named } };
}
