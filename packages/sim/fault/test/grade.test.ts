import { Random } from '@core/execution';
import { FaultReason, FaultStatus } from '@core/faults';
import { accessOf } from '@core/patterns';
import { allVectors, contradicts, randomCircuit, randomVector, simulateCycle } from '@tooling/testkit';
import { expect, test } from 'vitest';
import { gradeRandomTests, gradeTests, simulateTests } from '../src/index.js';
import { scanTests } from '../src/internal.js';
import fc from 'fast-check';

const forSeeds = (numRuns, check) =>
  fc.assert(
    fc.asyncProperty(fc.noBias(fc.nat()), (seed) => check(new Random(seed))),
    { seed: 1, numRuns },
  );

/** What the tester sees in each cycle of a test. */
function observe(netlist, set, cycles, sites) {
  const names = (nets) => [...nets].map((net) => netlist.names[net]);
  const [inputs, outputs, flipFlops] = [netlist.inputs, netlist.outputs, netlist.flipFlops].map(names);
  let state = 'X'.repeat(flipFlops.length);
  return cycles
    .map((cycle) => {
      const loaded = flipFlops.map((name, i) => (cycle.load[set.scan.indexOf(name)] ?? '-').replace('-', state[i]));
      const driven = inputs.map((name) => cycle.inputs[set.inputs.indexOf(name)] ?? 'X');
      const { response } = simulateCycle(netlist, [...driven, ...loaded].join(''), sites);
      state = response.slice(outputs.length);
      return [
        ...set.outputs.map((name) => response[outputs.indexOf(name)]),
        ...set.scan.map((name) => state[flipFlops.indexOf(name)]),
      ].join('');
    })
    .join('');
}

const expectedOf = (cycles) => cycles.map((cycle) => cycle.outputs + cycle.capture).join('');
const firstTests = (netlist, set, faults) =>
  [...faults].map((fault) =>
    set.tests.findIndex((cycles) => contradicts(expectedOf(cycles), observe(netlist, set, cycles, [fault]))),
  );

function randomTests(random, netlist, lengths) {
  const some = (names) => random.shuffle(names.filter(() => random.below(5) > 0));
  const all = accessOf(netlist);
  const access = { inputs: some(all.inputs), outputs: some(all.outputs), scan: some(all.scan) };
  const cycle = () => ({
    inputs: randomVector(random, access.inputs.length, '000111X'),
    load: randomVector(random, access.scan.length, '0011X--'),
    outputs: randomVector(random, access.outputs.length, '0011X'),
    capture: randomVector(random, access.scan.length, '0011X'),
  });
  return { ...access, tests: lengths.map((length) => Array.from({ length }, cycle)) };
}

test('exhaustive full-scan tests detect what the reference simulator detects', () =>
  forSeeds(15, async (random) => {
    const netlist = randomCircuit(random, { inputs: 3, flipFlops: 2, gates: 14 });
    const set = scanTests(netlist, allVectors(5));
    const { faults, mismatches } = await gradeTests(netlist, set);
    expect(mismatches).toEqual([]);
    expect([...faults.test]).toEqual(firstTests(netlist, set, faults.faults));
  }));

test('any mix of sequences, partial scan, unknowns and masks is graded as by the reference simulator', () =>
  forSeeds(40, async (random) => {
    const netlist = randomCircuit(random, { inputs: 4, flipFlops: 3, gates: 12, unknowns: random.below(2) });
    const given = randomTests(random, netlist, [3, 1, 0, 1, 5, 1, random.below(8) === 0 ? 70 : 2]);
    const simulated = simulateTests(netlist, given);
    expect(simulated.tests.map(expectedOf)).toEqual(given.tests.map((cycles) => observe(netlist, given, cycles)));

    const { tests, faults, mismatches } = await gradeTests(netlist, given);
    const [wanted, actual] = [given, simulated].map((set) => [...set.tests.map(expectedOf).join('')]);
    expect([...tests.tests.map(expectedOf).join('')]).toEqual(
      actual.map((value, i) => (wanted[i] === 'X' ? 'X' : value)),
    );
    expect(mismatches).toHaveLength(wanted.filter((value, i) => contradicts(value, actual[i])).length);
    expect([...faults.test]).toEqual(firstTests(netlist, tests, faults.faults));
  }));

test('a mismatch names its test, cycle and signal', async () => {
  const netlist = randomCircuit(new Random(3), { inputs: 3, gates: 6 });
  const set = scanTests(netlist, ['010', '111']);
  const [cycle] = set.tests[1];
  const expected = cycle.outputs[0] === '1' ? '0' : '1';
  const wrong = { ...set, tests: [set.tests[0], [{ ...cycle, outputs: expected + cycle.outputs.slice(1) }]] };
  expect((await gradeTests(netlist, wrong)).mismatches).toEqual([
    { test: 1, cycle: 0, signal: set.outputs[0], expected },
  ]);
});

test.each(['full', 'none'])('random tests with scan %s detect what they claim', async (scan) => {
  const netlist = randomCircuit(new Random(5), { inputs: 12, flipFlops: 2, gates: 30 });
  const { tests, faults } = await gradeRandomTests(netlist, scan === 'full' ? 2000 : 30, { scan });
  expect([...faults.test]).toEqual(firstTests(netlist, tests, faults.faults));
  expect(new Set(faults.test.filter((index) => index >= 0)).size).toBe(tests.tests.length);
});

test('a stopped run calls the faults that it did not reach aborted', async () => {
  const netlist = randomCircuit(new Random(1), { inputs: 3, gates: 6 });
  const { faults, stopped } = await gradeTests(netlist, scanTests(netlist, ['010']), {
    signal: AbortSignal.abort(),
  });
  expect(stopped).toBe('interrupted');
  expect(new Set(faults.status)).toEqual(new Set([FaultStatus.Aborted]));
  expect(new Set(faults.reason)).toEqual(new Set([FaultReason.Interrupted]));
});

test('a sequence records the first cycle that shows each fault', () =>
  forSeeds(10, async (random) => {
    const netlist = randomCircuit(random, { inputs: 3, flipFlops: 2, gates: 12 });
    const access = accessOf(netlist, []);
    const cycle = () => ({
      inputs: randomVector(random, access.inputs.length),
      load: '',
      outputs: 'X'.repeat(access.outputs.length),
      capture: '',
    });
    const set = simulateTests(netlist, { ...access, tests: [Array.from({ length: 8 }, cycle)] });
    const prefixes = { ...set, tests: set.tests[0].map((_, last) => set.tests[0].slice(0, last + 1)) };
    const { faults } = await gradeTests(netlist, set);
    expect([...faults.cycle]).toEqual(firstTests(netlist, prefixes, faults.faults));
  }));
