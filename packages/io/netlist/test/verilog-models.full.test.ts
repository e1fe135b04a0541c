import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Random } from '@core/execution';
import { expect, onTestFinished, test } from 'vitest';
import { readVerilogCells, writeVerilog, writeVerilogCells } from '../src/index.js';
import { libraryOf, MODELS, PARAMETERIZED } from './cell-models.js';
import { read } from './verilog-support.js';

const [INPUTS, WARM_UP] = [5, 300];

/** The outputs `y` in Icarus Verilog, as one random bit of `a` after another changes. */
function simulate(text, outputs, steps) {
  const cwd = mkdtempSync(join(tmpdir(), 'tauforge-'));
  onTestFinished(() => rmSync(cwd, { recursive: true }));
  const bench = `module bench; reg [${INPUTS - 1}:0] a; wire [${outputs - 1}:0] y; integer k; top dut (.a(a), .y(y));
    initial begin
      for (k = 0; k < ${INPUTS}; k = k + 1) #5 a[k] = 0;
      repeat (${WARM_UP + steps}) begin k = {$random} % ${INPUTS}; #5 a[k] = ~a[k]; #5 $display("%b", y); end
    end endmodule`;
  writeFileSync(join(cwd, 'all.v'), `${text}\n${bench}`);
  execFileSync('iverilog', ['-gstrict-expr-width', '-s', 'bench', 'all.v'], { cwd });
  return execFileSync('vvp', ['a.out'], { cwd, encoding: 'utf8' }).trim().split('\n').slice(WARM_UP);
}

/** What a design does with the given models, and what its written form does with ours and with the given ones. */
async function runs(models, body, outputs, steps) {
  const top = `module top (input [${INPUTS - 1}:0] a, output [${outputs - 1}:0] y); ${body} endmodule`;
  const design = await read(top, { library: libraryOf(models) });
  const written = writeVerilog(design);
  const texts = [models + top, writeVerilogCells(design) + written, models + written];
  return texts.map((text) => simulate(text, outputs, steps));
}

test('models of every style behave as in Icarus Verilog', async () => {
  const body = `supply1 vdd; supply0 vss;
    SETRESET u0 (y[0], a[0], a[1], a[2], a[3]); HELPED u1 (y[1], a[0], a[1]); POWERED u2 (y[2], a[0], a[1], vdd, vss);
    GATE u3 (y[3], a[0], a[1]); TIED u4 (y[4], a[0], a[1]); SCAN u5 (y[5], a[0], a[2], a[3], a[1]);
    PULLED u6 (y[6], a[0], a[1]); DOWN u7 (y[7], a[0], a[1], a[2]); PASS u8 (y[8], a[0], a[1], a[2]);
    LUT #(.INIT(4'h6)) u9 (y[9], a[1:0]); LUT #(5, 32'h9e3779b9) u10 (y[10], a); LUT u11 (y[11], a[1:0]);
    SHIFTED #(4'b0110) u12 (y[13:12], a[0], a[1]); FD #(.DELAY(0.25)) u14 (y[14], a[1], a[0], a[2]);
    FD #(.EDGE("FALL"), .INIT(1)) u15 (y[15], a[1], a[0], a[2]);
    tri0 m; bufif1 (n, a[0], a[1]); tran (m, n), (y[16], m);`;
  const [theirs, ...others] = await runs(MODELS + PARAMETERIZED, body, 17, 2000);
  expect(theirs.join()).not.toMatch(/[xz]/);
  expect(others).toEqual([theirs, theirs]);
});

