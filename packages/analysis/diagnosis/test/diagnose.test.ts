import { circuitOfNetlist } from '@core/design';
import { Random } from '@core/execution';
import { FaultStatus } from '@core/faults';
import { faninCone } from '@core/netlist';
import { accessOf } from '@core/patterns';
import { prepare, transitionFaults } from '@dft/model';
import { simulateTests } from '@sim/fault';
import { allVectors, contradicts, randomCircuit, randomVector, simulateCycle } from '@tooling/testkit';
import { expect, test } from 'vitest';
import { diagnose, distinguish, findRecurring } from '../src/index.js';
import { pinOf, play, read, scanRun } from './chip.js';

const run = await scanRun(3);
const { netlist } = run.model.circuit;
const [chain] = run.protocol.chains;
const detectedIn = ({ faults }) =>
  [...faults.faults].filter((_, index) => faults.status[index] === FaultStatus.Detected);
const drawn = (items, count, seed = 1) => new Random(seed).shuffle([...items]).slice(0, count);
const diagnosed = (defect, own = run) => diagnose(own, read(own, play(own, defect)));
const best = ({ suspects }, ranks = 1) =>
  suspects.filter(({ rank }) => rank <= ranks).map(({ pin, fault }) => `${pin} ${fault}`);
const stuckName = (fault, own = run) => `${pinOf(own, fault >> 1)} sa${fault & 1}`;
/** The gates of the user's logic that some test depends on, at both values. */
const gates = [...netlist.types.keys()].filter(
  (net) => /^g(_\d+)?$/.test(netlist.names[net]) && [0, 1].every((value) => detectedIn(run).includes(2 * net + value)),
);

test.each(['X', '0'])(
  'a stuck-at fault is in the first group, also on the scan path, from a power-up of %s',
  async (powerUp) => {
    const kinds = new Set();
    for (const fault of drawn(detectedIn(run), 30, powerUp.charCodeAt(0))) {
      const log = read(run, play(run, { sites: [fault], powerUp }));
      const diagnosis = await diagnose(run, log);
      expect(best(diagnosis)).toContain(stuckName(fault));
      const { explained, possible, missed, mispredicted } = diagnosis.suspects.find(
        (each) => each.pin === pinOf(run, fault >> 1),
      );
      expect([explained + possible, missed, mispredicted]).toEqual([log.failures.length, 0, 0]);
      kinds.add(diagnosis.chains.at(0)?.kind);
    }
    expect(kinds).toEqual(new Set([undefined, 'stuck', 'unreliable']));
  },
);

test('the first group has exactly the faults that give the same log', async () => {
  const small = await scanRun(5, { gates: 20, flipFlops: 3 });
  const logs = new Map();
  for (const fault of detectedIn(small)) {
    const log = play(small, { sites: [fault] });
    logs.set(log, [...(logs.get(log) ?? []), stuckName(fault, small)]);
  }
  const known = [...logs].filter(([log]) => !log.includes('actual x'));
  expect(known.length).toBeGreaterThan(30);
  for (const [log, names] of known) {
    const { suspects } = await diagnose(small, read(small, log));
    const sure = suspects.filter(({ possible }) => possible === 0);
    expect(best({ suspects })).toEqual(expect.arrayContaining(names));
    expect(names).toEqual(expect.arrayContaining(best({ suspects: sure })));
  }
});

test('a slow line is named with its edge, also where it glitches', async () => {
  const fast = await scanRun(3, {}, { faultModel: transitionFaults() });
  const stems = detectedIn(fast).filter((fault) => fault >> 1 < netlist.size);
  let glitching = 0;
  for (const fault of drawn(stems, 6)) {
    const [net, kept] = [fault >> 1, `${fault & 1}`];
    const name = `${pinOf(fast, net)} ${fault & 1 ? 'stf' : 'str'}`;
    const slow =
      (glitches) =>
      (line, value, { isFast, before, test: at }) =>
        line === net && isFast && (before[net] === kept || (glitches && at % 4 === 0)) ? kept : value;
    expect(best(await diagnosed({ disturb: slow(false) }, fast))).toContain(name);
    glitching += best(await diagnosed({ disturb: slow(true) }, fast), 5).includes(name);
  }
  expect(glitching).toBeGreaterThanOrEqual(5);
});

test.each(['and', 'or', 'dominant'])('most bridges of the kind %s are named with both nets', async (kind) => {
  const random = new Random(4);
  let [tried, named] = [0, 0];
  while (tried < 5) {
    const [a, b] = [random.pick(gates), random.pick(gates)].sort((x, y) => x - y);
    if (faninCone(netlist, [b])[a]) continue;
    const wired = (now) =>
      kind === 'dominant' || now[a] === { and: '0', or: '1' }[kind] || now[a] === 'X' ? now[a] : now[b];
    const log = read(
      run,
      play(run, { disturb: (line, value, { now }) => (line === a || line === b ? wired(now) : value) }),
    );
    if (log.failures.length < 8) continue;
    tried++;
    named += best(await diagnose(run, log), 5).includes(`${pinOf(run, a)}~${pinOf(run, b)} ${kind}`);
  }
  expect(named).toBeGreaterThanOrEqual(4);
});

