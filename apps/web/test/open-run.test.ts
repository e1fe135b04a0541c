import { readdir, readFile } from 'node:fs/promises';
import { commands } from '@flow/jobs';
import { expect, test } from 'vitest';
import { OpenRun } from '../src/inspect/open-run.js';

const ALL = { start: 0, count: Infinity };
const host = { version: '0', readFile: (name) => readFile(new URL(`../../../examples/${name}`, import.meta.url)) };

async function open(name, design, options = {}) {
  const command = commands.find((each) => each.name === name);
  const { output } = await command.run({ arguments: [design], options: { ...options, out: 'run' } }, host);
  return new OpenRun(new Map(Object.entries(output.files).map(([file, text]) => [file, new Blob([text])])));
}

const rowsOf = async (run, filter) =>
  (await run.faults({ search: '', status: '', fault: '', part: '', ...filter }, ALL)).rows;

test.for([
  ['atpg', 'alu4.bench', {}],
  ['atpg', 'counter4.bench', { scan: 'none' }],
  ['atpg', 'counter4.bench', { fault: 'transition' }],
  ['fsim', 'alu4.bench', { fault: 'bridging', random: 20, bridges: 30 }],
])('the cone of a detected fault leads to where the tester sees it: %s %s %o', async ([name, design, options]) => {
  const run = await open(name, design, options);
  const rows = await rowsOf(run, { status: 'detected' });
  expect(rows.length).toBeGreaterThan(30);
  for (const row of rows) {
    const { nodes, wires, moment } = await run.explain(row);
    const ends = nodes.filter(({ kind }) => kind === 'Output' || kind === 'Capture').map(({ id }) => id);
    expect(moment.isSeen, `${row.site} ${row.fault}`).toBe(true);
    expect(wires.some(({ to, values }) => ends.includes(to) && /^(0\/1|1\/0)$/.test(values[1]))).toBe(true);
    expect([...nodes, ...wires].some(({ isSite }) => isSite)).toBe(true);
  }
});

test('a robust path is drawn whole, and switches from end to end', async () => {
  const run = await open('atpg', 'alu4.bench', { fault: 'path-delay', paths: '30', launch: 'enhanced' });
  const rows = await rowsOf(run, { status: 'robust' });
  expect(rows.length).toBeGreaterThan(5);
  for (const row of rows) {
    const path = (await run.explain(row)).wires.filter(({ isAffected }) => isAffected);
    expect(path).toHaveLength(row.site.split('->').length - 1);
    expect(path.filter(({ values }) => !values[1].includes('→'))).toEqual([]);
  }
});

test.for([
  ['dft isg', 't_mode'],
  ['dft counter-cycle', 't_count'],
  ['dft state-shiftable', 't_shift'],
])('%s leaves the transitions of the table only under %s', async ([name, pin]) => {
  const { steps, inputs, diagram } = await (await open(name, 'traffic.kiss2')).states();
  const added = steps.filter(({ cause }) => cause === 'added');
  const valid = new Set(diagram.states.filter(({ isValid }) => isValid).map(({ code }) => code));
  expect(steps[0].cause).toBe('reset');
  expect(valid.size).toBe(6);
  expect(added).not.toEqual([]);
  expect(added.filter((step) => valid.has(step.from) && step.inputs[inputs.indexOf(pin)] === '0')).toEqual([]);
});

test('a stored run of format 1 opens', async () => {
  const folder = new URL('../../cli/test/format-1/', import.meta.url);
  const files = (await readdir(folder)).map(async (name) => [name, new Blob([await readFile(new URL(name, folder))])]);
  const run = new OpenRun(new Map(await Promise.all(files)));
  expect((await run.overview()).summary).toContain('186 detected');
  const rows = await rowsOf(run, { status: 'detected' });
  expect(rows).toHaveLength(178);
  for (const row of rows) expect((await run.explain(row)).moment.isSeen).toBe(true);
});

test('a zip holds the whole run, and the search narrows its faults', async () => {
  const run = await open('atpg', 'counter4.bench');
  const again = new OpenRun(new Map([['saved.zip', await run.zip('folder')]]));
  const [{ files, report }, saved] = [await run.overview(), await again.overview()];
  expect([[...saved.files.keys()], saved.report]).toEqual([[...files.keys()], report]);
  const [all, [{ site }]] = [await rowsOf(again, {}), await rowsOf(again, { fault: 'sa1' })];
  expect(all).toHaveLength(report.faults.total);
  const found = await rowsOf(again, { search: `${site.toUpperCase()} sa1` });
  expect(found).toEqual(all.filter((row) => row.site.includes(site) && row.fault === 'sa1'));
});
