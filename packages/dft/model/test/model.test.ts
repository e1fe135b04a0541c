import { DesignEditor, stateNet } from '@core/design';
import { countFaults, describeReason, FaultStatus } from '@core/faults';
import { circuitOf, top } from '@tooling/testkit';
import { expect, test } from 'vitest';
import {
  bridgingFaults,
  chooseScan,
  generate,
  grade,
  gradeSequence,
  pathDelayFaults,
  prepare,
  stuckAtFaults,
  transitionFaults,
  withDesign,
} from '../src/index.js';

const DIVIDED = top(
  'DFF_X1 d(.CK(ck), .D(a), .Q(half)); MUX2_X1 m(.A(half), .B(ck), .S(b), .Z(c)); DFF_X1 f(.CK(c), .D(n), .Q(y)); AND2_X1 g(.A1(a), .A2(vdd), .ZN(n));',
  ', input vdd',
);
const MODE = { constraints: new Map([['b', 1]]), supplies: new Map([['vdd', 1]]) };
const designOf = async (text) => (await circuitOf(text)).design;
const valuesOf = ({ tests }, pin) => new Set(tests.tests.flat().map(({ inputs }) => inputs[tests.inputs.indexOf(pin)]));

test('the violations and the warnings are those of the test mode', async () => {
  const design = await designOf(DIVIDED);
  const told = [];
  const plain = prepare(design, { onWarning: (warning) => told.push(warning) });
  expect(plain.violations).toMatchObject([{ kind: 'uncontrolled-clock', net: 'c', flipFlops: ['f'] }]);
  expect([told.length, told]).toEqual([1, plain.warnings]);
  expect(prepare(design, MODE)).toMatchObject({ ...MODE, clocks: ['ck'], violations: [], warnings: [] });
});

test('a circuit keeps the clocks that it was lowered with when more are named', async () => {
  const first = prepare(await designOf(top('assign y = a;')), { clocks: ['ck'] }).circuit;
  const clocksWith = (clocks) => {
    const model = prepare(first, { clocks });
    return withDesign(model, model.circuit.design).clocks;
  };
  expect([[], ['ck'], ['b']].map(clocksWith)).toEqual([['ck'], ['ck'], ['ck', 'b']]);
});

test.each([
  ['stuck-at', stuckAtFaults()],
  ['transition', transitionFaults()],
  ['path-delay', pathDelayFaults()],
])('the mode is given once, and holds through a change and in every %s test', async (_, faultModel) => {
  const model = prepare(await designOf(DIVIDED), MODE);
  const editor = new DesignEditor(model.circuit.design);
  editor.addPort('seen', stateNet(editor, 0));
  const changed = withDesign(model, editor.design);
  for (const run of [await generate(changed, { faultModel }), await grade(changed, { random: 40 }, { faultModel })]) {
    expect([valuesOf(run, 'b'), valuesOf(run, 'vdd')]).toEqual([new Set('1'), new Set('1')]);
    expect([run.faults.model ?? 'stuck-at', run.overhead.pins, run.warnings]).toEqual([faultModel.name, 1, []]);
  }
  expect(model.circuit.design.ports).toHaveLength(5);
});

test.each([
  ['unknown-signal', { constraints: new Map([['nowhere', 1]]) }],
  ['unknown-signal', { scanEnable: 'y' }],
  ['the supply "vdd"', { ...MODE, constraints: new Map([['vdd', 0]]) }],
])('a mode that does not fit is refused: %s', async (text, options) => {
  const design = await designOf(DIVIDED);
  expect(() => prepare(design, options)).toThrow(text);
});

test('grading generated tests gives the same detections, and contradicts no expected value', async () => {
  const model = prepare(await designOf(DIVIDED), MODE);
  const generated = await generate(model);
  const graded = await grade(model, generated.tests);
  expect([graded.faults.test, graded.mismatches]).toEqual([generated.faults.test, []]);
  expect(countFaults(generated.faults.status)).toMatchObject({
    undetected: 0,
    implied: countFaults(graded.faults.status).implied,
  });
});

test('bridges are graded through the same calls, and have no generator', async () => {
  const model = prepare(await designOf(top('XOR2_X1 x(.A(a), .B(b), .Z(y));')));
  const faultModel = bridgingFaults({ bridges: { file: 'shorts', text: 'a~b or' } });
  const run = await grade(model, { random: 20 }, { faultModel });
  const names = faultModel.names(model, run);
  expect([names.site(0), names.kind(0), [...run.faults.status]]).toEqual(['a~b', 'or', [FaultStatus.Detected]]);
  await expect(generate(model, { faultModel })).rejects.toThrow('not-applicable');
});

test("a search of one's own gets the same corrections, and its missed faults their causes", async () => {
  const model = await chooseScan(prepare(await designOf(DIVIDED), MODE), 'none');
  const run = await gradeSequence(model, { vectors: ['1011', '1111', '1011', '1011'] });
  const verdict = (pin, value) => describeReason(run.faults, run.list.pins.indexOf(pin) + value);
  expect([verdict('b', 1), verdict('g/ZN', 0)]).toEqual(['pin constraint: b=1', '']);
  expect(run.list.pins).not.toContain('vdd');
  expect(run.faults.status[run.list.pins.indexOf('g/ZN')]).toBe(FaultStatus.Detected);
});
