import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { splitBanks } from '@core/design/internal';
import { expect, onTestFinished, test } from 'vitest';
import { writeVerilog, writeVerilogCells } from '../src/index.js';
import { specialLibrary as library } from './special-cells.js';
import { read } from './verilog-support.js';

/** The outputs of `m (input [N:0] i, output [M:0] o)` in Icarus Verilog, after each of some inputs. */
function simulate(text, vectors, width) {
  const cwd = mkdtempSync(join(tmpdir(), 'tauforge-'));
  onTestFinished(() => rmSync(cwd, { recursive: true }));
  const steps = vectors.map((vector) => `#1 i = 'b${vector}; #1 $display("%b", o);`);
  const bench = `module bench; reg [${vectors[0].length - 1}:0] i; wire [${width - 1}:0] o; m dut (i, o);
    initial begin ${steps.join('\n')} end endmodule`;
  writeFileSync(join(cwd, 'all.v'), `${text}\n${bench}`);
  execFileSync('iverilog', ['-s', 'bench', 'all.v'], { cwd });
  return execFileSync('vvp', ['a.out'], { cwd, encoding: 'utf8' }).trim().split('\n');
}

const written = (design) => writeVerilog(design) + writeVerilogCells(design);

/** Each step is the inputs, and after a colon the outputs. */
async function expectSteps(body, steps) {
  const [inputs, outputs] = [0, 1].map((side) => steps.split(' ').map((step) => step.split(':')[side]));
  const header = `module m (input [${inputs[0].length - 1}:0] i, output [${outputs[0].length - 1}:0] o);`;
  const design = splitBanks(await read(`${header} ${body} endmodule`, { library }));
  expect(simulate(written(design), inputs, outputs[0].length)).toEqual(outputs);
}

test('a multi-bit cell shifts through its inner chain', () =>
  expectSteps(
    "CHAINED r (.CK(i[2]), .SE(i[1]), .SI(i[0]), .D0(1'b0), .D1(1'b1), .Q0(o[1]), .Q1(o[0]));",
    '001:xx 101:01 011:01 111:10 010:10 110:01',
  ));

test('pulls and keepers yield to a driver', () =>
  expectSteps(
    `PAD p (.A(i[0]), .OE(i[1]), .PU(i[2]), .PAD(o[3])); bufif1 (o[2], i[0], i[1]); HOLD h (.P(o[2]));
      DRAIN d (.A(i[0]), .Y(o[1])); PULL u (.Y(o[1])); PULLED_INPUT n (.PAD(), .Y(o[0]));`,
    '110:0000 100:1000 000:z000 011:1110 001:z110 000:z100',
  ));

test('a library cell is unknown under set and reset, and follows the one that stays', () =>
  expectSteps(
    `SET_RESET f (.CK(i[2]), .D(1'b1), .RN(~i[1]), .SN(~i[0]), .Q(o[1]));
      SET_RESET_LATCH l (.G(i[2]), .D(1'b1), .R(i[1]), .S(i[0]), .Q(o[0]));`,
    '000:xx 010:00 011:xx 001:11 011:xx 010:00 001:11 010:00 000:00 100:11',
  ));

test('RTL with sets, resets and weak drivers is written to behave as its source, also after reading it again', async () => {
  const source = `module m (input [4:0] i, output [6:0] o); reg p, q, r; tri0 t; wire k; wire sn = ~i[2];
      always @(posedge i[0] or negedge i[1] or negedge sn) if (!i[1]) p <= 0; else if (!sn) p <= 1; else p <= i[3];
      always @(posedge i[0] or posedge i[1] or posedge i[2]) if (i[2]) q <= 1; else if (i[1]) q <= 0; else q <= i[3];
      always @(negedge i[0] or posedge i[1] or posedge i[2] or posedge i[4])
        if (i[4]) r <= 0; else if (i[2]) r <= 1; else if (i[1]) r <= 0; else r <= i[3];
      bufif1 (t, i[0], i[1]), (k, i[0], i[2]); assign (weak0, weak1) k = k & k;
      nand (strong0, highz1) (o[1], i[0], i[1]); pullup (o[1]);
      assign o[6:2] = {p, q, r, t, k}, o[0] = 1'bz;
    endmodule`;
  let [value, seed] = [0, 1];
  const vectors = Array.from({ length: 600 }, () =>
    (value ^= 1 << ((seed = (seed * 48271) % 2147483647) % 5)).toString(2).padStart(5, '0'),
  );
  const once = writeVerilog(await read(source));
  const [theirs, ...ours] = [source, once, writeVerilog(await read(once))].map((text) =>
    simulate(text, vectors, 7).slice(20),
  );
  expect(ours).toEqual([theirs, theirs]);
});

test('a black box is unknown with cells.v, and takes its real model without', async () => {
  const design = await read(`(* blackbox *) module box (input a, output y); endmodule
    module m (input [0:0] i, output [0:0] o); box u (i, o); endmodule`);
  const model = 'module box (input a, output y); assign y = ~a; endmodule';
  expect([written(design), writeVerilog(design) + model].map((text) => simulate(text, ['1'], 1))).toEqual([
    ['x'],
    ['0'],
  ]);
});