test('a damaged table is refused, or still does what its model does', async () => {
  const random = new Random(5);
  const pick = (list) => list[random.below(list.length)];
  const tables = [
    '???1:?:1 ??10:?:0 ??f0:0:0 ??0f:1:1 0r00:?:0 1r00:?:1 ?f00:?:- *?00:?:-',
    '??01:?:1 ??10:?:0 0100:?:0 1100:?:1 ?000:?:-',
    '??1?:?:0 0r01:?:0 1r01:?:1 ?r00:?:- ?f0?:?:- *?0?:?:- ??0*:?:- ??f?:0:0',
  ];
  const damaged = (table) => {
    const rows = table.split(' ');
    const [row, column] = [random.below(rows.length), pick([0, 1, 2, 3, 5, 7])];
    const symbols = column === 7 ? '01x-' : /[rf*]/.test(rows[row][column]) ? 'rf*' : '01?b';
    rows[row] = rows[row].slice(0, column) + pick(symbols) + rows[row].slice(column + 1);
    if (random.below(4) === 0) rows.splice(random.below(rows.length), 1);
    return rows.map((text) => `${Array.from(text).join(' ')};`).join('\n');
  };
  const models = Array.from(
    { length: 400 },
    (
      _,
      n,
    ) => `primitive p${n} (q, d, c, r, s); output q; reg q; input d, c, r, s; table ${damaged(pick(tables))} endtable endprimitive
      module M${n} (output Q, input [3:0] A); p${n} (Q, A[0], A[1], A[2], A[3]); endmodule\n`,
  ).join('');
  const accepted = readVerilogCells(models, 'cells.v');
  expect(accepted.length).toBeGreaterThan(100);
  expect(accepted.length).toBeLessThan(350);
  const body = accepted.map(({ name }, n) => `${name} u${n} (y[${n}], a[3:0]);`).join('\n');
  const [theirs, ours] = (await runs(models, body, accepted.length, 1500)).map((rows) => rows.join(''));
  const wrong = Array.from(ours).flatMap((value, at) =>
    value === 'x' || value === theirs[at] ? [] : accepted.at(-1 - (at % accepted.length)).name,
  );
  expect(new Set(wrong)).toEqual(new Set());
  expect(ours.replaceAll('x', '').length / ours.length).toBeGreaterThan(0.7);
});

test('random expressions of parameters mean what they do in Icarus Verilog', async () => {
  const random = new Random(7);
  const pick = (list) => list[random.below(list.length)];
  const BINARY = '+ - * & | ^ ~^ && || == != === !== < <= > >='.split(' ');
  const sized = ['P', 'S', 'U', 'P[2:1]', 'U[1]', "3'd5", "2'sb10"];
  const expression = (depth) => {
    const inner = () => expression(depth - 1);
    if (depth === 0) return pick([...sized, 'I', '2']);
    return pick([
      () => `(${inner()} ${pick(BINARY)} ${inner()})`,
      () => `(${inner()} ${pick(['/', '%'])} ${pick(['3', 'S', 'P'])})`,
      () => `(${inner()} ${pick(['<<', '>>', '>>>', '**'])} ${pick(['2', 'U[1]', "2'd3"])})`,
      () => `(${pick(['~', '!', '-', '&', '|', '^', '~&', '~|', '~^'])}(${inner()}))`,
      () => `(${inner()} ? ${inner()} : ${inner()})`,
      () => `{${pick(sized)}, {2{~${pick(sized)}}}}`,
    ])();
  };
  const values = Array.from({ length: 300 }, (_, n) => expression(1 + (n % 3)));
  const uses = [(value) => `assign Y = ${value};`, (value) => `localparam L = ${value}; assign Y = L;`];
  const shifts = ['A', '$A', 'P', 'S'].flatMap((value) =>
    ['<<', '>>', '>>>'].map((by) => `wire signed [4:0] B = A; assign Y = ${value.replace('$A', 'B')} ${by} A[2:0];`),
  );
  const bodies = [...values.map((value, n) => uses[n % 2](value)), ...shifts];
  const models = bodies.map(
    (body, n) => `module M${n} (output [7:0] Y, input [4:0] A);
      parameter [3:0] P = 0; parameter signed [2:0] S = 1, T = 0; parameter U = 0; parameter integer I = 0; ${body} endmodule\n`,
  );
  const instances = bodies.map((_, n) => `M${n} #(27, -3, 1, 5'h13, -7) u${n} (y[${8 * n + 7}:${8 * n}], a);`);
  const [theirs, ours] = await runs(models.join(''), instances.join('\n'), 8 * bodies.length, 60);
  const bytes = (rows, n) => rows.map((row) => row.slice(row.length - 8 * n - 8, row.length - 8 * n)).join();
  expect(bodies.filter((_, n) => bytes(ours, n) !== bytes(theirs, n))).toEqual([]);
});
