import { Random } from '@core/execution';
import { simulateCycle } from '@tooling/testkit';
import { expect, it } from 'vitest';
import { encodeStates, reachableStates, readKiss, shortestTransfer, synthesizeMachine } from '../src/index.js';
import { agrees, randomCube, vectorsOf } from './support.js';

const read = (text) => readKiss(text.replaceAll(';', '\n'), 'm.kiss2');
const RING = read('00 a b 0;1- b c 0;-1 c d 0;11 a c 0;-- e a 0;0- b * 0');

function randomMachine(random) {
  const [inputs, outputs, states] = [random.below(5), random.below(4), 1 + random.below(9)];
  const state = () => (random.below(12) === 0 ? undefined : random.below(states));
  const differ = (a, b) => a !== undefined && b !== undefined && a !== b;
  const transitions = [];
  for (let tries = 0; tries < 60; tries++) {
    const [input, output] = [randomCube(random, inputs, 3), randomCube(random, outputs, 4)];
    const [from, to] = [state(), state()];
    const fits = (row) =>
      differ(row.from, from) || !agrees(row.input, input) || (!differ(row.to, to) && agrees(row.output, output));
    if (transitions.every(fits)) transitions.push({ input, from, to, output });
  }
  const names = (prefix, length) => Array.from({ length }, (_, index) => prefix + index);
  return {
    name: 'm',
    inputs: names('i', inputs),
    outputs: names('o', outputs),
    states: names('s', states),
    transitions,
  };
}

it('encodes states', () => {
  expect(encodeStates(RING).join(' ')).toBe('000 001 010 011 100');
  expect(encodeStates(RING, 'gray').join(' ')).toBe('000 001 011 010 110');
  expect(encodeStates(RING, 'one-hot').join(' ')).toBe('10000 01000 00100 00010 00001');
  expect(encodeStates(read('0 a a 0'))).toEqual(['0']);
});

it("prefers a chosen encoding to the file's, and that to binary", () => {
  const machine = read('0 a b 0;.code b 00;.code a 11');
  expect(encodeStates(machine)).toEqual(['11', '00']);
  expect(encodeStates(machine, 'binary')).toEqual(['0', '1']);
  expect(encodeStates(machine, new Map(Object.entries({ b: '0', a: '1' })))).toEqual(['1', '0']);
});

it('finds reachable states and shortest transfers', () => {
  expect(reachableStates(RING)).toEqual([0, 1, 2, 3]);
  expect(reachableStates(RING, 3)).toEqual([3]);
  expect(shortestTransfer(RING, 4, 3)).toEqual(['--', '11', '-1']);
  expect(shortestTransfer(RING, 1, 1)).toEqual([]);
  expect(shortestTransfer(RING, 1, 0)).toBeUndefined();
  expect(shortestTransfer(read('0 a b 0;1 * a 0'), 1, 0)).toEqual(['1']);
});

it.each(['binary', 'gray', 'one-hot'])('synthesizes %s logic that agrees with random tables', (encoding) => {
  const random = new Random(7);
  for (let round = 0; round < 60; round++) {
    const machine = randomMachine(random);
    const codes = encodeStates(machine, encoding);
    const netlist = synthesizeMachine(machine, codes);
    expect(netlist.flipFlops).toHaveLength(codes[0].length);
    const wrong = machine.transitions.filter(({ input, from, to, output }) =>
      (from === undefined ? codes : [codes[from]]).some((code) =>
        vectorsOf(input).some(
          (vector) => !agrees(output + (codes[to] ?? ''), simulateCycle(netlist, vector + code).response),
        ),
      ),
    );
    expect(wrong).toEqual([]);
  }
});
