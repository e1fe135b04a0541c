import { allVectors } from '@tooling/testkit';
import { expect, test } from 'vitest';
import { findInput, lowerDesign, runningInputs } from '../src/index.js';
import { designOf, responseOf } from './designs.js';

const kinds = ({ unknowns }) => unknowns.map(({ cause, name }) => `${cause} ${name}`);
const DIVIDED = designOf('ck tm a', 'y', 'half = dff ck a; c = mux tm half ck; y = dff c a');
const TEST_MODE = { constraints: new Map([['tm', 1]]) };

test('a flip-flop loads on a pulse, keeps its value without one, and clears at once', () => {
  const circuit = lowerDesign(designOf('ck d r', 'y', 'y = dffr ck d r'));
  for (const vector of allVectors(4)) {
    const [pulse, data, clear, state] = vector;
    expect(responseOf(circuit, vector)).toBe(clear === '1' ? '00' : state + (pulse === '1' ? data : state));
  }
});

test('the pin that reads a kept value is recorded, and not that of an inverter beside it', () => {
  const { netlist, registers } = lowerDesign(designOf('ck a', 'y z', 'y = dff ck a; n = not ck; z = dff n a'));
  expect(registers.map(({ edge }) => edge)).toEqual(['rising', 'falling']);
  expect(registers.map(({ keeper }) => netlist.faninOf(keeper)[1])).toEqual(registers.map(({ net }) => net));
});

test('a constraint selects a clock, and the circuit and its netlist remember it', () => {
  expect(kinds(lowerDesign(DIVIDED))).toEqual(['uncontrolled-clock y']);
  const circuit = lowerDesign(DIVIDED, TEST_MODE);
  const [ck, tm] = ['ck', 'tm'].map((name) => findInput(circuit, name));
  expect(kinds(circuit)).toEqual(['bypassed half']);
  expect([[...circuit.netlist.held], [...runningInputs(circuit)]]).toEqual([
    [[tm, 1]],
    [
      [ck, 1],
      [tm, 1],
    ],
  ]);
});

test("a design's own test mode holds unless another is given", () => {
  const design = { ...DIVIDED, testMode: TEST_MODE };
  expect(kinds(lowerDesign(design))).toEqual(['bypassed half']);
  expect(kinds(lowerDesign(design, { constraints: new Map() }))).toEqual(['uncontrolled-clock y']);
});

test('a capture across clocks is unknown only while its source changes, and a latch hides its inputs there too', () => {
  const circuit = lowerDesign(designOf('c1 c2 a g', 'y l', 'p = dff c1 a; y = dff c2 p; n = not a; l = latch g n'));
  const captured = (vector) => responseOf(circuit, vector).at(-1);
  expect(['111000', '111010', '011000'].map(captured)).toEqual(['X', '1', '0']);
  expect(circuit.netlist.hidden.map((net) => circuit.netlist.names[net])).toEqual(expect.arrayContaining(['g', 'n']));
});

test('a loop is unknown, except while an input holds it still', () => {
  const circuit = lowerDesign(designOf('a', 'y', 'n = and a y; y = not n'));
  expect(kinds(circuit)).toEqual(['combinational-loop y']);
  expect(['0', '1'].map((vector) => responseOf(circuit, vector))).toEqual(['1', 'X']);
});

test.each([
  ['multiple-drivers', designOf('a', 'y', 'y = not a; y = and a a'), {}],
  ['unknown-signal', DIVIDED, { constraints: new Map([['half', 1]]) }],
])('%s is refused', (code, design, options) => {
  expect(() => lowerDesign(design, options)).toThrow(code);
});