test('an open is found though it acts in every other test, at either level', async () => {
  const floating =
    (net) =>
    (line, value, { test: at }) =>
      line === net && at % 2 ? `${(at >> 1) & 1}` : value;
  const [random, [model]] = [new Random(2), run.tests.tests.at(-1)];
  const more = Array.from({ length: 40 }, () => [
    { ...model, inputs: `${randomVector(random, 6)}00`, load: randomVector(random, 8) },
  ]);
  const longer = { ...run, tests: simulateTests(netlist, { ...run.tests, tests: [...run.tests.tests, ...more] }) };
  const found = [];
  for (const net of drawn(gates, 8)) {
    const diagnosis = await diagnosed({ disturb: floating(net) }, longer);
    if (diagnosis.failingTests >= 5)
      found.push(best(diagnosis, 3).some((name) => name.startsWith(`${pinOf(run, net)} `)));
  }
  expect(found.length).toBeGreaterThan(3);
  expect(found).not.toContain(false);
});

test('two faults get ranks 1 and 2, and the evidence of both together', async () => {
  const faults = drawn(gates, 24).map((net, at) => 2 * net + (at % 2));
  let both = 0;
  for (let at = 0; at < faults.length; at += 2) {
    const sites = faults.slice(at, at + 2);
    const diagnosis = await diagnosed({ sites });
    expect(diagnosis.fit).toBe('exact');
    both += diagnosis.defects === 2 && sites.every((fault) => best(diagnosis, 2).includes(stuckName(fault)));
  }
  expect(both).toBeGreaterThanOrEqual(9);
});

test.each([
  ['stuck', 'sa1', () => '1'],
  ['slow', 'str', (value, before) => (before === '0' ? '0' : value === '0' || before === '1' ? value : 'X')],
])('a %s chain is located at its cell', async (kind, fault, behave) => {
  for (const { name } of chain.cells.slice(1, -1)) {
    const net = netlist.find(name);
    const diagnosis = await diagnosed({
      disturb: (line, value, { before }) => (line === net ? behave(value, before[net]) : value),
    });
    expect(diagnosis.chains).toMatchObject([{ kind, output: chain.output, cells: expect.arrayContaining([name]) }]);
    expect(diagnosis.chains[0].cells.length).toBeLessThanOrEqual(3);
    expect(best(diagnosis)).toContain(`${name} ${fault}`);
  }
});

test('a cell that takes the bit which its neighbour has only just captured has a hold violation', async () => {
  const [sender, receiver] = [3, 4].map((cell) => netlist.find(chain.cells[cell].name));
  const [sent, received] = [sender, receiver].map((net) => netlist.faninOf(net)[0]);
  const enable = netlist.find('scan_enable');
  const diagnosis = await diagnosed({
    disturb: (line, value, { now }) => (line === received && now[enable] === '1' ? now[sent] : value),
  });
  expect(diagnosis.chains).toMatchObject([{ kind: 'hold', cells: expect.arrayContaining([chain.cells[4].name]) }]);
});

test('a log that is cut short keeps the fault in its first group, which grows', async () => {
  let [whole, cut] = [0, 0];
  for (const fault of drawn(detectedIn(run), 25)) {
    const lines = play(run, { sites: [fault], powerUp: '0' }).split('\n');
    if (lines.length < 8) continue;
    const [all, some] = [
      await diagnose(run, read(run, lines.join('\n'))),
      await diagnose(run, read(run, lines.slice(0, 4).join('\n'))),
    ];
    expect(best(some)).toContain(stuckName(fault));
    expect([all.isCut, some.isCut]).toEqual([false, true]);
    [whole, cut] = [whole + best(all).length, cut + best(some).length];
  }
  expect(cut).toBeGreaterThan(whole);
});

test('scattered failures get no suspect', async () => {
  const random = new Random(1);
  for (let trial = 0; trial < 5; trial++) {
    const failures = Array.from({ length: 12 }, () => ({
      test: random.below(run.tests.tests.length),
      cycle: 0,
      part: 'capture',
      column: random.below(run.tests.scan.length),
    }));
    const diagnosis = await diagnose(run, { failures, first: 0, last: run.tests.tests.length - 1 });
    expect(diagnosis).toMatchObject({ fit: 'none', suspects: [], chains: [] });
  }
});

