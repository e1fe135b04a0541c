import { FaultPart } from '@core/faults';
import { GateType } from '@core/netlist';
import { splitBanks } from '../banks.js';
import { unknownInput, withSupplies, type BidirectionalPin, type Circuit } from '../circuit.js';
import { OPEN, type Design } from '../design.js';
import { lowerBus } from './buses.js';
import { findClocks, netsBehindClocks } from './clocks.js';
import type { Connections } from './connections.js';
import { ControlAnalysis } from './control.js';
import { Draft } from './draft.js';
import { finishCircuit } from './finish.js';
import { InstanceLowering, type Lowering } from './instance.js';
import { declaredControls, noteDeclared, withPortMarked } from './jtag.js';
import { Parts } from './parts.js';
import { findPorts, findSupplies } from './ports.js';
import { findScanClock, shiftingControl } from './scan-clock.js';

/** What they leave out is taken from the design's own `testMode`. */
export interface LowerOptions {
  /** Inputs that are held during test. They can select a clock or shut off a reset. */
  readonly constraints?: ReadonlyMap<string, 0 | 1>;
  /** Clock inputs, besides those that reach a flip-flop through buffers, inverters and clock gates alone. */
  readonly clocks?: readonly string[];
  /** Supply ports with their levels, besides those that feed the supply pins of cells. They have no faults. */
  readonly supplies?: ReadonlyMap<string, 0 | 1>;
  /**
   * Whether the value that a latch holds from one cycle to the next is a flip-flop of the netlist, which is no register
   * and cannot be scanned. Default false: it is an unknown source.
   */
  readonly latchStates?: boolean;
}

/** Creates the design's nets first, so that they keep their names. */
function declareNets(draft: Draft, connections: Connections, parts: Parts): Int32Array {
  const outputs = new Set(connections.outputs);
  return Int32Array.from(connections.design.nets, (name, net) => {
    const used =
      connections.isInput(net) ||
      outputs.has(net) ||
      connections.driversOf(net).length + connections.readersOf(net).length > 0;
    draft.part = parts.ofNet(net);
    return used ? draft.freshNet(name) : OPEN;
  });
}

/** The logic that reads a supply reads its level, whatever a test says of that input. */
function addInputs(
  { draft, connections, parts, netOf }: Lowering,
  supplies: ReadonlyMap<number, 0 | 1>,
  implied?: number,
): void {
  for (const net of connections.inputs) {
    if (net === implied && draft.scanClock !== undefined)
      draft.builder.drive(netOf[net], GateType.Not, [draft.scanClock]);
    else draft.builder.drive(netOf[net], GateType.Input);
    if (!supplies.has(net))
      draft.sites.push({ name: connections.design.nets[net], part: parts.ofNet(net), net: netOf[net] });
  }
  for (const [net, level] of supplies) {
    draft.faultless.add(netOf[net]);
    if (connections.readersOf(net).length === 0) continue;
    netOf[net] = draft.gate(`${connections.design.nets[net]}$level`, GateType.Zero + level, []);
    draft.faultless.add(netOf[net]);
  }
}

function addTesterPins({ draft, connections, netOf }: Lowering, nets: Iterable<number>): Map<number, BidirectionalPin> {
  draft.part = FaultPart.Clock;
  return new Map(
    Array.from(nets, (net) => {
      const [drive, value] = ['drive', 'value'].map((role) =>
        draft.gate(`${connections.design.nets[net]}$${role}`, GateType.Input, []),
      );
      return [net, { output: netOf[net], drive, value }];
    }),
  );
}

function addBuses(
  { draft, connections, parts, netOf, buses }: Lowering,
  pins: ReadonlyMap<number, BidirectionalPin>,
): void {
  for (const [net, drivers] of buses) {
    const isInput = draft.builder.isDriven(netOf[net]);
    const [name, part] = [connections.design.nets[net], parts.ofNet(net)];
    lowerBus(draft, { name, net: netOf[net], isInput, part, drivers, tester: pins.get(net) });
  }
}

