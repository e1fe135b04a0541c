import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { readBench } from '@io/netlist';
import { expect, test } from 'vitest';
import { classifyKernel, kernelOf, selectScan } from '../src/index.js';

/** The external flip-flops in Table 2 of Ohtake, Inoue and Fujiwara's paper on circuit pseudo-transformation. */
const PUBLISHED = {
  ...{ s382: 15, s400: 15, s444: 15, s641: 15, s713: 15, s953: 6, s1196: 16, s1238: 16, s1423: 72, s5378: 124 },
  ...{ 's9234.1': 193, s9234: 210, 's13207.1': 441, s13207: 471 },
};

test.for(Object.entries(PUBLISHED))('a balanced kernel of %s scans at most %i', async ([name, most]) => {
  const file = join(import.meta.dirname, `../../../../../shared/data/iscas89/${name}.bench`);
  const { netlist } = readBench(readFileSync(file, 'utf8'), file);
  const { scanned, proved } = await selectScan(kernelOf(netlist), 'balanced');
  expect([scanned.length <= most, proved]).toEqual([true, true]);
  expect(classifyKernel(kernelOf(netlist, { scanned })).witnesses.balanced).toBeUndefined();
});
