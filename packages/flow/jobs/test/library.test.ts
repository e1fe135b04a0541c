// The library must not be wrong where the command is right.
import { traceChains } from '@analysis/rules';
import { generateSequentialTests } from '@atpg/sequential';
import { generateTests } from '@atpg/stuck-at';
import { generateTransitionTests } from '@atpg/transition';
import { circuitOfNetlist, lowerDesign } from '@core/design';
import { Random } from '@core/execution';
import { FaultStatus } from '@core/faults';
import { applyHold } from '@dft/hold';
import { generate, grade, pathDelayFaults, prepare, stuckAtFaults, transitionFaults } from '@dft/model';
import {
  applyScan,
  generateScanPathTests,
  generateScanTests,
  generateScanTransitionTests,
  insertScan,
} from '@dft/scan';
import { applyTestPoints } from '@dft/test-points';
import { measureRun, writeRun } from '@flow/run';
import { readDesign } from '@io/design';
import { readBench, writeVerilog } from '@io/netlist';
import { readPatterns, writeFaults, writePatterns, writeStil, writeTestbench } from '@io/patterns';
import { describe, expect, test } from 'vitest';
import { commands } from '../src/index.js';

const TEST_MODE = `module top(input ck, input tm, input a, input b, output y, output z);
wire half, hn, c, r, rn, d;
DFF_X1 dv(.CK(ck), .D(d), .Q(half));
XOR2_X1 x(.A(half), .B(a), .Z(d));
MUX2_X1 m(.A(half), .B(ck), .S(tm), .Z(c));
DFF_X1 f(.CK(c), .D(b), .Q(y));
DFF_X1 g(.CK(ck), .D(b), .Q(r));
OR2_X1 o(.A1(r), .A2(tm), .ZN(rn));
DFFR_X1 h(.CK(ck), .D(a), .RN(rn), .Q(z));
endmodule`;
const LATCH = `module top(input ck, input g, input a, input b, output y, output z);
wire n, q;
AND2_X1 u(.A1(a), .A2(b), .ZN(n));
DLH_X1 l(.G(g), .D(n), .Q(y));
DFF_X1 f(.CK(ck), .D(a), .Q(z));
endmodule`;

const source = (text) => ({ version: '0', readFile: async () => Buffer.from(text) });
const read = (text) => readDesign('top.v', source(text));

async function command(name, text, options) {
  const { output } = await commands
    .find((each) => each.name === name)
    .run({ arguments: ['top.v'], options }, source(text));
  return output.files;
}

const GENERATORS = {
  'stuck-at': generateScanTests,
  transition: generateScanTransitionTests,
  'path-delay': generateScanPathTests,
};

/** Scan by the calls that take circuits. Only the first is told of the constraints. */
async function scanStepByStep(text, constraints, { fault = 'stuck-at', chains, enable } = {}) {
  const { design, library } = await read(text);
  const circuit = lowerDesign(insertScan(lowerDesign(design, { constraints }), { library, chains, enable }).design);
  const trace = traceChains(circuit);
  const { tests, faults } = await GENERATORS[fault](circuit, { trace });
  return {
    'design.v': writeVerilog(circuit.design),
    'patterns.txt': writePatterns(tests),
    'testbench.v': writeTestbench(circuit, tests, trace.protocol),
    'patterns.stil': writeStil(circuit, tests, trace.protocol),
    ...(!faults.paths && { 'faults.tsv': writeFaults(circuit.netlist, faults, circuit.faults) }),
  };
}

test('a constraint that only lowering is given holds all the way to the testbench', async () => {
  const files = await scanStepByStep(TEST_MODE, new Map([['tm', 1]]));
  expect(await command('dft scan', TEST_MODE, { constrain: 'tm=1' })).toMatchObject(files);
  expect(files['faults.tsv']).toContain('pin constraint: tm=1');
});

