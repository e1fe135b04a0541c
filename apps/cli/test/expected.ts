import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'vitest';
import { shared } from './tauforge.js';

export const data = (file) => join(shared, 'data', file);

/** Every `step`-th item that is small enough for CI, or with `TAUFORGE_CORPUS=all` every item. */
export function sampled(items, step, isSmall = () => true) {
  return process.env.TAUFORGE_CORPUS === 'all' ? items : items.filter(isSmall).filter((_, index) => index % step === 0);
}

/** The rows of a table of expected results. */
export function expectedRows(name) {
  const lines = readFileSync(join(shared, 'expected', name), 'utf8').split('\n');
  const [header, ...rows] = lines.filter(Boolean).map((line) => line.split('\t'));
  return rows.map((row) => Object.fromEntries(header.map((column, index) => [column, row[index]])));
}

/** Runs the command into a folder, has the referee check that, and returns the report. */
export async function refereed({ tauforge, referee, report }, ...words) {
  const run = await tauforge([...words, '--out', 'run']);
  expect(run.status, run.stderr).toBe(0);
  const { status, stdout, stderr } = await referee('run', '--seconds', '0.5');
  expect({ status, stderr }).toEqual({ status: 0, stderr: '' });
  expect(JSON.parse(stdout)).toMatchObject({ problems: 0, faults: report('run').faults.total });
  return report('run');
}
