import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { data } from './expected.js';
import { simulate } from './icarus.js';
import { workspace } from './tauforge.js';

const COUNTER = 'examples/counter4.bench';
const rows = readFileSync(data('../expected/path-delay.tsv'), 'utf8')
  .split('\n')
  .map((row) => row.split('\t'));

test.for([
  ['iscas85/c17.bench', 'robust'],
  ['iscas89/s298.bench', 'robust'],
  ['iscas89/s444.bench', 'non-robust'],
])('%s has the expected %s paths', async ([file, sensitize], context) => {
  const { tauforge, referee, report } = workspace(context);
  const [, total, nonRobust, robust] = rows.find(([name]) => name === file).map(Number);
  const run = await tauforge([
    'atpg',
    data(file),
    ...`--fault path-delay --launch enhanced --paths all --sensitize ${sensitize} --out run`.split(' '),
  ]);
  expect(run.status, run.stderr).toBe(0);
  const detected = sensitize === 'robust' ? robust : nonRobust;
  expect(report('run').faults).toMatchObject({ total, detected, untestable: total - detected, aborted: 0 });
  expect(await referee('run')).toMatchObject({ status: 0 });
});

test.for(['dft scan', 'dft scan --enhanced', 'atpg --launch enhanced'])(
  'the testbench of %s finds a slow path',
  async (words, context) => {
    const space = workspace(context);
    const { tauforge, referee, read, write } = space;
    const run = await tauforge(`${words} ${COUNTER} --fault path-delay --slow-period 200 --fast-period 20 --out run`);
    expect(run.status, run.stderr).toBe(0);
    expect(await referee('run', '--source', COUNTER)).toMatchObject({ status: 0 });
    expect((await simulate(space, '')).at(-1)).toMatch(/^PASS/);
    write('run/design.v', read('run/design.v').replace(/^( *(?:assign|and)) (?=(?:\S* ?\()?carry2\b)/m, '$1 #30 '));
    expect((await simulate(space, '')).at(-1)).toMatch(/^FAIL/);
  },
);
