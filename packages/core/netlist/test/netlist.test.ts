import { Random } from '@core/execution';
import { randomCircuit } from '@tooling/testkit';
import { expect, test } from 'vitest';
import {
  canonicalLine,
  escapeName,
  findLine,
  GateType,
  lineCount,
  lineName,
  NetlistBuilder,
  NetlistRewriter,
  unescapeName,
} from '../src/index.js';

test('gates given in any order come out in simulation order', () => {
  const builder = new NetlistBuilder();
  const [y, n, q, a, open] = ['y', 'n', 'q', 'a', 'open'].map((name) => builder.net(name));
  builder.drive(y, GateType.And, [n, q, open]);
  builder.drive(n, GateType.Not, [a]);
  builder.drive(q, GateType.FlipFlop, [y]);
  builder.drive(a, GateType.Input);
  const { netlist, ids } = builder.build('t');
  expect(netlist.names).toEqual(['q', 'a', 'open', 'n', 'y']);
  expect([...netlist.levels]).toEqual([0, 0, 0, 1, 2]);
  expect(netlist.types[ids[open]]).toBe(GateType.Unknown);
  expect(netlist.gateCount).toBe(2);
});

test('a loop is named in the direction of its signals', () => {
  const builder = new NetlistBuilder();
  const [a, b, c] = ['a', 'b', 'c'].map((name) => builder.net(name));
  for (const [gate, input] of [
    [a, c],
    [b, a],
    [c, b],
  ])
    builder.drive(gate, GateType.Not, [input]);
  expect(() => builder.build('t')).toThrow('a -> b -> c -> a');
});

test('a fresh net takes no name that is in use', () => {
  const builder = new NetlistBuilder();
  builder.net('n');
  builder.net('n_1');
  expect(builder.nameOf(builder.freshNet('n'))).toBe('n_2');
});

test('every line is found again by its name', () => {
  for (let seed = 0; seed < 30; seed++) {
    const netlist = randomCircuit(new Random(seed), { inputs: 3, gates: 15, flipFlops: 2 });
    for (let line = 0; line < lineCount(netlist); line++)
      expect(findLine(netlist, lineName(netlist, line))).toBe(canonicalLine(netlist, line));
  }
});

test.each(['a b', 'x->y@2', '100%', '%20', 'f(a,b)=#~', 'wide\u00a0\u3000', 'größe[3]'])(
  'the name %j survives as one word',
  (name) => {
    expect(escapeName(name)).not.toMatch(/[\s,()=#@>~]/);
    expect(unescapeName(escapeName(name))).toBe(name);
  },
);

test('a rewritten netlist finds the lines of the original, also on pins that have moved', () => {
  const builder = new NetlistBuilder();
  const [a, q] = [builder.gate('a', GateType.Input), builder.net('q')];
  const g = builder.gate('g', GateType.And, [a, q]);
  builder.drive(q, GateType.FlipFlop, [g]);
  builder.output(g);
  builder.output(builder.gate('n', GateType.Not, [a]));
  const { netlist } = builder.build('t');

  const rewriter = new NetlistRewriter(netlist);
  const [input, state] = ['a', 'q'].map((name) => netlist.find(name));
  const buffered = rewriter.gate('b', GateType.Buffer, [input]);
  rewriter.drive(state, GateType.Input);
  rewriter.movePins(state, 'next', GateType.Buffer);
  rewriter.copy(netlist.types.keys(), (net) => (net === input ? buffered : net));
  rewriter.copyOutputs();
  const { netlist: copy, lineOf } = rewriter.finish();

  const moved = (name) => lineName(copy, lineOf(findLine(netlist, name)));
  expect(['a', 'a->g', 'a->n', 'g->q', 'g->(output)'].map(moved)).toEqual([
    'a',
    'b->g',
    'b->n',
    'g->next',
    'g->(output)',
  ]);
  expect([Array.from(copy.inputs, (net) => copy.names[net]), copy.flipFlops.length]).toEqual([['q', 'a'], 0]);
});
