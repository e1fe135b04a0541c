// What the titles of a table of vectors stand for.
import type { Circuit } from '@core/design';
import { GateType, unescapeName } from '@core/netlist';
import { flipFlopsByName } from '@io/netlist/internal';
import { bidirectionalNames } from '../columns.js';
import { pinsOfCircuit } from '../pins.js';

/** One bit of a column, by its name in the tests. A bidirectional `pad` is driven by 0 and 1, and expected as L and H. */
export interface Bit {
  readonly role: 'input' | 'output' | 'pad' | 'state';
  readonly name: string;
}

const SLICE = /^(.+?) ?[[<(] *(\d+) *(?:(?::|\.\.|downto|to) *(\d+) *)?[\]>)]$/i;

function namedBits(circuit: Circuit): Map<string, Bit[]> {
  const { design, netlist } = circuit;
  const named = new Map<string, Bit[]>();
  for (const [name, net] of flipFlopsByName(circuit))
    if (netlist.types[net] === GateType.FlipFlop) named.set(name, [{ role: 'state', name: netlist.names[net] }]);
  const pins = pinsOfCircuit(circuit, { clocks: [], chains: [], shift: new Map() });
  const pads = bidirectionalNames(circuit);
  for (const { name, signal } of pins.outputs)
    named.set(name, [{ role: pads.has(signal) ? 'pad' : 'output', name: signal }]);
  for (const { name, signal, pad } of pins.inputs) named.set(pad ? signal : name, [{ role: 'input', name: signal }]);
  for (const { name, nets, range } of design.ports)
    if (range)
      named.set(
        name,
        nets.flatMap((net) => named.get(design.nets[net]) ?? []),
      );
  return named;
}

/**
 * Finds the bits, from left to right, of a port, a flip-flop, a bus or a slice of one. Letter case counts only where two names
 * differ in nothing else.
 */
export function titleFinder(circuit: Circuit): (title: string) => readonly Bit[] | undefined {
  const named = namedBits(circuit);
  const folded = new Map<string, Bit[] | undefined>();
  for (const [name, bits] of named) folded.set(name.toLowerCase(), folded.has(name.toLowerCase()) ? undefined : bits);
  const find = (name: string): Bit[] | undefined =>
    named.get(name) ?? named.get(unescapeName(name)) ?? folded.get(name.toLowerCase());
  return (title) => {
    const whole = find(title) ?? find(title.replace(/^\\/, ''));
    const slice = whole ? null : SLICE.exec(title);
    if (!slice) return whole;
    const [left, right] = [Number(slice[2]), Number(slice.at(3) ?? slice[2])];
    if (!(Math.abs(right - left) < named.size)) return undefined;
    const bits: Bit[] = [];
    for (let step = 0; step <= Math.abs(right - left); step++) {
      const bit = find(`${slice[1]}[${left + step * Math.sign(right - left)}]`)?.at(0);
      if (!bit) return undefined;
      bits.push(bit);
    }
    return bits;
  };
}