test.each([
  ['stuck-at', generateTests],
  ['transition', generateTransitionTests],
  ['sequential', generateSequentialTests],
])('the %s generator calls nothing in front of a latch untestable', async (_, generator) => {
  const { netlist, faults: list } = lowerDesign((await read(LATCH)).design);
  const { status } = (await generator(netlist, { faults: list.faults })).faults;
  expect(status).toHaveLength(30);
  const untestable = list.pins.filter((_, index) => status[index] === FaultStatus.Untestable);
  expect(untestable.filter((pin) => generator === generateTests || /^[ul]\//.test(pin))).toEqual([]);
});

test('the engine holds the inputs that its netlist was lowered for', async () => {
  const { netlist } = lowerDesign((await read(TEST_MODE)).design, { constraints: new Map([['tm', 1]]) });
  const { tests } = await generateTests(netlist);
  expect(new Set(tests.tests.map(([{ inputs }]) => inputs[tests.inputs.indexOf('tm')]))).toEqual(new Set('1'));
});

test.each([[{}], [{ enhanced: [] }], [{ input: 'p', output: 'q', chains: 2 }]])(
  'inserted chains are traced under any names: %j',
  (options) => {
    const { netlist } = readBench('INPUT(a)\nOUTPUT(sout)\nf = DFF(a)\ng = DFF(f)\nsout = BUFF(g)', 'b');
    const enhanced = options.enhanced && netlist.flipFlops;
    const { design } = insertScan(circuitOfNetlist(netlist), { ...options, enhanced, enable: 'shift' });
    const { protocol, findings } = traceChains(lowerDesign(design));
    expect(findings).toEqual([]);
    expect(protocol.chains.map((chain) => ({ ...chain, cells: chain.cells.map(({ name }) => name) }))).toMatchObject(
      design.scan.chains,
    );
    expect(protocol.chains.flatMap(({ cells }) => cells)).toHaveLength(enhanced ? 5 : 2);
  },
);

test('methods compose, and the overhead is that of them all', async () => {
  const held = await applyHold(prepare(await read(TEST_MODE), { constraints: new Map([['tm', 1]]) }), {
    effort: 'fast',
  });
  const scanned = await applyScan(held.model);
  expect([scanned.overhead.pins - held.overhead.pins, scanned.model.constraints]).toEqual([3, new Map([['tm', 1]])]);
  expect(measureRun(scanned).faults).toMatchObject({ undetected: 0, aborted: 0 });
});

/** Gates and flip-flops, of which some get their clock or their reset from a pin only while tm is 1, and perhaps a latch. */
function randomDesign(random) {
  const flipFlops = Array.from({ length: 2 + random.below(3) }, (_, index) => `q${index}`);
  const nets = ['a', 'b', 'c', ...flipFlops];
  const lines = Array.from({ length: 6 + random.below(6) }, (_, index) => {
    const [cell, x, y] = [random.pick(['AND2', 'NAND2', 'OR2', 'NOR2']), random.pick(nets), random.pick(nets)];
    nets.push(`n${index}`);
    return index === 3 && random.below(3) === 0
      ? `DLH_X1 l(.G(${x}), .D(${y}), .Q(n3));`
      : `${cell}_X1 g${index}(.A1(${x}), .A2(${y}), .ZN(n${index}));`;
  });
  flipFlops.forEach((q, index) => {
    const data = `.D(${random.pick(nets)}), .Q(${q})`;
    const plain = `DFF_X1 f${index}(.CK(ck), ${data});`;
    const divided = `MUX2_X1 m${index}(.A(q0), .B(ck), .S(tm), .Z(k${index})); DFF_X1 f${index}(.CK(k${index}), ${data});`;
    const cleared = `OR2_X1 o${index}(.A1(q0), .A2(tm), .ZN(r${index})); DFFR_X1 f${index}(.CK(ck), .RN(r${index}), ${data});`;
    lines.push(index === 0 ? plain : random.pick([plain, divided, cleared]));
  });
  return `module top(input ck, tm, a, b, c, output y, z);\n${lines.join('\n')}\nassign y = ${nets.at(-1)}, z = ${random.pick(flipFlops)};\nendmodule`;
}

const FAULT_MODELS = { 'stuck-at': stuckAtFaults, transition: transitionFaults, 'path-delay': pathDelayFaults };

describe.for(Array.from({ length: 24 }, (_, seed) => seed))('on random design %i with constraints', (seed) => {
  const random = new Random(seed);
  const text = randomDesign(random);
  const constraints = new Map([
    ['tm', 1],
    [random.pick(['a', 'b', 'c']), random.below(2)],
  ]);
  const constrain = Array.from(constraints, (pair) => pair.join('='));
  const [fault, chains] = [Object.keys(FAULT_MODELS)[seed % 3], 1 + random.below(2)];
  const model = async () => prepare(await read(text), { constraints });
  const withoutReports = (files) => Object.entries(files).filter(([name]) => !name.startsWith('report.'));
  const filesOf = (run) => withoutReports(writeRun(run).files);

  test(`the library and the command insert scan alike, for ${fault} faults`, async () => {
    const expected = await command('dft scan', text, { constrain, fault, chains, 'scan-enable': 'shift' });
    expect(
      filesOf(await applyScan(await model(), { faultModel: FAULT_MODELS[fault](), chains, enable: 'shift' })),
    ).toEqual(withoutReports(expected));
    expect(expected).toMatchObject(await scanStepByStep(text, constraints, { fault, chains, enable: 'shift' }));
    const { inputs, tests } = readPatterns(expected['patterns.txt'], 'patterns.txt');
    for (const [pin, value] of constraints)
      expect(new Set(tests.flat().map((cycle) => cycle.inputs[inputs.indexOf(pin)]))).toEqual(new Set(`${value}`));
  });

  const [name, options, call] = [
    ['atpg', { fault }, (given) => generate(given, { faultModel: FAULT_MODELS[fault]() })],
    ['fsim', { fault, random: 30 }, (given) => grade(given, { random: 30 }, { faultModel: FAULT_MODELS[fault]() })],
    ['dft hold', { effort: 'fast' }, (given) => applyHold(given, { effort: 'fast' })],
    [
      'dft test-points',
      { effort: 'fast', points: 1 },
      (given) => applyTestPoints(given, { effort: 'fast', points: 1 }),
    ],
  ][seed % 4];
  test(`they agree on ${name}`, async () => {
    expect(filesOf(await call(await model()))).toEqual(
      withoutReports(await command(name, text, { constrain, ...options })),
    );
  });
});
