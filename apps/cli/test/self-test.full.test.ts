// Self-tests, as outside tools see them.
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { provesInactive } from './equivalence.js';
import { data } from './expected.js';
import { openOcd } from './openocd.js';
import { timeMode } from './sign-off.js';
import { workspace } from './tauforge.js';

async function succeed(folder, words, out = 'run') {
  const { status, stderr } = await folder.tauforge(`dft bist ${words} --threads 1 --out ${out}`);
  expect(status, stderr).toBe(0);
  return folder.report(out);
}

async function expectHolds(folder, run, sample, ...options) {
  const [injected, refereed] = await Promise.all([
    folder.inject(run, '--sample', `${sample}`),
    folder.referee(run, '--seconds', '1', ...options),
  ]);
  expect(injected.stdout).toMatch(new RegExp(`testbench PASS.*injected ${sample}.*escaped 0`));
  expect(refereed.status, refereed.stdout + refereed.stderr).toBe(0);
}

test('s1423 gives our signature in Icarus, fails with its faults, and is its source with the test pins at 0', async (context) => {
  const [folder, source] = [workspace(context), data('iscas89/s1423.bench')];
  const { details } = await succeed(folder, `${source} --patterns 64 --points 6`);
  expect(details.selfTest.points).not.toEqual([]);
  await expectHolds(folder, 'run', 12, '--source', source);
  await folder.start('iverilog', ['-o', 'sim', 'run/testbench.v', 'run/design.v']);
  expect((await folder.start('vvp', ['-n', 'sim'])).stdout).toContain(`signature ${details.selfTest.signature},`);
  // The proof holds for any state of the added flip-flops.
  const freed = folder.read('run/design.bench').replace(/^(bist_\w+) = DFF\(.*/gm, 'INPUT($1)');
  folder.write('freed.bench', freed);
  const states = freed.match(/^INPUT\(bist_(?!start\)).*/gm);
  folder.write('source.bench', [...states, readFileSync(source, 'utf8')].join('\n'));
  expect(await provesInactive(folder, folder.path('source.bench'), 'freed.bench')).toBe(true);

  const refusals = ['diagnose run run/testbench.v', 'fsim run/design.v run/patterns.txt --out graded'];
  for (const { status, stderr } of await Promise.all(refusals.map((words) => folder.tauforge(words))))
    expect([status, stderr]).toEqual([2, expect.stringContaining('a self-test')]);
});

/** It has pads, two-way pins, and paths between two clocks. */
const CHIP = `module chip(input clk, sck, test, sdi, output sdo, inout [3:0] gpio);
  wire [3:0] in, level, drive, sum;
  INPAD pad_clk(.PAD(clk), .Y(ck)); INPAD pad_sck(.PAD(sck), .Y(sk)); INPAD pad_sdi(.PAD(sdi), .Y(data));
  INPAD pad_test(.PAD(test), .Y()); OUTPAD pad_sdo(.A(drive[3]), .PAD(sdo));
  IOPAD pad[3:0](.A(level), .OE(drive), .Y(in), .PAD(gpio));
  DFF d[3:0](.CK(sk), .D({drive[2:0], data}), .Q(drive));
  AOI21 g[3:0](.A(in), .B(drive), .C({level[0], level[3:1]}), .Y(sum));
  DFF l[3:0](.CK(ck), .D(sum), .Q(level));
endmodule`;

test('a chip tests itself on the pins that it has, and takes top-up tests through them', async (context) => {
  const folder = workspace(context);
  folder.write('chip.v', CHIP);
  const chip = 'chip.v --library examples/logger.lib --test-mode test --patterns 2';
  const pins =
    '--scan-enable gpio[3] --scan-in sdi --scan-out sdo --bist-start gpio[2] --bist-done gpio[1] --bist-pass gpio[0]';
  const [own, topUp] = await Promise.all([
    succeed(folder, `${chip} ${pins}`),
    succeed(folder, `${chip} ${pins} --top-up`, 'top-up'),
  ]);
  expect([own.overhead.pins, own.details.selfTest.blocked]).toEqual([0, []]);
  expect(folder.read('top-up/design.v')).toBe(folder.read('run/design.v'));
  expect(topUp.details.topUp.coverage).toEqual({
    selfTest: own.coverage.test,
    together: expect.toSatisfy((together) => together > own.coverage.test + 0.02),
  });
  await Promise.all([
    expectHolds(folder, 'run', 8, '--subset'),
    expectHolds(folder, 'top-up', 8, '--subset', '--constrained'),
  ]);
  for (const mode of ['shift', 'capture', 'functional']) {
    const { complaints, unclocked } = await timeMode(folder, 'run', 'examples/logger.lib', mode);
    expect([mode, complaints, unclocked]).toEqual([mode, '', []]);
  }
});

test('OpenOCD runs RUNBIST from the SVF, and as the BSDL describes it', async (context) => {
  const folder = workspace(context);
  await succeed(folder, 'examples/counter4.bench --access jtag --patterns 64');
  await Promise.all(['tests.svf', 'chip.bsd'].map((file) => folder.tauforge(`export run ${file}`)));
  const bsdl = folder.read('chip.bsd');
  const [opcode, wait] = [/RUNBIST \((\d+)\)/, /Wait_Duration \(tck (\d+)\)/].map((each) => each.exec(bsdl)[1]);
  const byHand = [`irscan chip.tap ${parseInt(opcode, 2)}`, `runtest ${wait}`, 'echo "result [drscan chip.tap 2 0]"'];
  const commands = [...byHand, 'svf tests.svf quiet'];
  const [good, faulty] = await Promise.all(
    ['', 'bist_head = 1'].map((fault) => openOcd(folder, 'run', commands, { fault })),
  );
  expect([good.printed, faulty.printed]).toEqual([
    expect.stringMatching(/result 03[^]*with 0 errors/),
    expect.stringMatching(/result 01[^]*tdo check error/),
  ]);
  expect(folder.read('tests.svf').match(/^RUNTEST IDLE \d{3} /gm)).toHaveLength(1);
});
