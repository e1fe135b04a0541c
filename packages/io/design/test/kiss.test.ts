import { readFileSync } from 'node:fs';
import { lowerDesign, measureAreas } from '@core/design';
import { simulateCycle } from '@tooling/testkit';
import { expect, test } from 'vitest';
import { readDesign } from '../src/index.js';
import { brokenRows } from './machines.js';

const gate = (name, area, pins, value) =>
  `cell(${name}) { area: ${area}; ${pins.map((pin) => `pin(${pin}) { direction: input; }`).join(' ')}
    pin(Y) { direction: output; function: "${value}"; } }`;
const FILES = {
  'traffic.kiss2': readFileSync(new URL('../../../../examples/traffic.kiss2', import.meta.url)),
  'constant.kiss': '0 a b 1\n1 a a 1\n- b c 1\n- c a 1',
  'table.blif': '.inputs go\n.outputs y\n.start_kiss\n0 a b 1\n1 a a 0\n- b a 1\n.end_kiss\n.code a 1\n.code b 0',
  'codes.txt': 'a 10\nb 11\nc 00',
  'cells.lib': `library(l) { ${gate('INV', 2, ['A'], '!A')} ${gate('BUF', 3, ['A'], 'A')}
    ${gate('NAND', 3, ['A', 'B'], '!(A B)')} ${gate('AND', 4, ['A', 'B'], 'A B')} ${gate('OR', 4, ['A', 'B'], 'A+B')}
    cell(FF) { area: 20; ff(S, SN) { clocked_on: "K"; next_state: "D"; } pin(D) { direction: input; }
      pin(K) { direction: input; } pin(N) { direction: output; function: "SN"; }
      pin(Q) { direction: output; function: "S"; } } }`,
};
const readFile = async (path) => Buffer.from(FILES[path]);

test.each([
  ['traffic.kiss2', {}, '000'],
  ['traffic.kiss2', { encoding: 'one-hot' }, '100000'],
  ['traffic.kiss2', { libraries: ['cells.lib'] }, '000'],
  ['table.blif', {}, '1'],
  ['table.blif', { encoding: 'one-hot' }, '10'],
  ['constant.kiss', { encoding: 'codes.txt' }, '10'],
  ['constant.kiss', { encoding: 'codes.txt', libraries: ['cells.lib'] }, '10'],
])('%s with %j obeys its rows and resets to %s', async (file, options, resetCode) => {
  const read = await readDesign(file, { readFile, ...options });
  const { netlist } = lowerDesign(read.design);
  const { inputs, outputs } = read.table.machine;
  expect(Array.from(netlist.inputs, (net) => netlist.names[net])).toEqual([...inputs, 'reset']);
  expect(brokenRows(read, 32)).toEqual([]);
  const { response } = simulateCycle(netlist, `${'X'.repeat(inputs.length)}1${'X'.repeat(resetCode.length)}`);
  expect(response.slice(outputs.length)).toBe(resetCode);
  expect(measureAreas([read.design]).unit).toBe(options.libraries ? 'library' : 'nand2');
});
