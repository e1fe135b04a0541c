import { readKiss } from '@core/fsm';
import { expect, test } from 'vitest';
import { analyzeMachine } from '../src/index.js';
import { tableColumns } from '../src/internal.js';

/** A machine with one input and one output, from its next-state and output functions. */
function machineOf(count, next, output = (state) => Number(state === 0)) {
  const rows = Array.from({ length: 2 * count }, (_, row) => {
    const [state, input] = [row >> 1, row & 1];
    return `${input} s${state} s${next(state, input)} ${output(state)}`;
  });
  return readKiss(`.i 1\n.o 1\n${rows.join('\n')}\n`, 'machine.kiss2');
}

test.each([3, 4, 6])("Černý's machine of %i states needs (n − 1)² inputs", (count) => {
  const machine = machineOf(count, (state, input) => (input ? (state + 1) % count : state || 1));
  const { synchronizing, counterCycle, shiftable, justification } = analyzeMachine(machine);
  expect(synchronizing).toMatchObject({ proved: true, inputs: { length: (count - 1) ** 2 } });
  expect(counterCycle).toEqual({ status: 'found', inputs: ['1'] });
  expect(shiftable.status).toBe('none');
  expect(justification).toBe(count - 1);
});

test('a counter has no synchronizing sequence, and two short cycles are no counter', () => {
  expect(analyzeMachine(machineOf(5, (state, input) => (state + input) % 5))).toMatchObject({
    synchronizing: { status: 'none' },
    differentiation: { length: 4, alike: 0 },
  });
  expect(analyzeMachine(machineOf(4, (state, input) => state ^ (1 + input))).counterCycle.status).toBe('none');
});

test('a shift register is shiftable only if the outputs show the bit that leaves it', () => {
  const shift = (state, input) => (2 * state + input) % 8;
  expect(analyzeMachine(machineOf(8, shift, (state) => state >> 2))).toMatchObject({
    shiftable: { status: 'found', inputs: ['0', '1'] },
    justification: 3,
    differentiation: { length: 3, alike: 0 },
  });
  expect(analyzeMachine(machineOf(8, shift, (state) => state & 1))).toMatchObject({
    shiftable: { status: 'none' },
    differentiation: { length: 1, alike: 12 },
  });
});

test('wide inputs stay cubes, and an open transition synchronizes nothing', () => {
  const rest = '-'.repeat(39);
  const machine = readKiss(`.i 40\n.o 1\n1${rest} a b 0\n1${rest} b a 1\n0${rest} a a 0\n`, 'wide.kiss2');
  expect(tableColumns(machine).columns.map(({ next }) => next)).toEqual([
    [0, -1],
    [1, 0],
  ]);
  expect(analyzeMachine(machine).synchronizing.status).toBe('none');
});
