import { readFileSync } from 'node:fs';
import { gunzipSync } from 'node:zlib';
import { createLibrary, readLiberty } from '@io/netlist';
import { expect, it } from 'vitest';
import { synthesizeRtl } from '../src/index.js';
import { matches, TIMER } from './designs.js';

const PADS = `module pads(input g, d, e, output y); reg held; always @* if (g) held = d; assign y = e ? held : 1'bz; endmodule`;

it.each(['osu018_stdcells.lib', 'osu035_stdcells.lib', 'sky130hd_tt.lib.gz'])(
  'maps to %s',
  { timeout: 120_000 },
  async (file) => {
    const bytes = readFileSync(new URL(`../../../../../shared/data/liberty/${file}`, import.meta.url));
    const text = (file.endsWith('.gz') ? gunzipSync(bytes) : bytes).toString();
    const cells = readLiberty(text, file);
    const map = async (rtl) =>
      (
        await synthesizeRtl([{ file: 'a.v', text: rtl }], {
          library: createLibrary([cells]),
          liberty: [{ file, text }],
        })
      ).design;
    const [timer, pads] = [await map(TIMER), await map(PADS)];
    const used = [...timer.instances, ...pads.instances].map(({ cell }) => cell);
    expect(used.filter((cell) => cell.origin !== 'wiring' && (!cells.includes(cell) || cell.special))).toEqual([]);
    expect(timer.instances.map(({ name }) => name)).toContain('count/q_reg[1]');
    expect(await matches(timer, TIMER, text)).toBe(true);
  },
);
