import type { Circuit } from '@core/design';
import type { VerilogNames } from '@io/netlist/internal';
import type { Pins } from '../pins.js';
import { indent, range } from './text.js';

/** Declares the design's instance. A port with a bidirectional bit goes as a whole to wires that both sides can drive. */
export function instantiate({ design }: Circuit, { inputs, outputs, pads }: Pins, names: VerilogNames): string[] {
  const [inputOf, outputOf] = [inputs, outputs].map((pins) => new Map(pins.map(({ name }, index) => [name, index])));
  const padOf = new Map(pads.map((pad) => [outputs[pad.output].name, pad]));
  const assignments: string[] = [];
  let wires = 0;
  const direct = (name: string): string =>
    outputOf.has(name) ? `response[${outputOf.get(name)}]` : `driven[${inputOf.get(name)}]`;
  const throughWire = (name: string): string => {
    const [wire, pad] = [`pad[${wires++}]`, padOf.get(name)];
    if (pad) assignments.push(`assign ${wire} = driven[${pad.drive}] === 1'b1 ? driven[${pad.value}] : 1'bz;`);
    assignments.push(outputOf.has(name) ? `assign ${direct(name)} = ${wire};` : `assign ${wire} = ${direct(name)};`);
    return wire;
  };
  // Icarus Verilog takes a port that begins with a star for the wildcard.
  const byPosition = names.ports.some((port) => port.startsWith('\\*'));
  const connect = (port: string, value: string): string => (byPosition ? value : `.${port}(${value})`);
  const connections = design.ports.map(({ nets }, index) => {
    const bits = nets.map((net) => design.nets[net]);
    const joined = bits.map(bits.some((name) => padOf.has(name)) ? throughWire : direct).join(', ');
    return connect(names.ports[index], nets.length > 1 ? `{${joined}}` : joined);
  });
  if (names.clock !== undefined) connections.unshift(connect(names.clock, `driven[${inputs.length - 1}]`));
  const separated = connections.map((connection, index) =>
    index < connections.length - 1 ? `${connection},` : connection,
  );
  return [
    ...(wires > 0 ? [`wire ${range(wires)} pad;`, ...assignments, ''] : []),
    `${names.module} dut (`,
    ...indent(separated),
    ');',
    '',
  ];
}
