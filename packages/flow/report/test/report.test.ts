import { FaultStatus } from '@core/faults';
import { formatPercent } from '@core/sections';
import { expect, test } from 'vitest';
import { filesOfRun, summarize, writeReport } from '../src/index.js';
import { createReport, describeTests } from '../src/internal.js';

const { Detected, Untestable, Constrained, Aborted } = FaultStatus;
const cycle = { inputs: '1', load: '01', outputs: '1', capture: '10' };
const report = createReport({
  version: '1.2.3',
  command: 'atpg',
  options: { seed: 1 },
  design: { name: 't', inputs: 1, outputs: 1, flipFlops: 2, gates: 1234 },
  ...describeTests(
    { inputs: ['a'], outputs: ['y'], scan: ['q', 'r'], tests: [[cycle]] },
    {
      status: Uint8Array.of(Detected, Detected, Untestable, Constrained, Aborted),
      classes: { representatives: new Int32Array(4), classOf: Int32Array.of(0, 0, 1, 2, 3) },
    },
  ),
  overhead: { area: 0, pins: 0, scanned: 2 },
  stopped: 'time-limit',
  warnings: [{ code: 'undriven-net', message: 'm', location: { file: '/private/t.bench' } }],
  details: {},
  files: ['report.json'],
});

test('coverage is over uncollapsed faults', () => {
  expect(report.coverage).toEqual({ fault: 2 / 5, test: 2 / 4, efficiency: 4 / 5 });
  expect(report.faults.collapsed).toEqual({
    total: 4,
    detected: 1,
    implied: 0,
    untestable: 1,
    constrained: 1,
    aborted: 1,
    undetected: 0,
  });
});

test('the summary', () => {
  expect(summarize(report, 'run').split('\n')).toEqual([
    'Design      t: 1 input, 1 output, 2 flip-flops, 1,234 gates',
    'Faults      5 stuck-at (4 collapsed): 2 detected, 1 untestable, 1 constrained, 1 aborted',
    'Coverage    40.00% fault, 50.00% test, 80.00% efficiency',
    'Tests       1, in 5 tester cycles with 2 flip-flops scanned',
    'Warnings    undriven-net',
    'Stopped     at the time limit; this is the result so far',
    'Written     run',
    '',
  ]);
});

test('only complete coverage reads 100%', () => {
  expect([0.999999, 0.57, 1].map(formatPercent)).toEqual(['99.99%', '57.00%', '100.00%']);
});

test("a report holds no path, and is told apart from another program's", () => {
  expect(writeReport(report)).not.toContain('private');
  expect(filesOfRun(writeReport(report))).toEqual(['report.json']);
  for (const text of ['', 'null', '{"format":1,"files":["thesis.tex"]}']) expect(filesOfRun(text)).toBeUndefined();
});
