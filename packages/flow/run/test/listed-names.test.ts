import { faultLine } from '@core/faults';
import { lineName } from '@core/netlist';
import { generate, prepare } from '@dft/model';
import { readDesign } from '@io/design';
import { expect, test } from 'vitest';
import { readRun, withListedNames, writeRun } from '../src/index.js';

const SOURCES = {
  'toggle.bench': 'INPUT(a)\nOUTPUT(y)\nq = DFF(n)\nn = XOR(a, q)\ny = NOT(q)\n',
  'count.v': `module count(input ck, s, input [2:0] a, output reg [2:0] q);
    always @(posedge ck) if (s) q <= q + a;
  endmodule`,
};

test.each(Object.keys(SOURCES))('a run of %s comes back with the sites of its faults.tsv', async (name) => {
  const reader = (files) => ({ readFile: async (path) => Buffer.from(files[path.replace('run/', '')]) });
  const { files, report } = writeRun(await generate(prepare(await readDesign(name, reader(SOURCES)))));
  const stored = await readRun('run', reader(files));
  const sitesOf = ({ model: { circuit } }) =>
    new Set(Array.from(circuit.faults.faults, (fault) => lineName(circuit.netlist, faultLine(fault))));
  const listed = new Set(files['faults.tsv'].match(/(?<=\n)[^\t\n]+/g));
  expect(sitesOf(stored)).not.toEqual(listed);
  const named = await withListedNames(stored, 'run', reader(files));
  expect(sitesOf(named)).toEqual(listed);
  expect(named.model.circuit.design.name).toBe(report.design.name);
});
