import { summarize } from '@flow/report';
import { expect, test } from 'vitest';
import { shareTime } from '../src/commands/compare/share-time.js';
import { commands } from '../src/index.js';

const FILES = {
  // A ring of three states in two bits, so that 11 is invalid.
  'ring.bench':
    'INPUT(a)\nINPUT(b)\nOUTPUT(y)\np = DFF(np)\nq = DFF(nq)\nidle = NOR(p, q)\nnp = AND(idle, a)\nnq = AND(p, b)\ny = NAND(p, q, a)\n',
  'and.bench': 'INPUT(a)\nINPUT(b)\nOUTPUT(y)\ny = AND(a, b)\n',
};

function run(name, file, options = {}, host = {}) {
  const readFile = async (path) => new TextEncoder().encode(FILES[path]);
  return commands
    .find((command) => command.name === name)
    .run({ arguments: [file], options }, { version: '9.9.9', readFile, ...host });
}

async function compare(...words) {
  return (await run('compare', ...words)).report.details.comparison.methods;
}

test('each row has the figures that its own command gives', async () => {
  const rows = await compare('ring.bench', { seed: 4 });
  expect(rows.map(({ name }) => name)).toEqual(expect.arrayContaining(['Full scan', 'ISG parity', 'CRIS 3']));
  for (const { name, variants = [] } of commands) {
    for (const variant of variants) {
      const row = rows.find((each) => each.name === variant.name);
      if (row?.status !== 'done') continue;
      const { report, output } = await run(name, 'ring.bench', { ...variant.options, seed: 4 });
      expect(row).toMatchObject({ tests: report.tests, overhead: report.overhead, coverage: { all: report.coverage } });
      const logic = output.files['faults.tsv'].split('\n').filter((line) => line.includes('\tlogic\t'));
      expect(row.coverage.logic.fault).toBe(
        logic.filter((line) => line.includes('\tdetected\t')).length / logic.length,
      );
    }
  }
  expect(rows.find(({ name }) => name === 'ISG').status).toBe('done');
});

test('a method that does not apply says why, and the others still run', async () => {
  const rows = await compare('ring.bench', { 'max-states': 2 });
  expect(rows.find(({ name }) => name === 'Full scan').status).toBe('done');
  for (const name of ['ISG', 'CRIS 2'])
    expect(rows.find((row) => row.name === name)).toMatchObject({
      status: 'not-applicable',
      reason: expect.stringContaining('more than 2 states'),
    });
});

test('a bad option is an error, and no reason', async () => {
  await expect(compare('ring.bench', { 'reset-state': '0' })).rejects.toMatchObject({ diagnostic: { code: 'usage' } });
});

test('a design with chains is compared through them', async () => {
  FILES['scanned.v'] = (await run('dft scan', 'ring.bench')).output.files['design.v'];
  const rows = await compare('scanned.v');
  expect(rows[0]).toMatchObject({ name: 'Existing scan', overhead: { area: 0, pins: 0 } });
  expect(rows.map(({ name }) => name)).not.toContain('Full scan');
});

test('files are written only with --out', async () => {
  expect((await run('compare', 'and.bench')).output).toBeUndefined();
  const { report, output } = await run('compare', 'and.bench', { out: 'x' });
  expect(Object.keys(output.files)).toEqual(report.files);
  expect(output.files['report.html']).toContain('needs no DFT');
});

test.for([
  ['time-limit', { 'time-limit': 0 }, {}],
  ['interrupted', {}, { signal: AbortSignal.abort() }],
])('a comparison that ends by %s says so', async ([stopped, options, host]) => {
  const { report } = await run('compare', 'ring.bench', options, host);
  expect(report.stopped).toBe(stopped);
  expect(new Set(report.details.comparison.methods.map(({ status }) => status))).toEqual(new Set(['not-run']));
});

/** The seconds of each task's last try, on a clock that only the tasks move. */
function share(needs, total) {
  const budget = { remaining: { timeLimit: total } };
  const tasks = needs.map((need) => ({
    timeLimit: 7,
    async run(seconds) {
      budget.remaining.timeLimit -= Math.min(need, seconds);
      return { result: seconds, outOfTime: need > seconds };
    },
  }));
  return shareTime(tasks, budget);
}

test('time is shared equally, and what is left over goes to those that ran out', async () => {
  expect(await share([99, 99, 99], 30)).toEqual([10, 10, 10]);
  expect(await share([0, 99, 99], 30)).toEqual([10, 15, 15]);
  expect(await share([99, 0, 0], 30)).toEqual([20, 10, 20]);
  expect(await share([99, 0], Infinity)).toEqual([7, 7]);
});

test("a constrained fault of a controller's logic counts towards its efficiency", async () => {
  const { report, output } = await run('dft isg', 'ring.bench', { constrain: ['b=1'] });
  const constrained = output.files['faults.tsv'].match(/\tconstrained\t\tlogic\t/g);
  expect(report.details.logic.missed).toEqual([]);
  expect(summarize(report)).toMatch(new RegExp(`Logic +100.00% efficiency .* ${constrained.length} constrained\n`));
});
