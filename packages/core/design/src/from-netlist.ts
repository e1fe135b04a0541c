import { GateType, type Netlist } from '@core/netlist';
import type { Circuit } from './circuit.js';
import { OPEN, type Design, type Instance, type Port } from './design.js';
import { FLIP_FLOP, gateCell, WIRE } from './generic-cells.js';
import { lineFaults } from './lower/fault-list.js';

/** A netlist as a design of generic cells with an implicit clock. An input that is an output too gets a second port. */
export function designOfNetlist(netlist: Netlist): Design {
  const { types, names } = netlist;
  const nets = [...names];
  const unused = (name: string): string => (netlist.find(name) === undefined ? name : unused(`${name}_`));
  const instances: Instance[] = [];
  const add = (net: number, cell: Instance['cell'], inputs: number[]): number => {
    instances.push({ name: nets[net], cell, inputs, outputs: [net] });
    return net;
  };
  for (const net of netlist.flipFlops) add(net, FLIP_FLOP, [OPEN, ...netlist.faninOf(net)]);
  for (let net = 0; net < netlist.size; net++) {
    const fanin = [...netlist.faninOf(net)];
    if (types[net] > GateType.FlipFlop) add(net, gateCell(types[net], fanin.length), fanin);
  }
  const port = (direction: Port['direction'], net: number): Port => ({ name: nets[net], direction, nets: [net] });
  const outputs = Array.from(netlist.outputs, (net) =>
    port('output', types[net] === GateType.Input ? add(nets.push(unused(`${names[net]}_out`)) - 1, WIRE, [net]) : net),
  );
  const ports = [...Array.from(netlist.inputs, (net) => port('input', net)), ...outputs];
  const implicitClock = netlist.flipFlops.length > 0 ? unused('clock') : undefined;
  return { name: netlist.name, nets, ports, buses: [], instances, implicitClock };
}

/** The circuit of a netlist that needs no lowering. Its nets, lines and names stay as they are. */
export function circuitOfNetlist(netlist: Netlist): Circuit {
  const design = designOfNetlist(netlist);
  const netOf = Int32Array.from(design.nets.keys());
  for (const { inputs, outputs } of design.instances) if (outputs[0] >= netlist.size) netOf[outputs[0]] = inputs[0];
  const unknownNets = netOf.filter((net) => netlist.types[net] === GateType.Unknown);
  return {
    design,
    netlist,
    netOf,
    faults: lineFaults(netlist),
    clocks: [],
    registers: Array.from(netlist.flipFlops, (net, instance) => ({
      instance,
      net,
      edge: 'rising',
      next: netlist.faninOf(net)[0],
      high: [],
      low: [],
    })),
    unknowns: Array.from(unknownNets, (net) => ({ cause: 'undriven-net', name: netlist.names[net], net, hidden: [] })),

    openLatches: [],
    idleValues: new Int8Array(netlist.size).fill(-1),
  };
}
