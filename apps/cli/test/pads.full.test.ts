import { expect, test } from 'vitest';
import { simulate } from './icarus.js';
import { workspace } from './tauforge.js';

/** One port whose bits are an input, an output and two bidirectional pins, and pads that are only one or the other. */
const MIXED = `module mixed(inout clk_pad, inout [3:0] io, inout y_pad, input oe);
  BIDIR c (.PAD(clk_pad), .A(1'b0), .OE(1'b0), .Y(clk));
  BIDIR p3 (.PAD(io[3]), .A(1'b0), .OE(1'b0), .Y(a));
  BIDIR p2 (.PAD(io[2]), .A(q), .OE(1'b1), .Y());
  BIDIR p1 (.PAD(io[1]), .A(q), .OE(oe), .Y(b));
  BIDIR p0 (.PAD(io[0]), .A(r), .OE(a), .Y(d));
  BIDIR y (.PAD(y_pad), .A(r), .OE(1'b1), .Y());
  DFF_X1 f (.CK(clk), .D(b), .Q(q));
  DFF_X1 g (.CK(clk), .D(d), .Q(r));
endmodule`;

test('the testbench drives, releases and compares the pads of a port that mixes them', async (context) => {
  const folder = workspace(context);
  const library = `${import.meta.dirname}/format-1-chips/pads.lib`;
  folder.write('mixed.v', MIXED);
  expect((await folder.tauforge(['dft', 'scan', 'mixed.v', '--library', library, '--out', 'run'])).status).toBe(0);
  expect(folder.read('run/testbench.v')).toContain('.io({pad[0], pad[1], pad[2], pad[3]})');
  const cells = folder.read('run/cells.v');
  expect(await simulate(folder, cells)).toEqual([expect.stringMatching(/^PASS/)]);
  // With a pad that cannot read its pin, only the tester's own values can be missed.
  const deaf = cells.replace(/assign Y = PAD/, 'assign Y = A');
  expect(deaf).not.toBe(cells);
  const clocked = folder.read('run/design.v').replace(/BIDIR (c|p3) /g, 'HEARS $1 ');
  folder.write('run/design.v', `module HEARS(inout PAD, input A, OE, output Y); assign Y = PAD; endmodule\n${clocked}`);
  expect((await simulate(folder, deaf)).at(-1)).toMatch(/^FAIL/);
});
