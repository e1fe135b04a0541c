import { expect, test } from 'vitest';
import { summarize } from '../src/index.js';
import { createReport, writeComparisonPage } from '../src/internal.js';

function method(name, area, pins, cycles, logic = 1, more = {}) {
  const coverage = (test) => ({ fault: test, test, efficiency: test });
  return {
    name,
    description: `About ${name}`,
    command: 'dft x',
    atSpeed: true,
    status: 'done',
    overhead: { area, pins, scanned: 0 },
    tests: { count: 1, cycles },
    coverage: { logic: coverage(logic), all: coverage(logic - 0.01) },
    notes: [],
    ...more,
  };
}

function reportOf(methods) {
  return createReport({
    version: '1',
    command: 'compare',
    options: {},
    design: { name: '<b>', inputs: 1, outputs: 1, flipFlops: 1, gates: 1 },
    warnings: [],
    details: { comparison: { area: { unit: 'nand2', design: 100 }, methods } },
    files: [],
  });
}

const report = reportOf([
  method('Scan', 0.1, 3, 4000, 1, { atSpeed: false }),
  method('Quick', 0.3, 3, 50),
  method('Lossy', 0.01, 1, 10, 0.9),
  method('Late', 0.01, 1, 10, 1, { status: 'time-limit', timeLimit: 5 }),
  { name: 'One', status: 'not-applicable', reason: '<i> is a latch' },
  { name: 'Two', status: 'not-applicable', reason: '<i> is a latch' },
]);

test('a method that loses faults or was stopped wins nothing', () => {
  const text = summarize(report);
  expect(text).toMatch(/^Fewest cycles +Quick: 50 cycles, against 4,000 for Scan$/m);
  expect(text).toMatch(/^Least area +Scan: \+10.0%$/m);
  expect(text).toMatch(/^Least area at speed +Quick: \+30.0%$/m);
  expect(text).toMatch(/^Fewest pins +Scan, Quick: 3 pins$/m);
});

test('the table has every figure, limit and reason', () => {
  const text = summarize(report);
  expect(text).toMatch(/^Lossy +\+1.0% +\+1 +10 +90.00% +89.00% +yes +dft x$/m);
  expect(text).toContain('* Late: stopped at its limit of 5 s');
  expect(text).toMatch(/One, Two:\n +<i> is a latch/);
});

test("the page has a dot for each result, and users' text stays text", () => {
  const page = writeComparisonPage(report);
  expect(page.match(/<circle/g)).toHaveLength(4);
  expect(page).toContain('&#60;i&#62; is a latch');
  expect(page).not.toMatch(/<script|<i>|<h1><b>|NaN|Infinity/);
});

test('twenty methods in one spot keep their labels apart', () => {
  const page = writeComparisonPage(reportOf(Array.from({ length: 20 }, (_, index) => method(`M${index}`, 0.2, 3, 90))));
  const labels = [...page.matchAll(/<text x="[\d.]+" y="([\d.]+)" text-anchor="(\w+)">M\d+</g)];
  expect(labels).toHaveLength(20);
  for (const side of ['start', 'end']) {
    const heights = labels.flatMap(([, y, anchor]) => (anchor === side ? [Number(y)] : [])).sort((a, b) => a - b);
    heights.slice(1).forEach((y, index) => expect(y - heights[index]).toBeGreaterThan(13));
  }
});

test('a controller run shows its generator and what parity loses', () => {
  const details = {
    states: { bits: 4, valid: 9, validTest: 8, invalidTest: 3 },
    logic: { total: 200, detected: 197, untestable: 2, missed: ['n1 sa0'] },
    area: { unit: 'nand2', controller: 120, added: 30 },
    depth: 6,
    generator: { loadedBits: 2, width: 2, values: 3, area: 2.5, depth: 1 },
  };
  const text = summarize({ ...report, options: { observe: 'parity' }, details });
  expect(text).toContain('99.50% efficiency on 200 faults');
  expect(text).toContain('1 fault lost to parity: n1 sa0');
  expect(text).toContain('2.5 gate equivalents, depth 1; 3 values of 2 bits, 2 bits loaded from inputs');
});
