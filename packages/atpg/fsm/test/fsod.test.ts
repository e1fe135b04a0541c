import { stuckAt } from '@core/faults';
import { GateType, NetlistBuilder } from '@core/netlist';
import { expect, test } from 'vitest';
import { generateFsodTests, sensitizationCoverage } from '../src/index.js';

/** `a` reaches one output through `b`, and one through `c` and an inverter: six lines, with its two branches. */
function fork() {
  const builder = new NetlistBuilder();
  const [a, b, c] = ['a', 'b', 'c'].map((name) => builder.net(name));
  for (const net of [a, b, c]) builder.drive(net, GateType.Input);
  builder.output(builder.gate('y', GateType.And, [a, b]));
  builder.output(builder.gate('z', GateType.Not, [builder.gate('n', GateType.Nor, [a, c])]));
  const { netlist } = builder.build('fork');
  return { netlist, faults: Int32Array.of(stuckAt(netlist.find('a'), 0)) };
}

test.for([
  [['011'], 0],
  [['101'], 0],
  [['111'], 3 / 6],
  [['100'], 4 / 6],
  [['111', '100'], 1],
])('%j sensitize %d of the lines', ([vectors, share]) => {
  const { netlist, faults } = fork();
  expect(sensitizationCoverage(netlist, faults, vectors)).toBe(share);
});

test('each further test of a fault takes other paths, the longest first', async () => {
  const { netlist, faults } = fork();
  const machine = { states: [''], transitions: [{ from: 0, to: 0, inputs: '---' }], reset: '000' };
  const generate = (detect) => generateFsodTests(netlist, machine, faults, ['111'], { detect });
  expect(await generate(1)).toEqual(['111']);
  expect(await generate(2)).toEqual(['111', '110']);
  expect(await generate(5)).toEqual(['111', '110', '100']);
});
