import { controllingValue, GateType, isParity, isSource, type Netlist } from '@core/netlist';

/** FAN_ATPG's primitive for each gate, and the numbers of inputs that it can have. */
const PRIMITIVES = new Map([
  [GateType.Buffer, { name: 'buf', widths: [1] }],
  [GateType.Not, { name: 'inv', widths: [1] }],
  [GateType.And, { name: 'and', widths: [2, 3, 4] }],
  [GateType.Nand, { name: 'nand', widths: [2, 3, 4] }],
  [GateType.Or, { name: 'or', widths: [2, 3, 4] }],
  [GateType.Nor, { name: 'nor', widths: [2, 3, 4] }],
  [GateType.Xor, { name: 'xor', widths: [2] }],
  [GateType.Xnor, { name: 'xnor', widths: [2] }],
]);

function model(cell: string, inputs: readonly string[], output: string, primitive: string): string {
  const ports = inputs.map((pin) => `  input (${pin}) ( )\n`).join('');
  const body = `${ports}  output (${output}) ( primitive = ${primitive}; )\n`;
  return `model ${cell} (${[...inputs, output].join(', ')}) (\n${body})\n`;
}

function gateModel(name: string, width: number): string {
  const pins = Array.from({ length: width }, (_, pin) => `A${pin}`);
  return model(`${name.toUpperCase()}${width}`, pins, 'Z', `_${name} g (${pins.join(', ')}, Z)`);
}

/** A cell for each primitive, so that FAN_ATPG sees the gates of the bench file and no more. */
export const FAN_LIBRARY = [
  ...[...PRIMITIVES.values()].flatMap(({ name, widths }) => widths.map((width) => gateModel(name, width))),
  model('FF', ['CK', 'D'], 'Q', '_dff g ( , , CK, D, Q, )'),
].join('\n');

/** The circuit in the cells of `FAN_LIBRARY`. FAN_ATPG takes every flip-flop as scanned, and `CK` as the clock. */
export function writeFanNetlist(netlist: Netlist): string {
  const { types, flipFlops } = netlist;
  const wires: string[] = [];
  const cells: string[] = [];

  function addGate(type: GateType, fanin: readonly string[], output: string): void {
    const primitive = PRIMITIVES.get(type);
    const widest = primitive?.widths.at(-1) ?? 0;
    const pins = [...fanin];
    for (let part = 0; primitive && pins.length > widest; part++) {
      const wire = `${output}_${part}`;
      wires.push(wire);
      addGate(withoutInversion(type), pins.splice(0, Math.min(widest, pins.length - widest + 1)), wire);
      pins.push(wire);
    }
    if (!primitive?.widths.includes(pins.length)) {
      throw new Error(`FAN_ATPG has no ${GateType[type]} gate with ${pins.length} inputs.`);
    }
    const connections = pins.map((net, pin) => `.A${pin}(${net}), `).join('');
    cells.push(`${primitive.name.toUpperCase()}${pins.length} u_${output} (${connections}.Z(${output}));`);
  }

  const inputs = [...(flipFlops.length > 0 ? ['CK'] : []), ...Array.from(netlist.inputs, netName)];
  const outputs = Array.from(netlist.outputs, (net) => (isSource(types[net]) ? `o${net}` : netName(net)));
  for (let net = 0; net < netlist.size; net++) {
    const fanin = Array.from(netlist.faninOf(net), netName);
    const isOutput = netlist.outputIndex[net] >= 0;
    if (types[net] === GateType.FlipFlop) {
      wires.push(netName(net));
      cells.push(`FF u_${netName(net)} (.CK(CK), .D(${fanin[0]}), .Q(${netName(net)}));`);
    } else if (types[net] !== GateType.Input) {
      if (!isOutput) wires.push(netName(net));
      addGate(types[net], fanin, netName(net));
    }
    if (isOutput && isSource(types[net])) addGate(GateType.Buffer, [netName(net)], `o${net}`);
  }

  return [
    `module circuit (${[...inputs, ...outputs].join(',\n  ')});`,
    ...inputs.map((net) => `input ${net};`),
    ...outputs.map((net) => `output ${net};`),
    ...wires.map((net) => `wire ${net};`),
    ...cells,
    'endmodule\n',
  ].join('\n');
}

function netName(net: number): string {
  return `n${net}`;
}

function withoutInversion(type: GateType): GateType {
  if (isParity(type)) return GateType.Xor;
  return controllingValue(type) === 1 ? GateType.Or : GateType.And;
}
