import { expect, test } from 'vitest';
import { canCoexist, conditionOf } from '../src/spc/theorems.js';

/** Every chain of one to three registers, as whether each can hold. */
const CHAINS = [1, 2, 3].flatMap((length) =>
  Array.from({ length: 2 ** length }, (_, bits) => Array.from({ length }, (_, at) => Boolean((bits >> at) & 1))),
);

const path = (chain, firstId, input = 0) => ({
  inputs: [input],
  registers: chain.map((holds, at) => ({ id: firstId + at, holds })),
});

/** What a chain can hold one cycle later, as a letter for each register. */
function successors(chain, state, word) {
  const shifted = word + state;
  return chain.reduce(
    (states, holds, at) => states.flatMap((start) => [start + shifted[at], ...(holds ? [start + state[at]] : [])]),
    [''],
  );
}

/** Whether any sequence at one input ends the first chain in a and then b, while the second ends in w. */
function canApply(first, second) {
  const states = new Set([`${'-'.repeat(first.length)} ${'-'.repeat(second.length)}`]);
  for (const state of states) {
    const [on, off] = state.split(' ');
    for (const word of 'abw')
      for (const nextOn of successors(first, on, word))
        for (const nextOff of successors(second, off, word)) {
          if ([on, nextOn, off, nextOff].map((each) => each.at(-1)).join('') === 'abww') return true;
          states.add(`${nextOn} ${nextOff}`);
        }
  }
  return false;
}

test('Theorem 1 holds for two chains from one input exactly if some sequence applies the test', () => {
  const met = new Set();
  for (const first of CHAINS)
    for (const second of CHAINS) {
      const condition = conditionOf(path(first, 0), path(second, 10));
      expect(condition !== undefined, `${first} and ${second}`).toBe(canApply(first, second));
      met.add(condition);
    }
  expect(met).toEqual(new Set([2, 3, 4, 5, undefined]));
});

test('only the parts behind the last shared register count', () => {
  const fork = (id) => ({ inputs: [0], registers: [...path([true, true], 0).registers, { id, holds: false }] });
  expect(conditionOf(fork(5), fork(6))).toBeUndefined();
  expect(canCoexist(fork(5), fork(6))).toBe(false);
  expect(conditionOf(path([false], 0), path([false], 1, 1))).toBe(1);
  expect(canCoexist(path([false], 0), path([false], 1, 1))).toBe(true);
  expect(canCoexist(path([false], 0), path([true], 1))).toBe(true);
});
