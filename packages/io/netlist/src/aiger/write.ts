import { controllingValue, GateType, isInverting, isParity, isSource, type Netlist } from '@core/netlist';
import { escapeOnly, refuseUnknowns } from '../plain.js';
import type { InitialValues } from '../source.js';

export interface AigerOptions {
  /** The compact `.aig` form. Default false. */
  readonly binary?: boolean;
  /** A latch that has none is written as uninitialised. */
  readonly initialValues?: InitialValues;
}

/** The literal of each net, and each AND gate's own literal and inputs, the greater first. */
function andInverterGraph(netlist: Netlist): { literals: Int32Array; ands: [number, number, number][] } {
  const literals = new Int32Array(netlist.size);
  const ands: [number, number, number][] = [];
  let last = 0;
  for (const net of [...netlist.inputs, ...netlist.flipFlops]) literals[net] = last += 2;
  const and = (a: number, b: number): number => {
    if (a === 0 || b === 0 || a === (b ^ 1)) return 0;
    if (a === 1 || b === 1 || a === b) return Math.max(a, b);
    ands.push([(last += 2), Math.max(a, b), Math.min(a, b)]);
    return last;
  };
  const xor = (a: number, b: number): number => and(and(a, b) ^ 1, and(a ^ 1, b ^ 1) ^ 1);
  for (let net = 0; net < netlist.size; net++) {
    const type: GateType = netlist.types[net];
    if (type === GateType.One) literals[net] = 1;
    if (isSource(type)) continue;
    const dual = controllingValue(type);
    const inputs = Array.from(netlist.faninOf(net), (input) => literals[input] ^ dual);
    literals[net] = inputs.reduce(isParity(type) ? xor : and) ^ dual ^ Number(isInverting(type));
  }
  return { literals, ands };
}

function packAnds(ands: readonly (readonly number[])[]): number[] {
  const bytes: number[] = [];
  for (const [gate, first, second] of ands) {
    for (let delta of [gate - first, first - second]) {
      for (; delta >= 128; delta >>>= 7) bytes.push((delta & 127) | 128);
      bytes.push(delta);
    }
  }
  return bytes;
}

/** A netlist as AIGER, with the names of its ports and flip-flops. Throws an `InputError` if it has unknown sources. */
export function writeAiger(netlist: Netlist, { binary = false, initialValues }: AigerOptions = {}): Uint8Array {
  refuseUnknowns(netlist, 'AIGER');
  const { inputs, flipFlops, outputs, names } = netlist;
  const { literals, ands } = andInverterGraph(netlist);
  const latch = (net: number): string => {
    const initial = initialValues?.get(names[net]) ?? literals[net];
    return `${binary ? '' : `${literals[net]} `}${literals[netlist.faninOf(net)[0]]}${initial ? ` ${initial}` : ''}`;
  };
  const symbols = (letter: string, nets: Int32Array): string[] =>
    Array.from(nets, (net, index) => `${letter}${index} ${escapeOnly(names[net], /[\r\n]|^\s|\s$/g)}`);
  const encode = (lines: readonly (string | number)[]): Uint8Array =>
    new TextEncoder().encode(lines.map((line) => `${line}\n`).join(''));

  const counts = [inputs.length, flipFlops.length, outputs.length, ands.length];
  const head = encode([
    `${binary ? 'aig' : 'aag'} ${inputs.length + flipFlops.length + ands.length} ${counts.join(' ')}`,
    ...(binary ? [] : inputs.map((net) => literals[net])),
    ...Array.from(flipFlops, latch),
    ...outputs.map((net) => literals[net]),
  ]);
  const gates = binary ? packAnds(ands) : encode(ands.map((and) => and.join(' ')));
  const tail = encode([...symbols('i', inputs), ...symbols('l', flipFlops), ...symbols('o', outputs)]);
  const bytes = new Uint8Array(head.length + gates.length + tail.length);
  bytes.set(head);
  bytes.set(gates, head.length);
  bytes.set(tail, head.length + gates.length);
  return bytes;
}
