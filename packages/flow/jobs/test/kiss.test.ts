import { readFileSync } from 'node:fs';
import { readKiss } from '@core/fsm';
import { readBench } from '@io/netlist';
import { allVectors, simulateCycle } from '@tooling/testkit';
import { describe, expect, it } from 'vitest';
import { commands } from '../src/index.js';

const FILES = {
  'traffic.kiss2': readFileSync(new URL('../../../../examples/traffic.kiss2', import.meta.url)),
  'constant.kiss': '0 a b 1\n1 a a 1\n- b c 1\n- c a 1',
  'count.bench': `INPUT(a)\nINPUT(b)\nINPUT(unused)\nOUTPUT(y)\np = DFF(u)\nq = DFF(v)
    n = NOR(p, q)\nu = AND(n, a)\nv = AND(p, b)\ny = XOR(q, a, b)`,
  'one.blif': '.model t\n.inputs a\n.outputs y\n.latch a y 1\n',
  'reset.v': 'module top(input c, r, d, output q); DFFS_X1 f(.CK(c), .SN(r), .D(d), .Q(q)); endmodule',
  'gate.bench': 'INPUT(a)\nOUTPUT(y)\ny = NOT(a)',
};
const host = { version: '0', readFile: async (path) => Buffer.from(FILES[path]) };
async function toTable(file, options) {
  const convert = commands.find(({ name }) => name === 'convert');
  const { output } = await convert.run({ arguments: [file, 'out.kiss2'], options }, host);
  return readKiss(output.content, file);
}

describe('a table as a design', { timeout: 60_000 }, () => {
  it('converts to itself, with codes only if they were chosen', async () => {
    const table = readKiss(FILES['constant.kiss'], 'constant.kiss');
    expect(await toTable('constant.kiss')).toEqual(table);
    expect(await toTable('constant.kiss', { encoding: 'gray' })).toEqual({ ...table, codes: ['00', '01', '11'] });
  });
});

describe('a circuit as a table', () => {
  it('has one row for each valid state and vector, and it is what the gates do', async () => {
    const { netlist } = readBench(FILES['count.bench'], 'count.bench');
    const { inputs, codes, transitions } = await toTable('count.bench');
    expect([inputs, codes]).toEqual([
      ['a', 'b', 'unused'],
      ['00', '10', '01'],
    ]);
    expect(transitions.every(({ input }) => input.endsWith('-'))).toBe(true);
    codes.forEach((code, state) => {
      for (const vector of allVectors(3)) {
        const rows = transitions.filter(({ from, input }) => from === state && vector.match(input.replace(/-/g, '.')));
        expect(rows.map(({ output, to }) => output + codes[to])).toEqual([
          simulateCycle(netlist, vector + code).response,
        ]);
      }
    });
  });

  it('starts from the asynchronous reset, the initial values or --reset-state', async () => {
    expect(await toTable('reset.v')).toMatchObject({ inputs: ['d'], outputs: ['q'], codes: ['1', '0'] });
    expect((await toTable('one.blif')).codes).toEqual(['1', '0']);
    expect((await toTable('count.bench', { 'reset-state': '11' })).codes[0]).toBe('11');
  });

  it.each([
    ['gate.bench', {}, 'cannot-convert'],
    ['count.bench', { 'max-states': 2 }, 'too-many-states'],
  ])('refuses %s with %j', async (file, options, code) => {
    await expect(toTable(file, options)).rejects.toMatchObject({ diagnostic: { code } });
  });
});
