import { lowerDesign } from '@core/design';
import { describePath } from '@core/rtl';
import { describe, expect, it } from 'vitest';
import { findFalsePaths, mapFalsePaths } from '../src/index.js';
import { recover } from './designs.js';

async function analyze(rtl, options) {
  const analysis = await findFalsePaths(rtl, options);
  const { timing } = await mapFalsePaths(analysis, lowerDesign(rtl.design));
  const matching = (pattern) => {
    const found = analysis.verdicts.filter(({ path }) => pattern.test(describePath(rtl, path)));
    expect(found).not.toEqual([]);
    return found.map((verdict) => ({ false: verdict.falsities.map(({ edge }) => edge), cycles: timing.get(verdict) }));
  };
  return { ...analysis, matching };
}

const TRUE = { false: [], cycles: undefined };
const NEVER = { false: ['both'], cycles: Infinity };

/** The same gates, with other names for some nets. */
function renamed(rtl, names) {
  return { ...rtl, design: { ...rtl.design, nets: rtl.design.nets.map((name) => names[name] ?? name) } };
}

describe('a machine that only its initial value brings to state 0 (boot-state.v)', () => {
  const source = recover(`module top (input clk, abort, input [1:0] a, output reg [1:0] y, output busy);
    reg [1:0] state = 0;
    reg [1:0] x;
    always @(posedge clk)
      if (abort) state <= 2;
      else case (state) 0: state <= 1; 1: state <= 2; 2: state <= 3; 3: state <= 2; endcase
    always @(posedge clk) begin
      if (state == 0) x <= a;
      if (state == 1) y <= x + 1;
    end
    assign busy = state == 3;
  endmodule`);
  const WORKING = /^a → x$|^x → .* → y$/;
  const uninitialized = async () => {
    const rtl = await source;
    return { ...rtl, modules: rtl.modules.map((module) => ({ ...module, initial: undefined })) };
  };

  it('keeps its working paths, whether the reset is guessed or named', async () => {
    const rtl = await source;
    for (const [design, reset] of [[rtl], [rtl, ['abort', 1]], [renamed(rtl, { abort: 'rst' })]]) {
      const { matching, controller, warnings } = await analyze(design, { reset });
      expect(matching(WORKING)).toEqual([TRUE, TRUE]);
      expect(controller.states).toBe(4);
      expect(warnings.map(({ code }) => code)).toEqual(reset ? [] : ['guessed-reset']);
    }
  });

  it('loses them only if it has no initial value and `abort` is named as the reset', async () => {
    const rtl = await uninitialized();
    const guessed = await analyze(rtl);
    expect(guessed.matching(WORKING)).toEqual([TRUE, TRUE]);
    expect(guessed.warnings[0].remedy).toContain('--reset abort=1');
    expect((await analyze(rtl, { reset: ['abort', 1] })).matching(WORKING)).toEqual([NEVER, NEVER]);
  });

  it.for([
    ['abort', 0, 'usage'],
    ['clk', 1, 'unknown-signal'],
    ['busy', 1, 'unknown-signal'],
  ])('refuses %s = %i as its reset', async ([pin, value, code]) => {
    await expect(findFalsePaths(await source, { reset: [pin, value] })).rejects.toMatchObject({ diagnostic: { code } });
  });
});

describe('a controller with a strobe (strobe.v), a boot flag and a synchronized reset', () => {
  const source = recover(`module m (input clk, rst_n, go, input [1:0] a, output we_n, output reg [1:0] boot, y,
      output [1:0] half);
    reg [1:0] state, early;
    reg ready, booted = 0;
    always @(posedge clk) begin
      ready <= rst_n;
      booted <= 1;
      if (!ready) state <= 0;
      else case (state) 0: if (go) state <= 1; 1: state <= 2; default: state <= 0; endcase
      if (!booted) boot <= a;
      if (state == 3) y <= a;
      early <= a;
    end
    assign we_n = clk | (state != 1);
    assign half = clk ? a : early;
  endmodule`);
  const analyzed = source.then((rtl) => analyze(rtl, { reset: ['rst_n', 0] }));

  it('takes a clock that is read as data for no constant', async () => {
    const { matching } = await analyzed;
    expect(matching(/^state\[.\] → .*we_n/)).toEqual([TRUE, TRUE]);
    expect(matching(/^(a|early) → half/)).toEqual([TRUE, TRUE]);
    expect(matching(/^a → early$/)).toEqual([TRUE]);
  });

  it('keeps the flag that only its initial value makes differ from a constant', async () => {
    expect((await analyzed).matching(/^a → boot$/)).toEqual([TRUE]);
  });

  it('follows the named reset through a flip-flop', async () => {
    expect((await analyzed).matching(/^a → y$/)).toEqual([NEVER]);
  });
});
