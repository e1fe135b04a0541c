import { gunzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { commands } from '../src/index.js';

const FILES = {
  't.blif': '.model t\n.inputs a\n.outputs y\n.latch a y 1\n',
  'reset.v': 'module top(input c, r, d, output q); DFFR_X1 f(.CK(c), .RN(r), .D(d), .Q(q)); endmodule',
  'open.bench': 'OUTPUT(y)',
};

const host = { version: '0', readFile: async (path) => Buffer.from(FILES[path]) };
const convert = (line) => commands.find(({ name }) => name === 'convert').run({ arguments: line.split(' ') }, host);

test.each([
  ['bench', 'y = DFF(a)', ['initial-values']],
  ['blif', '.latch a y 1', []],
  ['aag', '\n4 2 1\n', []],
  ['AIG', 'aig 2 1 1 1 0\n2 1\n', []],
  ['v', 'module t', ['initial-values']],
  ['json', '"modules"', ['initial-values']],
])('converts to .%s.gz, and keeps an initial value or warns', async (format, content, codes) => {
  const { output, report } = await convert(`t.blif out.${format}.gz`);
  expect(gunzipSync(output.content).toString()).toContain(content);
  expect(report.warnings.map(({ code }) => code)).toEqual(codes);
});

test.each([
  ['reset.v out.bench', /cannot-convert.*asynchronous set or reset/],
  ['open.bench out.aig', /cannot-convert.*unknown values.*"y"/],
  ['t.blif out.edif', /usage.*names no format/],
])('convert %s says why it cannot', async (line, reason) => {
  await expect(convert(line)).rejects.toThrow(reason);
});
