import { describeReason, FaultStatus } from '@core/faults';
import { circuitOf, top } from '@tooling/testkit';
import { expect, test } from 'vitest';
import { generate, grade, prepare, transitionFaults } from '../src/index.js';

async function run(body, ports = '', options = {}) {
  const model = prepare(await circuitOf(top(body, ports)));
  const result = await generate(model, options);
  const indexOf = (pin, value) => result.list.pins.indexOf(pin) + value;
  const cycles = result.tests.tests.flat();
  return {
    ...result,
    given: model,
    status: (pin, value) => FaultStatus[result.faults.status[indexOf(pin, value)]],
    why: (pin, value) => describeReason(result.faults, indexOf(pin, value)),
    /** The different values that some inputs have together. */
    settings: (...pins) =>
      new Set(cycles.map(({ inputs }) => pins.map((pin) => inputs[result.tests.inputs.indexOf(pin)]).join(''))),
  };
}

test('a fault acts in both halves of a cycle at once', async () => {
  // The falling edge captures whether n has changed, so n stuck at either value captures 0. Only a change shows that.
  const changes = `DFF_X1 f(.CK(ck), .D(a), .Q(q)); BUF_X1 u(.A(q), .Z(n)); DLL_X1 l(.GN(ck), .D(n), .Q(old));
    INV_X1 i(.A(ck), .ZN(nck)); XOR2_X1 x(.A(n), .B(old), .Z(d)); DFF_X1 g(.CK(nck), .D(d), .Q(y));`;
  const { tests, list, faults, given } = await run(changes);
  const index = list.pins.indexOf('u/Z');
  const captures = [0, 1].map((value) => tests.tests[faults.test[index + value]][0].capture[tests.scan.indexOf('g')]);
  expect(captures).toEqual(['1', '1']);

  const still = { inputs: '110', load: '10', outputs: 'X', capture: '10' };
  const graded = await grade(given, { ...tests, tests: [[still]] });
  expect(graded.mismatches).toEqual([]);
  expect([index, index + 1].map((at) => graded.faults.status[at])).toEqual(Array(2).fill(FaultStatus.Undetected));
});

test('tests write a latch before they read it, and grading them gives the same', async () => {
  const body = 'DLH_X1 l(.G(ck), .D(a), .Q(q)); DFF_X1 f(.CK(ck), .D(q), .Q(y));';
  const { tests, status, faults, given } = await run(body);
  expect([0, 1].map((value) => status('l/D', value))).toEqual(['Detected', 'Detected']);
  expect(tests.scan).toEqual(['f']);
  expect(Math.max(...tests.tests.map(({ length }) => length))).toBe(2);
  const detected = ({ status }) => status.map((each) => Number(each === FaultStatus.Detected));
  expect(detected((await grade(given, tests)).faults)).toEqual(detected(faults));
});

const BUS = 'TBUF_X1 t(.A(a), .EN(s), .Z(y)); TBUF_X1 u(.A(b), .EN(r), .Z(y));';

test.each([
  ['stuck-at', {}],
  ['transition', { faultModel: transitionFaults() }],
])('no %s test lets two drivers fight without need', async (_, options) => {
  const logic = 'XOR2_X1 x(.A(a), .B(b), .Z(n)); AND2_X1 g(.A1(n), .A2(c), .ZN(z));';
  const { settings, status } = await run(`${BUS} ${logic}`, ', input s, input r, input c, output z', options);
  expect([status('g/ZN', 0), status('t/A', 0)]).toEqual(['Detected', 'Detected']);
  expect([...settings('s', 'r', 'a', 'b')].filter((each) => /^00(01|10)/.test(each))).toEqual([]);
});

test('a fault whose only test makes drivers fight still gets it', async () => {
  const logic = 'INV_X1 i(.A(a), .ZN(n)); NOR4_X1 g(.A1(s), .A2(r), .A3(n), .A4(b), .ZN(z));';
  const { status } = await run(`${BUS} ${logic}`, ', input s, input r, output z');
  expect(status('g/ZN', 0)).toBe('Detected');
});

test('the tester leaves a pin alone if the clock edge turns its driver on', async () => {
  const body =
    'DFF_X1 e(.CK(ck), .D(a), .Q(off)); TBUF_X1 t(.A(b), .EN(off), .Z(io)); DFF_X1 f(.CK(ck), .D(io), .Q(y));';
  const { tests, settings } = await run(body, ', inout io');
  expect(settings('io$drive', 'ck', 'a').has('110')).toBe(false);
  const driven = tests.tests.flat().filter(({ inputs }) => inputs[tests.inputs.indexOf('io$drive')] === '1');
  expect(driven.filter(({ load, outputs }) => load[0] !== '1' || outputs[tests.outputs.indexOf('io')] !== 'X')).toEqual(
    [],
  );
});

test('no test sets a ring oscillating', async () => {
  const { settings, status } = await run('NAND2_X1 r(.A1(a), .A2(ring), .ZN(ring)); OR2_X1 g(.A1(a), .A2(b), .ZN(y));');
  expect(settings('a')).toEqual(new Set('0'));
  expect([status('g/A2', 0), status('g/A1', 0)]).toEqual(['Detected', 'Constrained']);
});

test('a slow driver is not credited where its enable may glitch', async () => {
  const body = `XOR2_X1 x(.A(a), .B(a), .Z(s)); INV_X1 i(.A(s), .ZN(r)); ${BUS}`;
  const { why } = await run(body, '', { faultModel: transitionFaults() });
  expect([why('t/Z', 0), why('t/A', 0)]).toEqual(['enable may glitch', '']);
});

test('a pin whose driver is tied off is not called untestable, though nothing reads it', async () => {
  const { status } = await run("TBUF_X1 t(.A(a), .EN(1'b1), .Z(io)); BUF_X1 o(.A(b), .Z(y));", ', inout io');
  expect([status('io', 0), status('io', 1)]).toEqual(['Constrained', 'Constrained']);
});
