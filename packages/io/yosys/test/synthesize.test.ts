import { InputError } from '@core/diagnostics';
import { Random } from '@core/execution';
import { GateType } from '@core/netlist';
import { createLibrary, readYosysJson } from '@io/netlist';
import { allVectors, randomCircuit, simulateCycle } from '@tooling/testkit';
import { describe, expect, it } from 'vitest';
import { optimizeNetlist, runYosys, synthesizeRtl } from '../src/index.js';
import { matches, TIMER } from './designs.js';

const library = createLibrary([]);
const run = (text, options = {}, file = 'my; design.v') => synthesizeRtl([{ file, text }], { library, ...options });
const registers = ({ instances }) =>
  instances
    .filter(({ cell }) => cell.storage)
    .map(({ name }) => name)
    .sort();
const types = ({ instances }) => instances.map(({ cell }) => cell.name);

describe('synthesize', { timeout: 60_000 }, () => {
  it('keeps behaviour, ports and the names of registers', async () => {
    const { design, warnings } = await run(TIMER);
    expect(warnings).toEqual([]);
    expect(registers(design).join(' ')).toBe(
      'count/q[0] count/q[1] count/q[2] late memory[0][0] memory[0][1] memory[1][0] memory[1][1]',
    );
    expect(design.ports.map(({ range }) => range?.join(':')).filter(Boolean)).toEqual(['0:2', '4:2', '1:0']);
    expect(await matches(design, TIMER)).toBe(true);
    expect(await matches(design, TIMER.replace('negedge clk', 'posedge clk'))).toBe(false);
  });

  it('does not optimize on an initial value', async () => {
    const { design, warnings } = await run(
      'module m(input c, a, output reg q = 0);\nalways @(posedge c) q <= q & a; endmodule',
    );
    expect(registers(design)).toEqual(['q']);
    expect(warnings).toMatchObject([{ code: 'initial-values', location: { file: 'my; design.v', line: 1 } }]);
  });

  it('reads SystemVerilog in a .v file, and only the included files that it needs', async () => {
    const include = async (file) => {
      if (file === 'op.vh') return { file, text: '`define OP ^' };
      throw new InputError({ code: 'unreadable-file', message: 'missing', remedy: '', location: { file } });
    };
    const text =
      '`include "op.vh"\n`ifdef SIM\n`include "sim.vh"\n`endif\nmodule m(input logic a, b, output logic y); always_comb y = a `OP b; endmodule';
    expect(types((await run(text, { include })).design)).toEqual(['$_XOR_']);
    await expect(run(text.replace('ifdef', 'ifndef'), { include })).rejects.toThrow(
      /^my; design.v:3: error\[unreadable-file\]: cannot include "sim.vh"/,
    );
  });

  it('keeps library cells, black boxes and three-state drivers', async () => {
    const text = `module ram(input a, output reg q); always @* q = a; endmodule
      module m(input a, b, e, output y, z, w, t);
        NAND2_X1 u(.A1(a), .A2(b), .ZN(y)); ram r(a, z); pll p(.i(a), .o(w));
        assign t = e ? a : 1'bz; assign t = e ? 1'bz : b;
      endmodule`;
    const { design } = await run(text, { blackBoxes: ['ram', 'pll'] });
    expect(types(design).sort()).toEqual(['$_NOT_', '$_TBUF_', '$_TBUF_', 'NAND2_X1', 'pll', 'ram']);
    expect(design.instances.find(({ name }) => name === 'p').cell).toMatchObject({
      inputs: ['i'],
      outputs: [{ name: 'o' }],
    });
  });

  it.each([
    ['module m(input a);\nassign = a; endmodule', /^my; design.v:2: error\[syntax/],
    [
      'module m(input a, output y);\nmystery u(.a(a), .y(y)); endmodule',
      /^my; design.v:2:\d+: error\[unknown-cell.*mystery/,
    ],
    ['module m(input a, output y);\nINV_X1 u(a, y); endmodule', /:2:\d+: error\[unknown-pin/],
    ['module m(input a, b, output y); assign y = a & b; assign y = a ^ b; endmodule', /multiple-drivers/],
    ['module a; endmodule module b; endmodule', /top-module.*"a", "b"/],
    ['// nothing', /empty-file/],
  ])('refuses %j', async (text, message) => {
    await expect(run(text)).rejects.toThrow(message);
  });
});

describe('Yosys JSON', { timeout: 60_000 }, () => {
  const json = async (script) =>
    (await runYosys(`read_verilog a.v; ${script}; write_json a.json`, { 'a.v': TIMER })).files['a.json'];

  it('is flattened', async () => {
    const { design } = readYosysJson(await json('synth -top timer -nordff'), 'a.json', { library });
    expect(await matches(design, TIMER)).toBe(true);
  });

  it('must be of gates', async () => {
    const text = await json('hierarchy -top timer; proc');
    expect(() => readYosysJson(text, 'a.json', { library })).toThrow(/unknown-cell[^]*word-level/);
  });
});

it('optimizes a netlist and keeps its function and its names', { timeout: 60_000 }, async () => {
  const random = new Random(1);
  const boundary = (netlist) =>
    ['inputs', 'outputs', 'flipFlops'].map((part) => Array.from(netlist[part], (net) => netlist.names[net]));
  for (let round = 0; round < 4; round++) {
    const before = randomCircuit(random, { inputs: 4, flipFlops: round, gates: 40 });
    const after = await optimizeNetlist(before);
    const responses = (netlist) => allVectors(4 + round).map((vector) => simulateCycle(netlist, vector).response);
    expect(boundary(after)).toEqual(boundary(before));
    expect(responses(after)).toEqual(responses(before));
    expect(Math.max(...after.types)).toBeLessThan(GateType.Xor);
  }
});

it.for([
  ['memories', 'reg [31:0] all [0:1 << 24]; always @(posedge a) begin all[y] <= y; y <= all[y]; end', ''],
  [
    'nets',
    'level24 u (a, y[0]);',
    Array.from(
      { length: 24 },
      (_, n) => `module level${n + 1}(input a, output y); wire t; level${n} u (a, t), v (t, y); endmodule`,
    )
      .concat('module level0(input a, output y); assign y = a + 1; endmodule')
      .join('\n'),
  ],
])('refuses RTL with too large %s before it is flattened', async ([what, body, others]) => {
  await expect(
    run(`module top(input a, output logic [31:0] y); ${body} endmodule\n${others}`, {}, 'big.sv'),
  ).rejects.toMatchObject({
    diagnostic: { code: 'too-large', message: expect.stringContaining(what), location: { file: 'big.sv' } },
  });
});
