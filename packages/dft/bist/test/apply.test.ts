import { designOfNetlist } from '@core/design';
import { Random } from '@core/execution';
import { FaultPart, FaultStatus } from '@core/faults';
import { prepare } from '@dft/model';
import { gradeTests, simulateTests } from '@sim/fault';
import { circuitOf, library, randomCircuit, top } from '@tooling/testkit';
import { expect, test } from 'vitest';
import { applySelfTest, applyTopUp } from '../src/index.js';

const lines = (count, line) => Array.from({ length: count }, (_, at) => line(at)).join('\n');
const modelOf = async (body, ports) => prepare(await circuitOf(top(body, ports)), { library });
const randomModel = (seed, unknowns) =>
  prepare({
    design: designOfNetlist(randomCircuit(new Random(seed), { inputs: 4, gates: 40, flipFlops: 10, unknowns })),
  });

/** A register of 16 bits, and a flip-flop that captures their AND. */
const WIDE_AND = `${lines(16, (at) => `DFF_X1 f${at}(.CK(ck), .D(${at ? `q${at - 1}` : 'a'}), .Q(q${at}));`)}
  ${lines(4, (at) => `AND4_X1 g${at}(${[1, 2, 3, 4].map((pin) => `.A${pin}(q${4 * at + pin - 1})`)}, .ZN(n${at}));`)}
  AND4_X1 all(.A1(n0), .A2(n1), .A3(n2), .A4(n3), .ZN(d)); DFF_X1 h(.CK(ck), .D(d), .Q(y));`;

/** Every cycle of the tester, as one test from `state`. It shows the signature register once that is complete. */
function wholeSequence({ model, selfTest: { inputs, outputs, steps, signedAfter } }, state) {
  const { names, flipFlops } = model.circuit.netlist;
  const scan = Array.from(flipFlops, (net) => names[net]);
  const [kept, unseen] = ['-', 'X'].map((value) => value.repeat(scan.length));
  const cycles = steps.flatMap(({ cycles: length, ...step }) =>
    Array.from({ length }, () => ({ ...step, load: kept, capture: unseen })),
  );
  cycles[0].load = state.repeat(scan.length);
  const signed = steps.slice(0, signedAfter).reduce((sum, step) => sum + step.cycles, -1);
  return { set: { inputs, outputs, scan, tests: [cycles] }, signed };
}

test.each([
  [1, 0, 1100],
  [2, 3, 40],
])(
  'the gates of random circuit %i with %i unknown sources give the signature of %i patterns',
  async (seed, unknowns, patterns) => {
    const run = await applySelfTest(randomModel(seed, unknowns), { patterns, chains: 3, points: 0 });
    const { set, signed } = wholeSequence(run, 'X');
    const [cycles] = simulateTests(run.model.circuit.netlist, set).tests;
    const expected = set.tests[0].map(({ outputs }) => outputs);
    expect(cycles.map(({ outputs }, at) => (expected[at] === 'XX' ? 'XX' : outputs))).toEqual(expected);
    const bits = run.selfTest.register.map((name) => cycles[signed].capture[set.scan.indexOf(name)]);
    expect(parseInt(bits.reverse().join(''), 2)).toBe(Number(run.selfTest.signature));
    expect(run.details.selfTest.blocked.length > 0).toBe(unknowns > 0);
  },
);

test('a fault of the logic is detected if the result pins show it, and only then', async () => {
  const run = await applySelfTest(randomModel(3, 0), { patterns: 12, points: 0 });
  const { netlist } = run.model.circuit;
  const { set } = wholeSequence(run, '0');
  const { faults } = await gradeTests(netlist, set, { faults: run.list.faults });
  const ofLogic = ({ status }) =>
    [...status.keys()].filter((at) => run.list.parts[at] === FaultPart.Logic && status[at] === FaultStatus.Detected);
  expect(ofLogic(run.faults)).toEqual(ofLogic(faults));
  expect(ofLogic(faults).length).toBeGreaterThan(50);
});

