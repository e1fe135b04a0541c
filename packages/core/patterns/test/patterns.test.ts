import { GateType, NetlistBuilder } from '@core/netlist';
import { expect, test } from 'vitest';
import { accessOf, bindTests, testerCycles } from '../src/index.js';

const builder = new NetlistBuilder();
const input = builder.gate('a', GateType.Input);
builder.output(builder.gate('r', GateType.FlipFlop, [builder.gate('q', GateType.FlipFlop, [input])]));
const { netlist } = builder.build('shift');
const cycle = (load, capture) => ({ inputs: '1', load, outputs: 'X', capture });
const setOf = (...tests) => ({ ...accessOf(netlist), tests });

test('each unload overlaps the next load', () => {
  expect(testerCycles(setOf())).toBe(0);
  expect(testerCycles(setOf([cycle('01', '10')], [cycle('11', '11')]))).toBe(2 + 1 + 2 + 1 + 2);
  expect(testerCycles(setOf([cycle('01', 'XX'), cycle('--', '11')]), 1)).toBe(1 + 2 + 1);
});

test('tests bind to a netlist only if they fit it', () => {
  expect([...bindTests(netlist, { ...setOf(), scan: ['r', 'q'] }).scan]).toEqual([
    netlist.find('r'),
    netlist.find('q'),
  ]);
  expect(() => bindTests(netlist, { ...setOf(), inputs: ['q'] })).toThrow('unknown-signal');
  expect(() => bindTests(netlist, setOf([cycle('0', '10')]))).toThrow('pattern-width');
});
