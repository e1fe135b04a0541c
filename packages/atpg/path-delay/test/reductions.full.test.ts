import { readFileSync } from 'node:fs';
import { FaultStatus } from '@core/faults';
import { readBench } from '@io/netlist';
import { expect, test } from 'vitest';
import { generatePathTests } from '../src/index.js';

const shared = (path) => readFileSync(new URL(`../../../../../shared/${path}`, import.meta.url), 'utf8');
const rows = shared('expected/path-delay.tsv')
  .split('\n')
  .map((line) => line.split('\t'));

const cases = ['iscas85/c17.bench', 'iscas89/s382.bench', 'iscas89/s526.bench'].flatMap((file) => [
  ...['leaf-dag', 'smooth', 'added-path'].map((model) => [file, model, 'non-robust']),
  ...['smooth', 'added-path'].map((model) => [file, model, 'robust']),
]);

test.each(cases)('%s: %s tests every %s path', async (file, model, sensitize) => {
  const { netlist } = readBench(shared(`data/${file}`), file);
  const count = Number(rows.find((row) => row[0] === file)[sensitize === 'robust' ? 3 : 2]);
  const { faults } = await generatePathTests(netlist, { model, sensitize, paths: 'all', launch: 'enhanced' });
  expect([...faults.status]).toEqual(new Array(count).fill(FaultStatus.Detected));
});
