import { commands } from '@flow/jobs';
import { expect, test } from 'vitest';
import { workspace } from './tauforge.js';

const CONTROLLER = 'examples/traffic.kiss2';
const RUNS = [
  ['dft scan', 'examples/pwm.v --chains 2'],
  ['dft scan', 'examples/pwm.v --scan acyclic'],
  ['dft scan', 'examples/pwm.v --fault transition'],
  ['dft scan', 'examples/counter4.bench --fault transition --enhanced'],
  ['dft bist', 'examples/counter4.bench --patterns 64'],
  ['dft hold', 'examples/counter4.bench'],
  ['dft isg', CONTROLLER],
  ['dft cris', CONTROLLER],
  ['dft istg', CONTROLLER],
  ['dft direct-load', CONTROLLER],
  ['dft synchronize', CONTROLLER],
  ['dft state-observable', CONTROLLER],
  ['dft state-shiftable', CONTROLLER],
  ['dft counter-cycle', CONTROLLER],
  ['dft test-points', 'examples/counter4.bench'],
  ['dft thru', 'examples/gcd.v --parameter WIDTH=4'],
  ['dft spc', 'examples/gcd.v --parameter WIDTH=4'],
];

test('every method is listed', () => {
  const methods = commands.map(({ name }) => name).filter((name) => name.startsWith('dft '));
  expect(new Set(RUNS.map(([name]) => name))).toEqual(new Set(methods));
});

test.for(RUNS)('the claims of %s %s hold on its netlist', async (words, context) => {
  const { tauforge, inject, referee } = workspace(context);
  const { status, stderr } = await tauforge(`${words.join(' ')} --out run`);
  expect(status, stderr).toBe(0);
  const [injected, refereed] = await Promise.all([
    inject('run', '--sample', process.env.TAUFORGE_CORPUS === 'all' ? '2000' : '20'),
    referee('run', '--constrained', '--seconds', '0.3'),
  ]);
  expect(injected.status, injected.stdout + injected.stderr).toBe(0);
  expect(refereed.status, refereed.stderr).toBe(0);
});