test('long sequences may stand beside scan tests, with unknown inputs and flip-flops that are on no chain', async () => {
  const random = new Random(7);
  const own = randomCircuit(random, { inputs: 6, gates: 60, flipFlops: 6, unknowns: 1 });
  const access = accessOf(own);
  const cycle = (load) => ({
    inputs: randomVector(random, 6, '000111X'),
    load,
    outputs: 'X'.repeat(access.outputs.length),
    capture: 'XXXXXX',
  });
  const sequence = (length) => Array.from({ length }, (_, at) => cycle(at === 0 ? 'XXXXXX' : '------'));
  const stimuli = [sequence(300), sequence(40), ...Array.from({ length: 20 }, () => [cycle(randomVector(random, 6))])];
  const simulated = simulateTests(own, { ...access, tests: stimuli }).tests;
  const tests = {
    ...access,
    tests: simulated.map((each) => (each.length > 1 ? each.map((one) => ({ ...one, capture: 'XXXXXX' })) : each)),
  };
  const cells = access.scan.slice(0, 3).map((name) => ({ name, inverted: false }));
  const protocol = {
    clocks: [],
    shift: new Map(),
    chains: [{ input: access.inputs[0], output: access.outputs[0], cells, inverted: false }],
  };
  const applied = { model: prepare(circuitOfNetlist(own)), tests, protocol };

  let inSequences = 0;
  for (const fault of drawn(applied.model.circuit.faults.faults, 25)) {
    const failures = tests.tests.flatMap((cycles, at) => {
      let state = cycles[0].load;
      return cycles.flatMap(({ inputs, outputs, capture }, step) => {
        const { response } = simulateCycle(own, inputs + state, [fault]);
        state = response.slice(outputs.length);
        return [...(outputs + capture)].flatMap((expected, place) => {
          const [part, column] = place < outputs.length ? ['outputs', place] : ['capture', place - outputs.length];
          return expected === 'X' || response[place] === expected
            ? []
            : { test: at, cycle: step, part, column, isUnknown: response[place] === 'X' };
        });
      });
    });
    if (failures.length === 0) continue;
    inSequences += failures[0].test < 2;
    const diagnosis = await diagnose(applied, { failures, first: 0, last: tests.tests.length - 1 });
    expect(best(diagnosis)).toContain(stuckName(fault, applied));
    expect(diagnosis.suspects[0].explained).toBe(failures.length);
  }
  expect(inSequences).toBeGreaterThan(5);
});

test('further tests part all the suspects that any vector can, and the others are proved equivalent', async () => {
  const small = await scanRun(2, { inputs: 4, gates: 30, flipFlops: 3 });
  const own = small.model.circuit.netlist;
  const vectors = allVectors(own.inputs.length + own.flipFlops.length);
  const faultOf = new Map(Array.from(small.faults.faults, (fault) => [stuckName(fault, small), fault]));
  const responses = (name) => vectors.map((vector) => simulateCycle(own, vector, [faultOf.get(name)]).response).join();
  let parted = 0;
  for (const fault of drawn(detectedIn(small), 60)) {
    const diagnosis = await diagnosed({ sites: [fault] }, small);
    if (diagnosis.chains.length > 0 || best(diagnosis).length === 1) continue;
    const { tests, sets } = await distinguish(diagnosis);
    const names = sets.map(({ suspects }) => suspects.map(({ pin, fault: kind }) => `${pin} ${kind}`));
    expect(sets.every(({ isEquivalent }) => isEquivalent)).toBe(true);
    if (sets.length === 1 && parted > 0) continue;
    expect(names.map((set) => new Set(set.map(responses)).size)).toEqual(names.map(() => 1));
    const [first, second] = names.map(([name]) =>
      tests.tests.map(([{ inputs, load }]) => simulateCycle(own, inputs + load, [faultOf.get(name)]).response).join(''),
    );
    if (sets.length === 1) continue;
    expect(contradicts(first, second)).toBe(true);
    const longer = { ...small, tests: { ...tests, tests: [...small.tests.tests, ...tests.tests] } };
    expect(best(await diagnosed({ sites: [fault] }, longer))).toEqual(
      names.find((set) => set.includes(stuckName(fault, small))),
    );
    parted++;
  }
  expect(parted).toBeGreaterThan(1);
});

test('a pin recurs if it is among the best suspects of several chips, whatever its fault', async () => {
  const [a, b] = [gates[0], gates.at(-1)];
  const diagnoses = [];
  for (const fault of [2 * a, 2 * b, 2 * a + 1]) diagnoses.push(await diagnosed({ sites: [fault] }));
  expect(findRecurring(diagnoses)).toEqual([
    { chips: [0, 2], suspects: expect.arrayContaining([{ pin: pinOf(run, a), fault: 'sa0/sa1' }]) },
  ]);
});

test('an interrupted diagnosis says so, and names nothing that it has not simulated', async () => {
  const log = read(run, play(run, { sites: [2 * gates[0]] }));
  expect(await diagnose(run, log, { signal: AbortSignal.abort() })).toMatchObject({
    stopped: 'interrupted',
    suspects: [],
  });
});
