import type { Random } from '@core/execution';
import { GateType, NetlistBuilder, type Netlist } from '@core/netlist';

export interface CircuitShape {
  readonly inputs: number;
  readonly gates: number;
  readonly flipFlops?: number;
  readonly unknowns?: number;
}

const { And, Nand, Or, Nor, Xor, Xnor, Not, Buffer } = GateType;
const TYPES = [And, Nand, Or, Nor, And, Nand, Or, Nor, Xor, Xnor, Not, Buffer];

/** A circuit with every awkward feature: repeated inputs of a gate, constants, unused nets, ports on sources. */
export function randomCircuit(random: Random, { inputs, gates, flipFlops = 0, unknowns = 0 }: CircuitShape): Netlist {
  const builder = new NetlistBuilder();
  const state = Array.from({ length: flipFlops }, () => builder.freshNet('q'));
  const nets = [...state];
  for (let i = 0; i < inputs; i++) nets.push(builder.gate('i', GateType.Input));
  for (let i = 0; i < unknowns; i++) nets.push(builder.gate('x', GateType.Unknown));
  if (random.below(4) === 0) nets.push(builder.gate('c', random.below(2) ? GateType.One : GateType.Zero));
  const unread = new Set<number>();
  const pick = (): number => {
    const net =
      nets[random.below(2) ? random.below(nets.length) : nets.length - 1 - random.below(Math.min(5, nets.length))];
    unread.delete(net);
    return net;
  };
  for (let i = 0; i < gates; i++) {
    const type = TYPES[random.below(TYPES.length)];
    const length = type === Not || type === Buffer ? 1 : [1, 2, 2, 2, 2, 2, 3, 3, 4][random.below(9)];
    const gate = builder.gate('g', type, Array.from({ length }, pick));
    nets.push(gate);
    unread.add(gate);
  }
  for (const flipFlop of state) builder.drive(flipFlop, GateType.FlipFlop, [pick()]);
  for (const net of unread) if (random.below(8) > 0) builder.output(net);
  builder.output(pick());
  return builder.build('random').netlist;
}

export function randomVector(random: Random, length: number, alphabet = '01'): string {
  return Array.from({ length }, () => alphabet[random.below(alphabet.length)]).join('');
}

export function allVectors(length: number): string[] {
  return Array.from({ length: 2 ** length }, (_, bits) => (bits + 2 ** length).toString(2).slice(1));
}
