// format-1/ is what users have stored. It is never written again.
import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { summarize } from '@flow/report';
import { expect, test } from 'vitest';
import { workspace } from './tauforge.js';

function withStoredRun(context) {
  const folder = workspace(context);
  cpSync(join(import.meta.dirname, 'format-1'), folder.path('stored'), { recursive: true });
  return folder;
}

const verdictsOf = (text) => text.split('\n').map((row) => row.split('\t', 3));

test.for(['patterns.txt', 'patterns.stil'])('its %s still gives its verdicts', async (patterns, context) => {
  const { tauforge, read, report } = withStoredRun(context);
  const words = `fsim stored/design.v stored/${patterns} --library examples/small.lib --faults stored/faults.tsv`;
  expect(await tauforge(`${words} --out again`)).toMatchObject({ status: 0, stderr: '' });
  expect(report('again')).toMatchObject({ mismatches: 0, faults: report('stored').faults });
  expect(verdictsOf(read('again/faults.tsv'))).toEqual(verdictsOf(read('stored/faults.tsv')));
});

test('its circuit, tests and faults for other tools still agree', async (context) => {
  const { tauforge, read, report } = withStoredRun(context);
  await tauforge('fsim stored/design.bench stored/patterns.test --faults stored/faults.flt --out again');
  const listed = read('stored/faults.flt').trim().split('\n').length;
  expect(report('again')).toMatchObject({ mismatches: 0, faults: { total: listed, detected: listed } });
});

test('its report is still summed up, and a new run takes its place', async (context) => {
  const { tauforge, list, report } = withStoredRun(context);
  expect(summarize(report('stored'))).toContain('186 detected (8 implied)');
  expect((await tauforge('info examples/alu4.bench --out stored')).status).toBe(0);
  expect(list('stored')).toEqual(['report.json']);
});
