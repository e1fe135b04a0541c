import { readFileSync } from 'node:fs';
import { readBench } from '@io/netlist';
import { expect, test } from 'vitest';
import { extractStateGraph } from '../src/index.js';

function extract(name) {
  const file = new URL(`../../../../../shared/data/iscas89/${name}.bench`, import.meta.url);
  const { netlist } = readBench(readFileSync(file, 'utf8'), name);
  return extractStateGraph(netlist, '0'.repeat(netlist.flipFlops.length));
}

// The numbers of states of the MCNC machines of the same names.
test.each([
  ['s27', 6],
  ['s298', 218],
  ['s386', 13],
  ['s510', 47],
  ['s820', 25],
  ['s1488', 48],
])('%s has %i states', async (name, count) => {
  expect((await extract(name)).states).toHaveLength(count);
});

test.each(['s382', 's1423', 's5378', 's38417'])('%s has too many states', async (name) => {
  await expect(extract(name)).rejects.toMatchObject({ diagnostic: { code: 'too-many-states' } });
});
