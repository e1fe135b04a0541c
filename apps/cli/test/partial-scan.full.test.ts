import { expect, test } from 'vitest';
import { data } from './expected.js';
import { simulate } from './icarus.js';
import { workspace } from './tauforge.js';

test.for([
  ['s382', 'balanced', 15],
  ['s713', 'acyclic', 15],
  ['s953', 'balanced', 6],
])(
  '%s with %s scan passes in Icarus, but not if a hold multiplexer never holds',
  async ([name, scan, most], context) => {
    const folder = workspace(context);
    const source = data(`iscas89/${name}.bench`);
    const { status, stderr } = await folder.tauforge(['dft', 'scan', source, '--scan', scan, '--out', 'run']);
    expect([status, stderr]).toEqual([0, '']);
    expect(folder.report('run').overhead.scanned).toBeLessThanOrEqual(most);
    expect((await folder.referee('run', '--source', source, '--constrained', '--seconds', '1')).status).toBe(0);
    expect((await simulate(folder, '')).at(-1)).toMatch(/^PASS/);

    const design = folder.read('run/design.v');
    const broken = design.replaceAll(/(_scan_enable = )scan_enable/g, "$11'b0");
    expect(broken).not.toBe(design);
    folder.write('run/design.v', broken);
    expect((await simulate(folder, '')).at(-1)).toMatch(/^FAIL/);
  },
);
