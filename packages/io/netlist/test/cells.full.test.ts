import { readFileSync } from 'node:fs';
import { gunzipSync } from 'node:zlib';
import { describe, expect, it } from 'vitest';
import { createLibrary } from '../src/cells/library.js';
import { readLiberty } from '../src/liberty/read.js';
import { behaviour } from './behaviour.js';

const shared = (path) => readFileSync(new URL(`../../../../../shared/data/${path}`, import.meta.url));
const sky130 = readLiberty(gunzipSync(shared('liberty/sky130hd_tt.lib.gz')).toString(), 'sky130.lib');

describe('public libraries', () => {
  it('has a built-in twin of every sky130 cell', () => {
    const library = createLibrary([]);
    expect(sky130).toHaveLength(428);
    for (const cell of sky130) {
      expect(library.find(cell.name), cell.name).toBeDefined();
      expect(behaviour(library.find(cell.name)), cell.name).toEqual(behaviour(cell));
      const pins = cell.supplies.map(({ name }) => name);
      expect(library.find(cell.name, pins).supplies, cell.name).toEqual(expect.arrayContaining([...cell.supplies]));
    }
  });

  it('offers only sky130 cells that exist', () => {
    const library = createLibrary([]);
    const offered = library.siblings(library.find('sky130_fd_sc_hd__inv_2')).map(({ name }) => name);
    expect(offered).toHaveLength(24);
    expect(sky130.map(({ name }) => name)).toEqual(expect.arrayContaining(offered));
  });

  it.each([
    ['osu018', 32],
    ['osu035', 39],
  ])('models the cells of %s', (name, count) => {
    const cells = readLiberty(shared(`liberty/${name}_stdcells.lib`).toString(), name);
    expect(cells).toHaveLength(count);
    expect(cells.filter((cell) => JSON.stringify(cell).includes('unknown')).map((cell) => cell.name)).toEqual([]);
  });
});
