import { Random } from '@core/execution';
import { listStuckAtFaults } from '@core/faults';
import { contradicts, randomCircuit, randomVector, simulateCycle } from '@tooling/testkit';
import { expect, test } from 'vitest';
import { FaultyMachines } from '../src/internal.js';
import { screenFaults } from '../src/screen.js';

const SEEDS = Array.from({ length: 4 }, (_, index) => index + 1);

function scenario(seed, length) {
  const random = new Random(seed);
  const netlist = randomCircuit(random, { inputs: 4, flipFlops: 6, gates: 45, unknowns: seed % 2 });
  const cycles = Array.from({ length }, () => [
    randomVector(random, 4, '0000011111X') + randomVector(random, 6, seed % 3 ? '---------01X' : '-'),
    randomVector(random, netlist.outputs.length + 6, 'XXXXXXXXX0'),
  ]);
  return { random, netlist, cycles, faults: listStuckAtFaults(netlist) };
}

/** The compared values and the next state of each cycle, by the reference simulator. */
function trace(netlist, cycles, sites) {
  let state = 'X'.repeat(6);
  return cycles.map(([stimulus, compared]) => {
    const loaded = Array.from(stimulus, (bit, index) => (bit === '-' ? state[index - 4] : bit)).join('');
    const { response } = simulateCycle(netlist, loaded, sites);
    state = response.slice(netlist.outputs.length);
    return { seen: Array.from(response, (bit, index) => (compared[index] === 'X' ? 'X' : bit)).join(''), state };
  });
}

function reference(netlist, cycles, faults) {
  const good = trace(netlist, cycles, []);
  const faulty = Array.from(faults, (fault) => trace(netlist, cycles, [fault]));
  const first = faulty.map((own) => own.findIndex(({ seen }, cycle) => contradicts(good[cycle].seen, seen)));
  return { good, faulty, first };
}

test.for(SEEDS)(
  'forks, regrouped or not, detect and differ as the reference does (seed %i)',
  { timeout: 30_000 },
  (seed) => {
    const { random, netlist, cycles, faults } = scenario(seed, 32);
    const { good, faulty, first } = reference(netlist, cycles, faults);
    let machines = FaultyMachines.start(netlist, faults);
    let open = [...faults.keys()];
    for (let start = 0; start < cycles.length;) {
      const end = Math.min(cycles.length, start + 1 + random.below(20));
      // What a copy does must not reach the original, with which it shares a kernel.
      machines.fork().run(cycles.slice(-9));
      const dropped = random.below(9);
      if (dropped < 4) open = open.filter((fault) => fault % 5 !== dropped);
      machines = machines.fork(dropped < 4 ? (fault) => fault % 5 !== dropped : undefined);
      const shown = new Map();
      machines.run(cycles.slice(start, end), (fault, cycle) => shown.set(fault, start + cycle));
      const due = open.filter((fault) => first[fault] >= start && first[fault] < end);
      expect(shown).toEqual(new Map(due.map((fault) => [fault, first[fault]])));
      open = open.filter((fault) => !shown.has(fault));
      const { state } = good[end - 1];
      expect([machines.state, machines.count]).toEqual([state, open.length]);
      const differing = (fault) =>
        [...[...faulty[fault][end - 1].state].entries()].filter(([index, bit]) => bit !== state[index]);
      const [actual, expected] = [[...machines.differences()], open.map((fault) => [fault, differing(fault)])];
      const sorted = (entries) => [...entries].sort(([a], [b]) => a - b);
      expect(sorted(actual).map(([fault, values]) => [fault, sorted(values)])).toEqual(expected);
      start = end;
    }
  },
);

test('the screen passes every fault that shows, and holds back others', () => {
  let screened = 0;
  for (const seed of SEEDS) {
    const { netlist, cycles, faults } = scenario(seed, 10);
    const { first } = reference(netlist, cycles, faults);
    const mayShow = screenFaults(netlist, [cycles]);
    expect([...faults].filter((fault, index) => first[index] >= 0 && !mayShow(fault))).toEqual([]);
    screened += faults.filter((fault) => !mayShow(fault)).length;
  }
  expect(screened).toBeGreaterThan(300);
}, 30_000);

test('doubting shows every fault that is detected, and not all the others', () => {
  let spared = 0;
  for (const seed of SEEDS) {
    const { netlist, cycles, faults } = scenario(seed, 40);
    const [exact, doubting] = [false, true].map((each) =>
      FaultyMachines.start(netlist, faults, undefined, { doubting: each }),
    );
    for (const machines of [exact, doubting]) machines.run(cycles);
    expect(exact.open).toEqual(expect.arrayContaining(doubting.open));
    spared += doubting.count;
  }
  expect(spared).toBeGreaterThan(100);
});
