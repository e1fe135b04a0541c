// format-1.jsonl has a stored report of each method, with what its release printed. It is never written again.
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { summarize } from '../src/index.js';

const stored = readFileSync(new URL('format-1.jsonl', import.meta.url), 'utf8')
  .trim()
  .split('\n')
  .map((line) => JSON.parse(line));

test.each(stored)('a stored report of $report.command is summed up as it was', ({ report, summary }) => {
  expect(report.sections).toBeUndefined();
  expect(summarize(report, 'run')).toBe(summary);
});
