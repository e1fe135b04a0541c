// Compressed runs, as outside tools see them.
import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { provesInactive } from './equivalence.js';
import { data } from './expected.js';
import { openOcd } from './openocd.js';
import { workspace } from './tauforge.js';

const S1423 = data('iscas89/s1423.bench');

async function compress(folder, words) {
  const { status, stderr } = await folder.tauforge(`dft scan ${words} --threads 1 --out run`);
  expect(status, stderr).toBe(0);
  return folder.report('run');
}

async function expectHolds(folder, sample, ...options) {
  const [injected, refereed] = await Promise.all([
    folder.inject('run', '--sample', `${sample}`),
    folder.referee('run', '--constrained', '--seconds', '1', ...options),
  ]);
  expect(injected.stdout).toMatch(new RegExp(`testbench PASS.*injected ${sample}.*escaped 0`));
  expect(refereed.status, refereed.stdout + refereed.stderr).toBe(0);
}

test('s1423 takes fewer cycles than plain scan, holds in Icarus, and is its source with the test pins at 0', async (context) => {
  const folder = workspace(context);
  const plain = await compress(folder, `${S1423} --chains 1`);
  const { tests, details } = await compress(folder, `${S1423} --channels 1`);
  expect([tests.cycles < plain.tests.cycles, details.compression.cycles]).toEqual([true, tests.cycles]);
  await expectHolds(folder, 8, '--source', S1423);
  // The proof holds for any state of the codec.
  const freed = folder.read('run/design.bench').replace(/^(codec_\w+) = DFF\(.*/gm, 'INPUT($1)');
  folder.write('freed.bench', freed);
  folder.write('source.bench', [...freed.match(/^INPUT\(codec_.*/gm), readFileSync(S1423, 'utf8')].join('\n'));
  expect(await provesInactive(folder, folder.path('source.bench'), 'freed.bench')).toBe(true);
});

test('transition tests go through shared pins of a repaired chip', async (context) => {
  const folder = workspace(context);
  const { details } = await compress(
    folder,
    'examples/pwm.v --fix --fault transition --channels 1 --scan-in duty[0] --scan-compress duty[1]',
  );
  expect(details.compression.compressed).toBeGreaterThan(details.compression.bypass);
  await expectHolds(folder, 8, '--subset');
});

test('OpenOCD plays the tests of a codec behind a JTAG port, and its log leads back to a fault', async (context) => {
  const folder = workspace(context);
  await compress(folder, 'examples/pwm.v --library examples/small.lib --access jtag --channels 1');
  await folder.tauforge('export run tests.svf');
  const [, instance, net] = /NAND2 (g\d+) \(.*\.Y\((n\d+)\)\)/.exec(folder.read('run/design.v'));
  const [good, faulty] = await Promise.all(
    ['', `${net} = 1`].map((fault) => openOcd(folder, 'run', ['svf tests.svf quiet ignore_error'], { fault })),
  );
  expect(good.printed).toContain('with 0 errors');
  folder.write('openocd.log', faulty.printed);
  const { details } = JSON.parse((await folder.tauforge('diagnose run openocd.log --json')).stdout);
  expect(details.suspects).toContainEqual(expect.objectContaining({ rank: 1, pin: `${instance}/Y`, fault: 'sa1' }));
});

describe.concurrent('what does not go with compression', () => {
  test.for([
    ['--channels 2 --access jtag', 'a JTAG port has one channel'],
    ['--channels 1 --scan acyclic', '--scan acyclic does not go with --channels'],
    ['--scan-compress on', '--scan-compress is for compression'],
  ])('%s is refused', async ([options, message], context) => {
    const { status, stderr } = await workspace(context).tauforge(`dft scan examples/counter4.bench ${options}`);
    expect([status, stderr]).toEqual([2, expect.stringContaining(message)]);
  });
});
