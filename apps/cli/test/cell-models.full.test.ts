import { execFileSync } from 'node:child_process';
import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { shared, workspace } from './tauforge.js';

function inputs(context) {
  const space = workspace(context);
  cpSync(join(shared, 'cases/inputs'), space.path('.'), { recursive: true });
  const report = async (words) => {
    const { status, stdout, stderr } = await space.tauforge(`${words} --json`);
    expect(status, stderr).toBe(0);
    return JSON.parse(stdout);
  };
  /** Judges the folder `run`, with its own models and with the user's. */
  const expectSound = async (...models) => {
    const judged = [space.referee('run', '--subset', '--constrained', '--seconds', '0.3'), space.inject('run')];
    for (const { status, stdout, stderr } of await Promise.all([
      ...judged,
      ...models.map((file) => space.inject('run', file)),
    ]))
      expect(status, stdout + stderr).toBe(0);
  };
  return { ...space, report, expectSound };
}

test.for([
  ['one-flop.v --library including.lib', { inputs: 2, outputs: 1, flipFlops: 1 }],
  ['pullup.v', { inputs: 2, outputs: 1, gates: 2 }],
  ['square.v', { inputs: 3, outputs: 6 }],
  ['fpga.v --library fpga_cells.v', { inputs: 2, outputs: 1, gates: 1 }],
])('info %s', async ([words, design], context) => {
  expect((await inputs(context).report(`info ${words}`)).design).toMatchObject(design);
});

test.for(['udp_release', 'udp_helper'])('the flip-flop of %s is scanned', async (name, context) => {
  const { report, expectSound } = inputs(context);
  const { overhead, coverage } = await report(`dft scan ${name}_top.v --library ${name}.v --out run`);
  expect([overhead.scanned, coverage.fault]).toEqual([1, 1]);
  await expectSound(`${name}.v`);
});

test('RTL is mapped to the cells of an included file', async (context) => {
  const { write, read, report } = inputs(context);
  write('count.v', 'module top (input c, output reg [1:0] q); always @(posedge c) q <= q + 1; endmodule');
  await report('dft scan count.v --library including.lib --out run');
  expect(read('run/design.v').match(/^ *DFF /gm)).toHaveLength(2);
});

test('cells that differ only in their parameters are each scanned as what they are', async (context) => {
  const { write, read, report, expectSound } = inputs(context);
  write(
    'flops.v',
    `module FD #(parameter FALLS = 0) (output reg Q, input C, D);
      if (FALLS) always @(negedge C) Q <= D; else always @(posedge C) Q <= D;
    endmodule
    module SFD (output reg Q, input C, D, SI, SE); always @(posedge C) Q <= D & ~SE | D & SI | SI & SE; endmodule`,
  );
  write(
    'chip.v',
    `module chip (input c, a, b, output y, z);
      LUT2 #(4'h6) l0 (m, a, z); LUT2 #(.INIT(4'h8)) l1 (n, b, y);
      FD #(.FALLS(0)) f0 (y, c, m); FD #(.FALLS(1)) f1 (z, c, n);
    endmodule`,
  );
  const { overhead, coverage } = await report('dft scan chip.v --library fpga_cells.v --library flops.v --out run');
  expect([overhead.scanned, coverage.fault]).toEqual([2, 1]);
  expect(read('run/design.v')).toMatch(/SFD f0 [^]*FD #\(.FALLS\(1\)\) f1 /);
  write('models.v', read('fpga_cells.v') + read('flops.v'));
  await expectSound('models.v');
  const graded = await report('fsim run/design.v run/patterns.stil --library run/cells.v --out again');
  expect(graded.mismatches).toBe(0);
});

test('tests through pulls and a tran hold', async (context) => {
  const { write, read, report, expectSound } = inputs(context);
  write(
    'bus.v',
    `module bus (input a, b, e, f, output y, z);
      tri0 m; bufif1 g0 (n, a, e); tran (m, n); xor g1 (y, m, b); pulldown (z); bufif0 g2 (z, n, f);
    endmodule`,
  );
  write('joined.v', read('bus.v').replace('tran (m, n);', '').replaceAll(/\bn\b/g, 'm'));
  const [shorted, joined] = await Promise.all([report('atpg bus.v --out run'), report('atpg joined.v --out other')]);
  expect(shorted.faults.detected).toBe(joined.faults.detected);
  await expectSound();
});

test('powers mean what they do in Icarus Verilog', async (context) => {
  const { write, path, tauforge } = inputs(context);
  const powers = [
    'a ** 2',
    'a ** 3',
    'a ** 0',
    'a ** 1',
    'a ** 13',
    '2 ** a',
    '3 ** a',
    'a ** b',
    's ** 3',
    '(-2) ** b',
    't ** s',
  ];
  const ports = `(input [2:0] a, b, output [${8 * powers.length - 1}:0] y)`;
  const assignments = powers.map((power, n) => `assign y[${8 * n + 7}:${8 * n}] = ${power};`);
  write('powers.v', `module top ${ports}; wire signed [2:0] s = a, t = b | 1; ${assignments.join('\n')} endmodule`);
  write(
    'bench.v',
    `module bench; reg [6:0] k; wire [${8 * powers.length - 1}:0] y; top dut (k[2:0], k[5:3], y);
      initial for (k = 0; k < 64; k = k + 1) #1 $display("%h", y);
    endmodule`,
  );
  const { status, stderr } = await tauforge('convert powers.v gates.v');
  expect(status, stderr).toBe(0);
  const [source, gates] = ['powers.v', 'gates.v'].map((file) => {
    execFileSync('iverilog', ['bench.v', file], { cwd: path('.') });
    return execFileSync('vvp', ['a.out'], { cwd: path('.'), encoding: 'utf8' });
  });
  expect(source).not.toContain('x');
  expect(gates).toBe(source);
});

test('RTL and BLIF give a model its parameters', async (context) => {
  const { tauforge, write } = workspace(context);
  const library = `--library ${shared}/cases/inputs/fpga_cells.v`;
  write(
    'rtl.v',
    "module top(input [1:0] a, output y); wire [1:0] n = a + 2'd0; LUT2 #(.INIT(4'h2)) l (.I0(n[0]), .I1(n[1]), .O(y)); endmodule",
  );
  write(
    'top.blif',
    '.model top\n.inputs a[1] a[0]\n.outputs y\n.subckt LUT2 I0=a[0] I1=a[1] O=y\n.param INIT 0010\n.end\n',
  );
  write('rows.csv', 'a[1],a[0],y\n0,0,0\n0,1,1\n1,0,0\n1,1,0\n');
  for (const design of ['rtl.v', 'top.blif'])
    expect(await tauforge(`fsim ${design} rows.csv ${library}`)).toMatchObject({ status: 0, stderr: '' });
});
