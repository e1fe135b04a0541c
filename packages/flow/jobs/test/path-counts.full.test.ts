import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { PathGraph } from '@atpg/path-delay/internal';
import { readBench } from '@io/netlist';
import { expect, test } from 'vitest';

const shared = (path) => readFileSync(join(import.meta.dirname, '../../../../../shared', path), 'utf8');
const rows = shared('expected/path-delay.tsv')
  .trim()
  .split('\n')
  .slice(1)
  .map((row) => row.split('\t'));

test.for(rows)('%s has %s path faults', ([file, faults]) => {
  expect(new PathGraph(readBench(shared(`data/${file}`), file).netlist).countFaults()).toBe(BigInt(faults));
});
