import { Random } from '@core/execution';
import { expect, test } from 'vitest';
import { readKiss } from '../src/index.js';

const WIDTH = 8;
const rows = Array.from({ length: 2 ** WIDTH }, (_, value) => `${value.toString(2).padStart(WIDTH, '0')} a a -`);

test('among many rows, two contradict each other exactly if they overlap', () => {
  const random = new Random(1);
  const cube = () => Array.from({ length: WIDTH }, () => random.pick('01---')).join('');
  for (let round = 0; round < 100; round++) {
    const [one, other] = [cube(), cube()];
    const read = () => readKiss(random.shuffle([...rows, `${one} a a 0`, `${other} a a 1`]).join('\n'), 'f');
    const overlap = Array.from(one).every((value, column) => !/01|10/.test(value + other[column]));
    if (overlap) expect(read).toThrow('contradictory-rows');
    else expect(read).not.toThrow();
  }
});