test('a fault whose two errors cancel on their way to the signature is not detected', async () => {
  // The first and the last of 25 chains feed the same stage of the signature register.
  const cells = lines(25, (at) => `DFF_X1 f${at}(.CK(ck), .D(${at % 24 ? `q${at - 1}` : 'n'}), .Q(q${at}));`);
  const model = await modelOf(`${cells} NAND2_X1 both(.A1(q3), .A2(q9), .ZN(n)); BUF_X1 out(.A(q24), .Z(y));`);
  const { list, faults } = await applySelfTest(model, { patterns: 32, points: 0, chains: 25 });
  expect(['both/ZN', 'f0/D'].map((pin) => faults.status[list.pins.indexOf(pin)])).toEqual([
    FaultStatus.Undetected,
    FaultStatus.Detected,
  ]);
});

test('test points or top-up tests reach what random patterns miss', async () => {
  const model = await modelOf(WIDE_AND);
  const statusOf = ({ list, faults }) =>
    faults.status[list.pins.findIndex((pin, at) => pin === 'all/ZN' && list.faults[at] % 2 === 0)];
  const plain = await applySelfTest(model, { patterns: 256, points: 0 });
  expect([statusOf(plain), plain.files['top-up.flt']]).toEqual([
    FaultStatus.Undetected,
    expect.stringContaining('all/ZN\tsa0\n'),
  ]);
  const pointed = await applySelfTest(model, { patterns: 256, points: 4 });
  const [before, after] = [plain, pointed].map(({ details }) => details.selfTest.logicCoverage);
  expect([after - before > 0.1, pointed.details.selfTest.points.length <= 4]).toEqual([true, true]);
  const measured = await applySelfTest(model, { patterns: 256, points: 4, select: 'conflict' });
  expect(measured.details.selfTest.points).not.toEqual(pointed.details.selfTest.points);
  const topUp = await applyTopUp(model, { patterns: 256, points: 0 });
  expect([statusOf(topUp), topUp.details.topUp.signature]).toEqual([FaultStatus.Detected, plain.selfTest.signature]);
});

test('two clocks that sample each other become one, so that no capture is lost', async () => {
  const body = `DFF_X1 f(.CK(ck), .D(y), .Q(p)); DFF_X1 g(.CK(ck), .D(p), .Q(q)); DFF_X1 h(.CK(other), .D(q), .Q(y));`;
  const { details } = await applySelfTest(await modelOf(body, ', input other'), { patterns: 16, points: 0 });
  expect(details.selfTest).toMatchObject({ oneClock: { kept: 'ck', replaced: ['other'] }, blocked: [] });
});

const FLIP_FLOP = 'DFF_X1 f(.CK(ck), .D(a), .Q(q));';
const bus = (enable) => `${FLIP_FLOP} TBUF_X1 s(.A(a), .EN(q), .Z(y)); TBUF_X1 t(.A(b), .EN(${enable}), .Z(y));`;

test('a bus whose drivers take turns is no obstacle', async () => {
  const model = await modelOf(`${bus('n')} INV_X1 i(.A(q), .ZN(n));`);
  await expect(applySelfTest(model, { patterns: 4, points: 0 })).resolves.toHaveProperty('selfTest.signature');
});

test.each([
  [bus('b'), {}, 'a fight among the drivers of "y"'],
  [`${FLIP_FLOP} NAND2_X1 g(.A1(q), .A2(y), .ZN(y));`, {}, 'may start an oscillation'],
  [`${FLIP_FLOP} DFF_X1 g(.CK(q), .D(b), .Q(y));`, {}, 'no pin controls the clock of "g"'],
  [WIDE_AND, { pins: { start: 'ck' } }, '"ck" cannot start the self-test'],
  [WIDE_AND, { pins: { done: 'y', pass: 'y' } }, '"y" is named for two test pins'],
  [WIDE_AND, { patterns: 2 ** 30, points: 0 }, 'are too many'],
])('what cannot work is refused: %#', async (body, options, message) => {
  await expect(applySelfTest(await modelOf(body), options)).rejects.toThrow(message);
});
