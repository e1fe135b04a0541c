import { gateCell, WIRE, type Cell, type Design } from '@core/design';
import {
  controllingValue,
  GateType,
  isInverting,
  isParity,
  isSource,
  NetlistBuilder,
  type Netlist,
} from '@core/netlist';
import { createLibrary, readYosysJson } from '@io/netlist';
import { mappingTo } from './mapping.js';
import { runYosys } from './run.js';
import { writeStubs } from './stubs.js';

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

/** The logic between the `sources` and the `sinks`, as a module with a port for each. */
function writeLogic(netlist: Netlist, sources: readonly number[], sinks: readonly number[]): string {
  const ports = [...sources.map((net) => `input n${net}`), ...sinks.map((net) => `output o${net}`)];
  const lines = sinks.map((net) => `assign o${net} = n${net};`);
  const gates = Array.from(netlist.types, (type: GateType, net) => {
    if (isSource(type)) return type === Zero || type === One ? `wire n${net} = 1'b${type === One ? 1 : 0};` : '';
    const operator = isParity(type) ? '^' : controllingValue(type) === 1 ? '|' : '&';
    const inputs = Array.from(netlist.faninOf(net), (input) => `n${input}`);
    return `wire n${net} = ${isInverting(type) ? '~' : ''}(${operator}{${inputs.join(', ')}});`;
  });
  return `module core(${ports.join(', ')});\n${gates.join('\n')}\n${lines.join('\n')}\nendmodule\n`;
}

async function mapLogic(verilog: string, gates: readonly Cell[]): Promise<Design> {
  const library = createLibrary([gates]);
  const mapping = mappingTo(gates);
  const stubs = writeStubs({ modules: [], uses: new Map() }, library, gates);
  const script = `read_verilog -noblackbox core.v\ntechmap\nopt_clean -purge\n${mapping.script}\nopt_clean -purge\nwrite_json core.json`;
  const { files } = await runYosys(script, { ...mapping.files, 'core.v': stubs + verilog });
  return readYosysJson(files['core.json'], 'core.json', { library }).design;
}

/**
 * Minimizes the area of the combinational logic with ABC, in AND, OR, NAND, NOR and NOT gates of up to four inputs.
 * Ports and flip-flops keep their names and order. An output that equals another net is a buffer.
 */
export async function optimizeNetlist(netlist: Netlist): Promise<Netlist> {
  const { types, names } = netlist;
  const unknowns = [...types.keys()].filter((net) => types[net] === Unknown);
  const sources = [...netlist.inputs, ...netlist.flipFlops, ...unknowns];
  const dataOf = (flipFlop: number): number => netlist.faninOf(flipFlop)[0];
  const kept = new Set(sources);
  const sinks = [...new Set([...netlist.outputs, ...Array.from(netlist.flipFlops, dataOf)])].filter(
    (net) => !kept.has(net),
  );
  const gates = targetGates();
  const design = await mapLogic(writeLogic(netlist, sources, sinks), [...gates.keys()]);

  const builder = new NetlistBuilder();
  const own = (net: number): number => builder.net(names[net]);
  const boundary = [...sources, ...sinks];
  const portNets = new Map(design.ports.map(({ name, nets }) => [Number(name.slice(1)), nets[0]]));
  const nets = new Map(boundary.map((net) => [portNets.get(net), own(net)]));
  const netOf = (net: number): number => {
    const mapped = nets.get(net) ?? builder.freshNet('n');
    nets.set(net, mapped);
    return mapped;
  };
  for (const net of sources) {
    if (types[net] === FlipFlop) builder.drive(own(net), FlipFlop, [own(dataOf(net))]);
    else builder.drive(own(net), types[net] === Input ? Input : Unknown);
  }
  const typeOf = new Map([...gates, [WIRE, Buffer], [gateCell(Zero, 0), Zero], [gateCell(One, 0), One]]);
  for (const { cell, inputs, outputs } of design.instances) {
    const type = typeOf.get(cell);
    if (type === undefined) throw new Error(`ABC left a cell of type ${cell.name}`);
    builder.drive(netOf(outputs[0]), type, inputs.map(netOf));
  }
  for (const net of netlist.outputs) builder.output(own(net));
  return builder.build(netlist.name).netlist;
}
