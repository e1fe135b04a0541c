import { FaultPart, stuckAt } from '@core/faults';
import { GateType } from '@core/netlist';
import { allVectors } from '@tooling/testkit';
import { expect, test } from 'vitest';
import {
  addReset,
  DesignEditor,
  findInput,
  holdState,
  lowerDesign,
  measureOverhead,
  overrideNextState,
} from '../src/index.js';
import { CELLS, designOf, responseOf } from './designs.js';

const bit = (value) => String(Number(value));

test.each([
  ['a plain flip-flop', 'y = dff ck d', (d) => d],
  ['one with an enable', 'y = dffe ck d e', (d, e, state) => (e ? d : state)],
])('%s can be loaded and held, and is otherwise as it was', (_, line, next) => {
  const editor = new DesignEditor(designOf('ck d e v', 'y', line));
  const [load, hold] = ['load', 'hold'].map((name) => editor.addPort(name));
  holdState(editor, 0, hold);
  overrideNextState(editor, 0, load, editor.design.nets.indexOf('v'));
  const circuit = lowerDesign(editor.design);
  for (const vector of allVectors(6)) {
    const [d, e, v, loads, holds, state] = Array.from(vector, Number);
    expect(responseOf(circuit, `1${vector}`)).toBe(`${state}${loads ? v : holds ? state : next(d, e, state)}`);
  }
});

test('an edit leaves the original alone, takes no name of it, and counts as test logic', () => {
  const design = designOf('a b', 'y', 'y = and a b');
  const before = structuredClone(design);
  const editor = new DesignEditor(design);
  const flip = editor.addPort('a');
  editor.interceptOutput(design.nets.indexOf('y'), (net) => editor.gate('b', GateType.Xor, [net, flip]));
  const circuit = lowerDesign(editor.design);
  expect(design).toEqual(before);
  expect(editor.design.ports.map(({ name }) => name)).toEqual(['a', 'b', 'y', 'a_1']);
  for (const vector of allVectors(3))
    expect(responseOf(circuit, vector)).toBe(bit(vector.startsWith('11') !== vector.endsWith('1')));
  expect(circuit.faults.parts[circuit.faults.faults.indexOf(stuckAt(findInput(circuit, 'a_1'), 0))]).toBe(
    FaultPart.Dft,
  );
  // An AND is 1.5 gate equivalents, and an XOR 2.5.
  expect(measureOverhead(design, editor.design)).toEqual({ area: expect.closeTo(2.5 / 1.5), pins: 1 });
});

test("a wide gate is made of the library's cells", () => {
  const AND2 = { ...CELLS.and, name: 'AND2', origin: 'library' };
  const editor = new DesignEditor(designOf('a b c d', 'y', 'y = and a b', { and: AND2 }), [AND2]);
  editor.addPort('all', editor.gate('wide', GateType.And, [0, 1, 2, 3]));
  expect(editor.instances.slice(1).map(({ cell }) => cell.name)).toEqual(['AND2', 'AND2', 'AND2', 'wire']);
  for (const vector of allVectors(4))
    expect(responseOf(lowerDesign(editor.design), vector)[1]).toBe(bit(vector === '1111'));
});

test('an added reset overrides logic that is added after it', () => {
  const editor = new DesignEditor(addReset(designOf('ck d', 'y', 'y = dff ck d'), '1'));
  holdState(editor, 0, editor.addPort('hold'));
  const circuit = lowerDesign(editor.design);
  expect(['10110', '10010', '10001'].map((vector) => responseOf(circuit, vector)[1])).toEqual(['1', '0', '0']);
});