function addOutputs({ draft, connections, parts, netOf }: Lowering, bidirectional: ReadonlySet<number>): void {
  for (const net of connections.outputs) {
    draft.builder.output(netOf[net]);
    draft.outputs.push(netOf[net]);
    const pin = bidirectional.has(net) ? undefined : 'port';
    draft.sites.push({ name: connections.design.nets[net], part: parts.ofNet(net), net: netOf[net], pin });
  }
}

/**
 * The cycle-level circuit of a design, in primitive gates. Whatever cannot be modelled exactly drives an unknown value,
 * and is listed. Throws an `InputError` for a net with rival drivers.
 */
export function lowerDesign(design: Design, options: LowerOptions = {}): Circuit {
  return lowerBits(withPortMarked(splitBanks(design)), options);
}

/** For a design in which no instance stores more than one bit. */
function lowerBits(design: Design, options: LowerOptions): Circuit {
  const { testMode: own = {} } = design;
  const { clocks: named = own.clocks, supplies: declared = own.supplies, latchStates } = options;
  const { connections, bidirectional } = findPorts(design, options.constraints ?? own.constraints);
  const inputs = new Map(connections.inputs.map((net) => [design.nets[net], net]));
  const input = (name: string): number => {
    const net = inputs.get(name);
    if (net === undefined) throw unknownInput(name, design.name);
    return net;
  };
  const supplies = new Map([
    ...Array.from(findSupplies(connections), ([net, level]) => [design.nets[net], level] as const),
    ...(declared ?? []),
  ]);
  const constraints = withSupplies(options.constraints ?? own.constraints, supplies);
  const constants = new Map(Array.from(constraints ?? [], ([name, value]) => [input(name), value]));
  const second = findScanClock(connections);
  const [scanClock, implied] = [second?.pin, second?.implied].map((name) => (name === undefined ? name : input(name)));
  // With a scan clock at rest, each flip-flop is in the domain of its own clock. The netlist still has both.
  const working = scanClock === undefined ? constants : new Map([...constants, [scanClock, 0]]);
  const clockSet = design.implicitClock === undefined ? findClocks(connections, working) : new Set<number>();
  for (const name of named ?? []) clockSet.add(input(name));
  if (scanClock !== undefined) clockSet.add(scanClock);
  const clocks = connections.inputs.filter((net) => clockSet.has(net));
  const systemClocks = clocks.filter((net) => net !== scanClock);
  const declaredNets = declaredControls(design);
  const behindClocks = netsBehindClocks(connections, clocks);
  const parts = new Parts(connections, behindClocks);
  const draft = new Draft();
  const netOf = declareNets(draft, connections, parts);
  const lowering: Lowering = {
    draft,
    connections,
    control: new ControlAnalysis(connections, working, systemClocks, declaredNets),
    shifting: scanClock === undefined ? undefined : shiftingControl(connections, constants, systemClocks, scanClock),
    parts,
    behindClocks,
    netOf,
    pinFaults: design.instances.some(({ cell }) => cell.origin === 'library'),
    buses: new Map(),
    bankPins: new Map(),
  };

  if (scanClock !== undefined) draft.scanClock = netOf[scanClock];
  for (const [net, value] of constants) draft.builder.held.set(netOf[net], value);
  addInputs(lowering, new Map(Array.from(supplies, ([name, level]) => [input(name), level])), implied);
  const pins = addTesterPins(lowering, bidirectional);
  design.instances.forEach((instance, index) => new InstanceLowering(lowering, instance, index).run());
  addBuses(lowering, pins);
  noteDeclared(lowering, declaredNets);
  netOf.forEach((net, index) => {
    if (net !== OPEN && !draft.builder.isDriven(net))
      draft.unknown({ cause: 'undriven-net', name: design.nets[index], net, hidden: [] });
  });
  addOutputs(lowering, bidirectional);
  return {
    ...finishCircuit(
      lowering,
      clocks.filter((net) => net !== implied),
      [...pins.values()],
      latchStates ?? false,
    ),
    testMode: { constraints, clocks: named, ...(supplies.size > 0 && { supplies }) },
  };
}
