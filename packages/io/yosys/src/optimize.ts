import { gateCell, WIRE, type Cell } from '@core/design';
import { GateType, isInverting, NetlistBuilder, type Netlist } from '@core/netlist';
import { mapLogic } from './map-logic.js';

const { And, Buffer, Input, FlipFlop, Nand, Nor, Not, One, Or, Unknown, Zero } = GateType;

/** The area of a gate is its number of transistor pairs in CMOS. */
function targetGates(): Map<Cell, GateType> {
  const sized = (type: GateType, size: number): [Cell, GateType] => {
    const area = size + (isInverting(type) ? 0 : 1);
    return [{ ...gateCell(type, size), name: `${GateType[type]}${size}`, area }, type];
  };
  const wide = [And, Nand, Or, Nor].flatMap((type) => [2, 3, 4].map((size) => sized(type, size)));
  return new Map([sized(Buffer, 1), sized(Not, 1), ...wide]);
}

async function rebuild(netlist: Netlist, commands?: string[]): Promise<Netlist> {
  const { types, names } = netlist;
  const gates = targetGates();
  const { logic, sources, boundary } = await mapLogic(netlist, [...gates.keys()], commands);

  const builder = new NetlistBuilder();
  const own = (net: number): number => builder.net(names[net]);
  const nets = new Map(Array.from(boundary, ([inner, net]) => [inner, own(net)]));
  const netOf = (net: number): number => {
    const mapped = nets.get(net) ?? builder.freshNet('n');
    nets.set(net, mapped);
    return mapped;
  };
  for (const net of sources) {
    if (types[net] === FlipFlop) builder.drive(own(net), FlipFlop, [own(netlist.faninOf(net)[0])]);
    else builder.drive(own(net), types[net] === Input ? Input : Unknown);
  }
  const typeOf = new Map([...gates, [WIRE, Buffer], [gateCell(Zero, 0), Zero], [gateCell(One, 0), One]]);
  for (const { cell, inputs, outputs } of logic.instances) {
    const type = typeOf.get(cell);
    if (type === undefined) throw new Error(`ABC left a cell of type ${cell.name}`);
    builder.drive(netOf(outputs[0]), type, inputs.map(netOf));
  }
  for (const net of netlist.outputs) builder.output(own(net));
  return builder.build(netlist.name).netlist;
}

/**
 * Minimizes the area of the combinational logic with ABC, in AND, OR, NAND, NOR and NOT gates of up to four inputs.
 * Ports and flip-flops keep their names and order. An output that equals another net is a buffer.
 */
export function optimizeNetlist(netlist: Netlist): Promise<Netlist> {
  return rebuild(netlist);
}

/** The same, but it only merges the nets that a short search proves equal. That settles most of an equivalence check. */
export function mergeEqualNets(netlist: Netlist): Promise<Netlist> {
  return rebuild(netlist, ['strash', '&get -n', '&fraig -x -C 2000', '&put', 'amap -m']);
}
