import { collapseFaults, FaultPart, FaultReason, FaultStatus } from '@core/faults';
import { GateType, NetlistBuilder } from '@core/netlist';
import { expect, test } from 'vitest';
import { coverageCurve } from '../src/html/figures.js';
import { createReport, describeDesign, describeTests, writeHtmlReport } from '../src/internal.js';

const { Detected, Implied, Untestable, Constrained, Aborted } = FaultStatus;

/** The page for faults given as rows, which all sit on the one net of a circuit. */
function page(rows, { name = 'top', net = 'a', count = 4, named = true, ...rest } = {}) {
  const builder = new NetlistBuilder();
  builder.output(builder.gate(net, GateType.Input));
  const { netlist } = builder.build(name);
  const column = (Type, key, fallback) => Type.from(rows, (row) => row[key] ?? fallback);
  const faults = Int32Array.from(rows, (_, index) => index & 1);
  const graded = {
    faults,
    classes: collapseFaults(netlist, faults),
    status: column(Uint8Array, 'status', Detected),
    reason: column(Uint8Array, 'reason', FaultReason.None),
    test: column(Int32Array, 'test', -1),
    causes: new Map(rows.map(({ cause }, index) => [index, cause])),
  };
  const list = { faults, parts: column(Uint8Array, 'part', 0), pins: named ? column(Array, 'pin', 'a') : undefined };
  const report = createReport({
    version: '1.2.3',
    command: 'atpg',
    options: { seed: 1 },
    design: describeDesign(netlist),
    ...describeTests({ inputs: [], outputs: [], scan: [], tests: [] }, graded),
    tests: { count, cycles: count },
    warnings: [],
    details: {},
    files: [],
    ...rest,
  });
  return writeHtmlReport(report, netlist, graded, list);
}

function words(html) {
  return html.replace(/<(style|svg).*?<\/\1>|<[^>]*>/gs, ' ').replace(/\s+/g, ' ');
}

test('counts faults by status, part and module, and explains what is missed', () => {
  const text = words(
    page([
      { pin: 'cpu/alu/u1/A', test: 0 },
      { pin: 'cpu/alu/u2/A', status: Untestable, reason: FaultReason.Redundant },
      { pin: 'u3/CK', status: Implied, part: FaultPart.Clock },
      { pin: 'data[0]', test: 2 },
      { pin: 'cpu/u4/Y', status: Constrained, reason: FaultReason.PinConstraint, cause: 'mode=0' },
    ]),
  );
  expect(text).toContain('Fault coverage 60.00% 3 of 5 faults Test coverage 75.00%');
  expect(text).toContain('Fault coverage is 40.00% after 1 test, 60.00% after 3 tests.');
  expect(text).toContain('Logic 4 2 50.00% Clock 1 0 100.00%');
  expect(text).toContain('cpu/alu 2 1 50.00% cpu 1 1 0.00% top level 2 0 100.00%');
  expect(text).toMatch(/constrained pin constraint: mode=0 1 fault .* cpu\/u4\/Y sa0 untestable redundant 1 fault/);
});

test('without pins, the names of nets give the modules and the sites', () => {
  const text = words(page([{ status: Aborted }], { net: 'core/n(1)', named: false, stopped: 'time-limit' }));
  expect(text).toMatch(/reached its time limit.* core 1 1 0.00% .* core\/n\(1\) sa0/);
});

test('every name stays text, and the page loads nothing', () => {
  const odd = `<script src="x">&'`;
  const html = page([{ pin: `${odd}/u/A`, status: Constrained, reason: FaultReason.UnknownValue, cause: odd }], {
    name: odd,
    options: { top: odd, constrain: [odd] },
    warnings: [{ code: 'undriven-net', message: odd, remedy: odd }],
    mismatches: 1,
    details: {
      chains: [{ input: odd, output: odd, length: 3 }],
      unknowns: [{ cause: odd, count: 1, examples: [odd], faults: 1 }],
      firstMismatches: [{ test: 0, cycle: 0, signal: odd, expected: '1' }],
    },
  });
  expect(html.split('&#60;script src=&#34;x&#34;&#62;&#38;&#39;')).toHaveLength(15);
  expect(html).not.toMatch(/<script|<link|<img|url\(|https?:/);
});

test('the page stays small however much goes wrong', () => {
  const rows = Array.from({ length: 50_000 }, (_, i) =>
    i % 2
      ? { pin: `m${i}/u/A`, test: i }
      : { pin: `m${i}/u/A`, status: Constrained, reason: FaultReason.UnknownValue, cause: `x${i % 200}` },
  );
  const warnings = rows.map(({ pin }) => ({ code: 'undriven-net', message: pin, remedy: 'Drive it.' }));
  const html = page(rows, { count: 50_000, warnings });
  expect(html.length).toBeLessThan(200_000);
  expect(words(html)).toContain('And 49,960 more modules, with 49,960 faults, of which 24,960 are not detected.');
  expect(words(html)).toContain('And 17,500 faults with other reasons');
});

test('a run without faults or tests has a page', () => {
  const html = page([], { count: 0 });
  expect(words(html)).toContain('0 of 0 faults');
  expect(html).not.toMatch(/NaN|undefined|Infinity/);
});

test.each([1, 7, 300, 301, 100_000])('the curve over %i tests is exact at each of its points', (tests) => {
  const needed = Int32Array.from({ length: 500 }, (_, index) => 1 + ((index * index) % tests)).sort();
  const curve = coverageCurve(needed, tests);
  expect([curve[0], curve.at(-1)]).toEqual([
    [0, 0],
    [tests, 500],
  ]);
  for (const [count, covered] of curve) expect(covered).toBe(needed.filter((first) => first <= count).length);
});
