import { Random } from '@core/execution';
import { faultLine, listStuckAtFaults, stuckAt, stuckValue } from '@core/faults';
import { controllingValue, GateType, isInverting, isParity, isSource, lineNet, linePin } from '@core/netlist';
import { readBench } from '@io/netlist';
import { randomCircuit } from '@tooling/testkit';
import { expect, test } from 'vitest';
import { computeScoap, Testability } from '../src/index.js';
import { Gains } from '../src/internal.js';

function measured(text, measure) {
  const { netlist } = readBench(`INPUT(a)\nINPUT(b)\nOUTPUT(y)\n${text.replaceAll('; ', '\n')}\n`, 'd.bench');
  return { testability: new Testability(netlist, measure), net: (name) => netlist.find(name) };
}

function circuits(count, shape = { inputs: 3, flipFlops: 4, gates: 30 }) {
  const random = new Random(9);
  return Array.from({ length: count }, () => randomCircuit(random, shape));
}

test('with every flip-flop scanned, SCOAP is the combinational measure', () => {
  for (const netlist of circuits(30)) {
    const testability = new Testability(netlist, 'scoap', { scanned: netlist.flipFlops });
    const { controllability, observability } = computeScoap(netlist);
    for (let index = 0; index < 2 * netlist.size; index++) {
      expect(testability.controllability(index >> 1, index & 1)).toBe(controllability[index]);
      expect(testability.observability(index >> 1, index & 1)).toBe(observability[index >> 1]);
    }
  }
});

test('sequential SCOAP counts cycles, and finds no way into a loop without a reset', () => {
  const { testability, net } = measured(
    'p = DFF(a); q = DFF(p); n = AND(q, b); r = DFF(m); m = XOR(r, n); s = DFF(n); y = OR(s, r)',
    'sequential-scoap',
  );
  expect([0, 1].map((value) => testability.controllability(net('s'), value))).toEqual([1, 3]);
  expect(testability.controllability(net('r'), 0)).toBe(Infinity);
  expect(testability.observability(net('a'), 0)).toBe(Infinity);
  testability.insert({ net: net('r'), kind: '0-control' });
  expect(testability.observability(net('a'), 0)).toBe(3);
});

test.for([
  ['n = NOT(a); y = AND(a, n)', 10],
  ['n = BUFF(a); y = AND(a, n)', 0],
  ['n = NOT(a); q = DFF(n); y = AND(a, q)', 10],
  ['n = NOT(a); p = DFF(a); q = DFF(n); y = AND(p, q)', 30],
  ['n = NAND(a, b); y = AND(n, b)', 0],
])('conflict needs unequal parities at equal depths: %s', ([text, cost]) => {
  const { testability, net } = measured(text, 'conflict');
  expect(testability.controllability(net('y'), 1)).toBe(cost);
});

test('the needs of a value give the depth and the parity of each stem', () => {
  const { testability, net } = measured('n = NOT(a); q = DFF(n); y = AND(q, b)', 'conflict');
  expect(testability.needsOf(net('y'), 1).filter(({ stem }) => stem !== net('q'))).toEqual([
    { stem: net('b'), depth: 0, values: 0b10 },
    { stem: net('a'), depth: 1, values: 0b01 },
  ]);
});

test('conflict observes the two effects of a line differently', () => {
  const { testability, net } = measured('n = NOT(a); y = AND(n, a)', 'conflict');
  expect([0, 1].map((value) => testability.observability(net('n'), value))).toEqual([0, 10]);
});

/** The paper's way: each fault's D and inverse D are driven forwards, gate by gate, until nothing changes. */
function nineValued(netlist, testability, fault, observed) {
  const { types, faninStart, fanin } = netlist;
  const [line, good] = [faultLine(fault), 1 - stuckValue(fault)];
  const cost = Array.from(types, () => [Infinity, Infinity]);
  const start = [Infinity, Infinity].with(good, testability.controllability(lineNet(netlist, line), good));
  if (line < netlist.size) cost[line] = [...start];
  else if (linePin(netlist, line) < 0) return start[good];
  for (let changed = true; changed;) {
    changed = false;
    types.forEach((type, gate) => {
      const passing = 1 - controllingValue(type);
      const sides = Array.from(netlist.faninOf(gate), (net) => testability.controllability(net, passing));
      const whole = testability.controllability(gate, passing ^ isInverting(type));
      const penalty = isSource(type) ? 10 : sides.length < 2 ? 0 : whole - sides[0] - sides[1];
      sides.forEach((_, index) => {
        const pin = faninStart[gate] + index;
        for (const value of [0, 1]) {
          const total =
            (pin === linePin(netlist, line) ? start : cost[fanin[pin]])[value] + (sides[1 - index] ?? 0) + penalty;
          if (total < cost[gate][value ^ isInverting(type)])
            [cost[gate][value ^ isInverting(type)], changed] = [total, true];
        }
      });
    });
  }
  return Math.min(...[...netlist.outputs, ...observed].flatMap((net) => cost[net]));
}

test('conflict+ and its gains are those of driving each fault forwards', () => {
  const random = new Random(3);
  for (let round = 0; round < 25; round++) {
    const nets = ['a', 'b'];
    const gates = Array.from({ length: 14 }, (_, index) => {
      const type = random.pick(['AND', 'OR', 'NAND', 'NOR', 'NOT', 'DFF']);
      const inputs = Array.from({ length: /NOT|DFF/.test(type) ? 1 : 2 }, () => random.pick(nets.slice(-5)));
      return `${nets[nets.push(index === 13 ? 'y' : `g${index}`) - 1]} = ${type}(${inputs})`;
    });
    const { testability, net } = measured(gates.join('; '), 'conflict+');
    const { netlist } = testability;
    expect(netlist.types.some((type) => isParity(type) || type === GateType.Unknown)).toBe(false);
    const faults = listStuckAtFaults(netlist);
    const costs = (observed) => Array.from(faults, (fault) => nineValued(netlist, testability, fault, observed));
    expect(Array.from(faults, (fault) => testability.ofFault(fault))).toEqual(costs([]));
    const sum = (observed) => costs(observed).reduce((total, cost) => total + Math.min(cost, 5000), 0);
    expect(new Gains(testability, faults).of({ net: net('g6'), kind: 'observation' })).toBe(sum([]) - sum([net('g6')]));
  }
});

test('a trial leaves no trace, and the order of insertion does not matter to SCOAP', () => {
  const random = new Random(5);
  const all = (testability) =>
    Array.from({ length: 2 * testability.netlist.size }, (_, index) =>
      testability.ofFault(stuckAt(index >> 1, index & 1)),
    );
  for (const netlist of circuits(30)) {
    const kinds = ['0-control', '1-control', 'observation'];
    const points = kinds.map((kind) => ({ net: random.below(netlist.size), kind }));
    const [one, other, tried] = ['scoap', 'scoap', 'conflict'].map((measure) => new Testability(netlist, measure));
    for (const point of points) one.insert(point);
    for (const point of points.toReversed()) other.insert(point);
    expect(all(one)).toEqual(all(other));
    const before = all(tried);
    for (const point of points) tried.tryOut(point, () => 0);
    expect(all(tried)).toEqual(before);
  }
});
