import { execFileSync } from 'node:child_process';
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { decodeText } from '@core/diagnostics';
import { Random } from '@core/execution';
import { expect, onTestFinished, test } from 'vitest';
import { createLibrary, readLiberty, writeVerilog, writeVerilogCells } from '../src/index.js';
import { verilogName } from '../src/internal.js';
import { listing, read, UDPS } from './verilog-support.js';

const data = join(import.meta.dirname, '../../../../../shared/data');
const load = (path) => decodeText(readFileSync(join(data, path)), path);
const files = readdirSync(join(data, 'verilog'), { recursive: true }).filter((file) => file.endsWith('.v'));
const osu = createLibrary([readLiberty(await load('liberty/osu018_stdcells.lib'), 'osu018_stdcells.lib')]);

/** The outputs in Icarus Verilog, as one random input after another changes. One at a time leaves no races. */
function simulate(design, text, steps) {
  const cwd = mkdtempSync(join(tmpdir(), 'tauforge-'));
  onTestFinished(() => rmSync(cwd, { recursive: true }));
  const widths = { input: 0, output: 0 };
  const connections = design.ports.map(
    ({ name, direction, nets }) =>
      `.${verilogName(name)}(${direction}s[${(widths[direction] += nets.length) - nets.length} +: ${nets.length}])`,
  );
  const bench = `module bench; reg [${widths.input - 1}:0] inputs; wire [${widths.output - 1}:0] outputs; integer k;
    ${verilogName(design.name)} dut (${connections.join(', ')});
    initial begin
      for (k = 0; k < ${widths.input}; k = k + 1) #1 inputs[k] = 0;
      repeat (${steps}) begin k = {$random} % ${widths.input}; #1 inputs[k] = ~inputs[k]; #1 $display("%b", outputs); end
    end endmodule`;
  writeFileSync(join(cwd, 'all.v'), `${text}\n${bench}`);
  execFileSync('iverilog', ['-s', 'bench', 'all.v'], { cwd });
  return execFileSync('vvp', ['a.out'], { cwd, encoding: 'utf8' }).trim().split('\n');
}

/** Compares the second half of a run, when the state is known. */
function expectSameBehaviour(design, source, steps) {
  const [theirs, ours] = [source, writeVerilog(design)].map((text) =>
    simulate(design, writeVerilogCells(design) + text, steps).slice(steps / 2),
  );
  expect(ours).toEqual(theirs);
  return theirs;
}

test('the corpus is there', () => expect(files.length).toBeGreaterThan(25));

test.each(files)('%s is written back as the same design', async (file) => {
  const options = file.startsWith('osu') ? { library: osu } : {};
  const source = await load(join('verilog', file));
  const design = await read(source, options);
  const written = writeVerilog(design);
  const again = await read(written, options);
  const lines = listing(design).map((line) => line.replace('dff(-', 'dff(clock'));
  expect(listing(again).sort()).toEqual(lines.sort());
  // Icarus Verilog has no trireg, and loops for ever on an always block without a clock.
  if (!/trireg|always begin/.test(source)) expectSameBehaviour(design, source, 200);
  else expect(simulate(again, written, 10)).toHaveLength(10);
});

test('random expressions mean what they do in Icarus Verilog', async () => {
  const random = new Random(3);
  const pick = (list) => list[random.below(list.length)];
  const sized = ['a', 'b', 's', 't', 'c', 'a[2:1]', 'b[1]', "3'd5", "2'sb10", "5'h13"];
  const expression = (depth) => {
    const inner = () => expression(depth - 1);
    if (depth === 0) return pick([...sized, '2']);
    return pick([
      () => `${inner()} ${pick(['&', '|', '^', '~^', '&&', '||', '==', '!='])} ${inner()}`,
      () => `(${pick(['~', '!', '&', '|', '^', '~&', '~|', '~^'])}(${inner()}))`,
      () => `(${inner()} ? ${inner()} : ${inner()})`,
      () => `{${pick(sized)}, {2{~${pick(sized)}}}}`,
    ])();
  };
  const assignments = Array.from(
    { length: 300 },
    (_, n) => `assign y[${6 * n + 5}:${6 * n}] = ${expression(1 + (n % 3))};`,
  );
  const source = `module m (input [3:0] a, input [0:2] b, input signed [2:0] s, input signed [1:0] t, input c, output [1799:0] y);
    ${assignments.join('\n')} endmodule`;
  expect(new Set(expectSameBehaviour(await read(source), source, 300)).size).toBeGreaterThan(100);
});

test('registers, tables, three-state outputs and awkward names behave as in Icarus Verilog', async () => {
  const source = `${UDPS}
    module ff (input c, d, r, output qn); reg q; assign qn = !q; always @(posedge c, posedge r) if (r) q <= 1; else q <= d; endmodule
    module \\top.1 (input c, d, e, r, s, output [9:0] y); reg [1:0] p; reg \\reg , l; wire \\y[0] = d ^ e;
      always @(posedge c or negedge r) if (!r) p <= 2'b10; else if (e) p <= {p[0], d};
      always @(negedge c) if (s) \\reg <= 0; else if (e) \\reg <= 1; else \\reg <= \\y[0] ;
      always @* if (r) l = 1; else if (!c) l = d;
      assign y[3:0] = {p, \\reg , l}, y[4] = e ? d : s ? c : 1'bz;
      ff u (c, d, r, y[5]);
      udp_dff (y[6], d, c, r, 1'b1, 1'b0);
      udp_dff (y[7], d, c, 1'b1, s, 1'b0);
      udp_latch (y[8], d, c, s);
      udp_mux (y[9], d, e, s);
    endmodule`;
  const design = await read(source);
  const rows = expectSameBehaviour(design, source, 2000);
  expect(rows.join()).not.toContain('x');
  expectSameBehaviour(await read(writeVerilog(design)), source, 2000);
});
