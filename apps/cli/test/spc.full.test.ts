import { expect, test } from 'vitest';
import { provesInactive } from './equivalence.js';
import { simulate } from './icarus.js';
import { workspace } from './tauforge.js';

/** In the examples, a path meets the controller only if it has one of these. */
const CONTROL = /^(state|rst|start|ready)\b/;

function verdicts(folder, run) {
  const rows = folder.read(`${run}/faults.tsv`).trimEnd().split('\n').slice(1);
  return rows.map((row) => row.split('\t')).map(([site, edge, status]) => ({ nets: site.split('->'), edge, status }));
}

test.for(['lwf', 'paulin'])(
  'every data path of %s that enhanced scan tests gets a test, and the logic is proved harmless',
  async (name, context) => {
    const folder = workspace(context);
    const words = `dft spc examples/${name}.v --parameter WIDTH=4 --paths all --effort fast --out run`;
    const { status, stderr } = await folder.tauforge(words);
    expect(status, stderr).toBe(0);
    const { coverage, overhead, details } = folder.report('run');
    expect(coverage.test).toBe(1);
    expect(overhead.scanned).toBe(0);
    expect(JSON.parse((await folder.referee('run', '--seconds', '1')).stdout).problems).toBe(0);
    expect(await provesInactive(folder, folder.path('run/source.bench'), 'run/design.bench')).toBe(true);
    expect((await simulate(folder, '')).at(-1)).toMatch(/^PASS/);

    const enhanced = '--fault path-delay --launch enhanced --paths all --constrain clk=1 --effort fast';
    await folder.tauforge(`atpg run/source.bench ${enhanced} --out scan`);
    const theirs = verdicts(folder, 'scan').filter(({ nets }) => !nets.some((net) => CONTROL.test(net)));
    const known = new Set([...folder.read('run/source.bench').split(/[\s(),]+/), '(output)']);
    const keyOf = ({ nets, edge }) => [edge, ...nets.filter((net) => known.has(net))].join();
    const ours = new Map(verdicts(folder, 'run').map((row) => [keyOf(row), row.status]));
    expect(theirs.length).toBeGreaterThan(100);
    expect(theirs.filter((row) => !ours.get(keyOf(row))?.endsWith('robust'))).toEqual([]);

    const ends = (words) => [words[0], words.at(-1)].map((word) => word.replace(/\[.*| \(hold\)/, '')).join();
    const switching = details.spc.plans.filter(({ steady }) => !steady).map(({ path }) => ends(path.split(' → ')));
    const weakened = theirs.filter((row) => row.status === 'robust' && ours.get(keyOf(row)) !== 'robust');
    expect(weakened.filter(({ nets }) => !switching.includes(ends(nets)))).toEqual([]);
  },
);

test('compare counts the paths that the method leaves out', async (context) => {
  const words = 'compare examples/gcd.v --parameter WIDTH=2 --fault path-delay --effort fast --json';
  const { methods } = JSON.parse((await workspace(context).tauforge(words)).stdout).details.comparison;
  const { status, coverage } = methods.find(({ command }) => command === 'dft spc');
  expect(status).toBe('done');
  expect(coverage.logic.test).toBeGreaterThan(0);
  expect(Math.max(coverage.logic.test, coverage.all.test)).toBeLessThan(0.5);
});

test('gates are refused', async (context) => {
  const { status, stderr } = await workspace(context).tauforge('dft spc examples/counter4.bench');
  expect([status, stderr]).toEqual([2, expect.stringContaining('not-applicable')]);
});
