// A small sample of `npm run bench -- diagnosis`, and the command itself on such logs.
import { execFileSync, spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, expect, test } from 'vitest';
import { ROOT, sharedPath, TAUFORGE } from '../src/corpus.js';
import { FailingChips } from '../src/diagnosis/failing-chips.js';
import { firstHundred, Trials } from '../src/diagnosis/trial.js';

const cwd = mkdtempSync(join(tmpdir(), 'diagnosis-'));
afterAll(() => rmSync(cwd, { recursive: true }));
const tauforge = (...words) => spawnSync(TAUFORGE[0], [TAUFORGE[1], ...words], { cwd, encoding: 'utf8' });
const readJson = (file) => JSON.parse(readFileSync(join(cwd, file), 'utf8'));

function scan(name, ...words) {
  expect(tauforge('dft', 'scan', ...words, '--out', name).status).toBe(0);
  return join(cwd, name);
}

const [logger, counter] = [
  scan('logger', join(ROOT, 'examples/logger.v'), '--library', join(ROOT, 'examples/logger.lib'), '--fix'),
  scan('counter', join(ROOT, 'examples/counter4.bench'), '--fault', 'transition'),
];

test('defects of the example chip are found from the logs of Icarus', async () => {
  const [chips, trials] = [new FailingChips(logger), await Trials.of(logger)];
  for (const [kind, count, rank] of [
    ['stuck-at', 4, 1],
    ['bridge', 2, 5],
    ['open', 1, 5],
    ['slow cell', 1, 1],
  ]) {
    for (const chip of chips.draw(kind, count, 1)) {
      expect((await trials.judge(chip)).ranks[0], chip.label).toBeLessThanOrEqual(rank);
      if (kind === 'stuck-at')
        expect((await trials.judge(chip, trials.read(firstHundred(chip.log)))).ranks).toEqual([1]);
    }
  }
});

test('the logs of a compressed run lead to the defect, whole, cut short or loaded in parallel', async () => {
  const folder = scan(
    'compressed',
    join(ROOT, 'examples/logger.v'),
    '--library',
    join(ROOT, 'examples/logger.lib'),
    '--fix',
    '--channels',
    '2',
  );
  const [chips, trials] = [new FailingChips(folder), await Trials.of(folder)];
  const listed = (pins) => chips.defects.listed([chips.defects.verdicts.find(({ pin }) => pins.test(pin))]);
  const [inLogic, inCodec] = [listed(/^g\d+\/Y/), listed(/^codec_phase_cell.*\/Y/)];
  for (const [injection, plusargs, form] of [
    [inLogic, ['+last=40'], / shift \d+ of scan_out_/],
    [inLogic, ['+parallel'], / scan cell /],
    [inCodec, ['+last=20'], /FAIL: \d{3}/],
  ]) {
    const log = firstHundred(chips.simulate(injection, plusargs));
    expect(log).toMatch(form);
    const { ranks, diagnosis } = await trials.judge({ ...injection, log, shows: [true] });
    expect([ranks, diagnosis.fit, !!diagnosis.blamesCodec]).toEqual([[1], 'exact', injection === inCodec]);
  }
});

test('slow lines of a design without a clock port have the names of faults.tsv', async () => {
  const trials = await Trials.of(counter);
  let found = 0;
  for (const chip of new FailingChips(counter).draw('transition', 20, 1))
    found += (await trials.judge(chip)).ranks[0] <= 5;
  expect(found).toBeGreaterThanOrEqual(18);
});

test('further tests are a run folder, whose log leaves only equivalent suspects', () => {
  const chips = new FailingChips(logger);
  const inLogic = chips.defects.verdicts.filter(({ pin }) => /^g\d+\//.test(pin));
  for (const verdict of inLogic.filter((_, index) => index % 97 === 0)) {
    const injection = chips.defects.listed([verdict]);
    writeFileSync(join(cwd, 'chip.log'), chips.simulate(injection));
    expect(tauforge('diagnose', 'logger', 'chip.log', '--distinguish', '--out', 'further').status).toBe(0);
    const { sets } = readJson('further/report.json').details.diagnosis.further;
    if (sets.length === 1) continue;

    execFileSync(process.execPath, [sharedPath('tools/referee/referee.mjs'), 'further', '--subset', '--constrained'], {
      cwd,
    });
    writeFileSync(join(cwd, 'again.log'), new FailingChips(join(cwd, 'further')).simulate(injection));
    const { suspects } = JSON.parse(tauforge('diagnose', 'further', 'again.log', '--json').stdout).details;
    const own = sets.find((set) =>
      set.suspects.some(({ pin, fault }) => pin === verdict.pin && fault === verdict.fault),
    );
    expect(suspects.filter(({ rank }) => rank === 1)).toMatchObject(own.suspects);
    expect(own.isEquivalent).toBe(true);
    expect(tauforge('diagnose', 'logger', 'again.log')).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('error[other-run]'),
    });
    return;
  }
  expect.fail('no group could be parted');
});

test('several logs give the suspects that recur, and neither a good chip nor the run itself is taken amiss', () => {
  const chips = new FailingChips(counter);
  const stuck = (pin) =>
    chips.simulate(chips.defects.listed([{ pin, fault: 'sa1', part: 'logic', status: 'detected' }]));
  const logs = {
    'a.log': stuck('carry2'),
    'b<i>.log': stuck('toggled0'),
    'c.log': stuck('carry2'),
    'good.log': 'PASS: 1 patterns',
  };
  for (const [name, text] of Object.entries(logs)) writeFileSync(join(cwd, name), text);
  const { status, stderr } = tauforge('diagnose', 'counter', ...Object.keys(logs), '--out', 'many');
  expect([status, stderr]).toEqual([0, expect.stringContaining('warning[no-failure]')]);
  const { suspects, diagnosis } = readJson('many/report.json').details;
  expect(suspects).toContainEqual({ rank: 1, pin: 'carry2', fault: 'sa1', logs: 2 });
  expect(diagnosis.recurring).toMatchObject([{ chips: [0, 2] }]);
  expect(readFileSync(join(cwd, 'many/report.html'), 'utf8')).not.toContain('b<i>');
  expect(tauforge('diagnose', 'counter', 'good.log')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('error[no-failure]'),
  });
  expect(tauforge('diagnose', 'counter', 'a.log', '--out', 'counter/')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('error[output-exists]'),
  });
});
