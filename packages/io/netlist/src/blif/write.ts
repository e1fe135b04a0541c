import { controllingValue, GateType, isInverting, isParity, type Netlist } from '@core/netlist';
import { escapeOnly, refuseUnknowns } from '../plain.js';
import type { InitialValues } from '../source.js';

const NAMES_PER_LINE = 8;
const UNKNOWN_VALUE = 3;

function blifName(name: string): string {
  // A backslash at the end of a line would continue it.
  return escapeOnly(name, /[\s#]/g).replace(/%5C$/, '%255C').replace(/\\$/, '%5C');
}

/** A netlist as one BLIF model, with a table for each gate. Throws an `InputError` if it has unknown sources. */
export function writeBlif(
  netlist: Netlist,
  { initialValues }: { readonly initialValues?: InitialValues } = {},
): string {
  refuseUnknowns(netlist, 'BLIF');
  const names = netlist.names.map(blifName);
  const taken = new Set(names);
  const lines = [`.model ${blifName(netlist.name)}`];
  const declare = (keyword: string, nets: Int32Array): void => {
    const words = Array.from(nets, (net, i) => (i > 0 && i % NAMES_PER_LINE === 0 ? '\\\n  ' : '') + names[net]);
    if (words.length > 0) lines.push(`${keyword} ${words.join(' ')}`);
  };
  // The table of a parity gate doubles with each input, so a wide one is a chain.
  const parity = (inputs: readonly string[], output: string, inverted: boolean): void => {
    let sum = inputs[0];
    for (let index = 1; index < inputs.length; index++) {
      const isLast = index === inputs.length - 1;
      let next = isLast ? output : `${output}$xor${index}`;
      while (!isLast && taken.has(next)) next += '_';
      taken.add(next);
      lines.push(`.names ${sum} ${inputs[index]} ${next}`, isLast && inverted ? '00 1\n11 1' : '01 1\n10 1');
      sum = next;
    }
  };

  declare('.inputs', netlist.inputs);
  declare('.outputs', netlist.outputs);
  for (const net of netlist.flipFlops) {
    const initial = initialValues?.get(netlist.names[net]) ?? UNKNOWN_VALUE;
    lines.push(`.latch ${names[netlist.faninOf(net)[0]]} ${names[net]} ${initial}`);
  }
  for (let net = 0; net < netlist.size; net++) {
    const type: GateType = netlist.types[net];
    const inputs = Array.from(netlist.faninOf(net), (input) => names[input]);
    if (type === GateType.Input || type === GateType.FlipFlop) continue;
    if (inputs.length === 0) lines.push(`.names ${names[net]}${type === GateType.One ? '\n1' : ''}`);
    else if (inputs.length === 1) lines.push(`.names ${inputs[0]} ${names[net]}`, isInverting(type) ? '0 1' : '1 1');
    else if (isParity(type)) parity(inputs, names[net], isInverting(type));
    else {
      const passing = 1 - controllingValue(type);
      const row = `${String(passing).repeat(inputs.length)} ${passing ^ Number(isInverting(type))}`;
      lines.push(`.names ${inputs.join(' ')} ${names[net]}`, row);
    }
  }
  lines.push('.end', '');
  return lines.join('\n');
}
