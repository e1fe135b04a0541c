import { once } from 'node:events';
import { truncateSync } from 'node:fs';
import { expect, test } from 'vitest';
import { ProgressBar } from '../src/progress.js';
import { workspace } from './tauforge.js';

test('atpg writes tests that fsim confirms', async (context) => {
  const { tauforge, list, report } = workspace(context);
  expect((await tauforge('atpg examples/counter4.bench')).stdout).toContain('100.00% efficiency');
  expect(list('tauforge-out/counter4')).toEqual([
    'design.bench',
    'design.v',
    'faults.flt',
    'faults.tsv',
    'patterns.test',
    'patterns.txt',
    'protocol.json',
    'report.html',
    'report.json',
    'testbench.v',
  ]);
  const graded = await tauforge('fsim examples/counter4.bench tauforge-out/counter4/patterns.txt --out graded --json');
  expect(JSON.parse(graded.stdout)).toMatchObject({ mismatches: 0, faults: report('tauforge-out/counter4').faults });
});

test('the same input, options and seed give the same files, wherever they are', async (context) => {
  const { tauforge, contents, path } = workspace(context);
  await tauforge('convert examples/alu4.bench alu4.bench.gz');
  await tauforge('convert examples/alu4.bench copy/alu4.bench');
  await tauforge('atpg copy/alu4.bench --seed 3 --out one');
  const quiet = await tauforge([
    'atpg',
    path('alu4.bench.gz'),
    '--seed=3',
    '--out',
    'two',
    '--threads',
    '1',
    '--quiet',
  ]);
  expect(quiet).toEqual({ status: 0, stdout: '', stderr: '' });
  expect(contents('two')).toEqual(contents('one'));
});

test('a failed check exits with 1, and the run is still written', async (context) => {
  const { tauforge, write, read, report } = workspace(context);
  expect((await tauforge('fsim examples/alu4.bench --random 1 --min-coverage 99 --out low')).status).toBe(1);
  expect(report('low').tests.count).toBe(1);
  write('wrong.test', read('examples/counter4.test').replace(' 2: 00 00000', ' 2: 00 00001'));
  const { status, stdout } = await tauforge('fsim examples/counter4.bench wrong.test --scan none');
  expect([status, stdout]).toEqual([1, expect.stringContaining('test 0, cycle 1: wrap is not 1')]);
});

test.for([
  ['atpg bad.bench', 'bad.bench:2:5: error[unknown-gate]'],
  ['atpg missing.bench', 'missing.bench: error[unreadable-file]'],
  ['info examples', 'examples: error[unreadable-file]'],
  ['info examples/counter4.test', 'examples/counter4.test:1:1: error[wrong-format]'],
  ['fsim examples/alu4.bench examples/counter4.test', 'examples/counter4.test:3:5: error[pattern-width]'],
  ['convert examples/alu4.bench examples/alu4.bench', 'examples/alu4.bench: error[output-exists]'],
  ['atpg examples/alu4.bench --out bad.bench/run', 'bad.bench/run: error[unwritable-output]'],
  ['atpg examples/alu4.bench --out --json', 'error[usage]: --out needs a value'],
  ['atpg examples/alu4.bench --sead 2', 'error[usage]: unknown option "--sead"'],
  ['apgt', 'error[usage]: unknown command'],
])('%s exits with 2, a cause and a remedy', async ([line, start], context) => {
  const { tauforge, write, list } = workspace(context);
  write('bad.bench', 'INPUT(a)\ny = MAJ(a)\n');
  const { status, stdout, stderr } = await tauforge(line);
  expect([status, stdout, stderr.slice(0, start.length)]).toEqual([2, '', start]);
  expect(stderr.trimEnd().split('\n')).toHaveLength(2);
  expect(list('.')).toEqual(['bad.bench', 'examples']);
});

test('a time limit writes the run, with the rest aborted', async (context) => {
  const { tauforge, write, report } = workspace(context);
  // Only a search can decide a redundant fault.
  write('redundant.bench', 'INPUT(a)\nINPUT(b)\nOUTPUT(y)\nn = AND(a, b)\ny = OR(a, n)\n');
  expect((await tauforge('atpg redundant.bench --time-limit 0 --out run')).status).toBe(0);
  expect(report('run')).toMatchObject({ stopped: 'time-limit', faults: { undetected: 0 } });
  expect(report('run').faults.aborted).toBeGreaterThan(0);
});

test('Ctrl-C writes the run and exits with 130', async (context) => {
  const { tauforge, write, report } = workspace(context);
  // Nothing detects the faults of the open net, so the run goes on; its warning shows that the run has begun.
  write('open.bench', 'INPUT(a)\nOUTPUT(y)\ny = AND(a, open)\n');
  const running = tauforge('fsim open.bench --random 2000000000 --time-limit 50 --out run');
  await once(running.child.stderr, 'data');
  running.child.kill('SIGINT');
  expect((await running).status).toBe(130);
  expect(report('run')).toMatchObject({ stopped: 'interrupted', warnings: [{ code: 'undriven-net' }] });
  expect(report('run').faults.aborted).toBeGreaterThan(0);
});

test('a file past the limit is refused by its size', async (context) => {
  const { tauforge, write, path } = workspace(context);
  write('huge.bench', '');
  truncateSync(path('huge.bench'), 2 ** 32);
  expect(await tauforge('info huge.bench')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('[too-large]'),
  });
});

test('the progress bar shows coverage, fits the terminal and erases itself', () => {
  const written = [];
  const bar = new ProgressBar({ columns: 37, write: (text) => written.push(text) });
  bar.update({ phase: 'searching', total: 200, detected: 90, decided: 100, tests: 7 });
  bar.clear();
  expect(written).toEqual([`\r\x1b[K${'█'.repeat(10)}${'░'.repeat(10)} 45.00% coverage`, '\r\x1b[K']);
});
