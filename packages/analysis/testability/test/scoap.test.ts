import { GateType, NetlistBuilder } from '@core/netlist';
import { expect, test } from 'vitest';
import { computeScoap } from '../src/index.js';

test('the measures follow the rules for each kind of gate', () => {
  const builder = new NetlistBuilder();
  const [a, b, c] = ['a', 'b', 'c'].map((name) => builder.gate(name, GateType.Input));
  const nand = builder.gate('nand', GateType.Nand, [a, b]);
  const or = builder.gate('or', GateType.Or, [c, builder.gate('x', GateType.Unknown)]);
  builder.gate('q', GateType.FlipFlop, [builder.gate('xor', GateType.Xor, [nand, or])]);
  const { netlist } = builder.build('scoap');
  const { controllability, observability } = computeScoap(netlist);
  const of = (name) => [
    ...controllability.slice(2 * netlist.find(name), 2 * netlist.find(name) + 2),
    observability[netlist.find(name)],
  ];
  expect(['a', 'c', 'nand', 'or', 'xor', 'q'].map(of)).toEqual([
    [1, 1, 5],
    [1, 1, Infinity],
    [3, 2, 3],
    [Infinity, 2, 3],
    [5, 6, 0],
    [1, 1, Infinity],
  ]);
});
