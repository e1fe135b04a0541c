import { collapseFaults, FaultReason, FaultStatus, listStuckAtFaults } from '@core/faults';
import { GateType, NetlistBuilder } from '@core/netlist';
import { expect, test } from 'vitest';
import { readAtalantaPatterns, readPatterns, writeFaults, writePatterns } from '../src/index.js';
import { isNativePatterns } from '../src/internal.js';

const builder = new NetlistBuilder();
const [a, b] = ['a', '=b c'].map((name) => builder.gate(name, GateType.Input));
builder.output(builder.gate('y', GateType.And, [a, builder.gate('q', GateType.FlipFlop, [b])]));
const { netlist } = builder.build('t');
const header = 'tauforge-patterns 1\ninputs a %3Db%20c\noutputs y\nscan q\n';
const refusal = (code, line, column) =>
  expect.objectContaining({ diagnostic: expect.objectContaining({ code, location: { file: 'p', line, column } }) });

test('patterns.txt is read and written without loss', () => {
  const text = `${header}test\n10 1 1 0\ntest\n0X 0 X X\n11 - 0 1 fast\n`;
  const set = readPatterns(text, 'p', netlist);
  expect(set.inputs).toEqual(['a', '=b c']);
  expect(set.tests[1][1]).toEqual({ inputs: '11', load: '-', outputs: '0', capture: '1', fast: true });
  expect(writePatterns(set)).toBe(text);
  const typed = `# mine\r\n\r\n${text.replaceAll('X', 'x').replaceAll('\n', ' # note\r\n')}`;
  expect(isNativePatterns(typed)).toBe(true);
  expect(readPatterns(typed, 'p')).toEqual(set);
});

test('a column without a header is left out', () => {
  const text = 'tauforge-patterns 1\noutputs y\ntest\n1\n';
  expect(readPatterns(text, 'p').tests).toEqual([[{ inputs: '', load: '', outputs: '1', capture: '' }]]);
  expect(writePatterns(readPatterns(text, 'p'))).toBe(text);
});

test.each([
  ['', 'empty-file', 1, 1],
  ['tauforge-patterns 2', 'wrong-format', 1, 1],
  ['tauforge-patterns 1\ninputs a y', 'unknown-signal', 2, 10],
  ['tauforge-patterns 1\ninputs a a', 'duplicate-signal', 2, 10],
  [`${header}10 1 1 0`, 'syntax', 5, 1],
  [`${header}test\n10 11 1 0`, 'pattern-width', 6, 4],
  [`${header}test\n10 1 1`, 'pattern-width', 6, 6],
  [`${header}test\n1- 1 1 0`, 'pattern-value', 6, 2],
  [`${header}test\n10 1 1 0 slow`, 'syntax', 6, 10],
])('refuses the patterns %j', (text, code, line, column) => {
  expect(() => readPatterns(text, 'p', netlist)).toThrow(refusal(code, line, column));
});

test.each(['101\n0x1\n', ' 1: 101\n 2:0x1\nEND', '* note\n1 0 1\n0,X,1'])(
  'with full scan, each row of %j is a test',
  (text) => {
    const { tests, hasResponses, warnings } = readAtalantaPatterns(text, 'p', netlist, 'full');
    expect([writePatterns(tests), hasResponses, warnings]).toEqual([
      `${header}test\n10 1 X X\ntest\n0X 1 X X\n`,
      false,
      [],
    ]);
  },
);

test("without scan the rows are one sequence, in the order of Atalanta's header", () => {
  const text = '* Primary inputs :\n %3Db%20c\n a\n* Primary outputs:\n y\n* Test patterns:\n1: 10 0\n2: 01 1\n';
  const { tests, hasResponses } = readAtalantaPatterns(text, 'p', netlist, 'none');
  expect(writePatterns(tests)).toBe('tauforge-patterns 1\ninputs %3Db%20c a\noutputs y\ntest\n10 0\n01 1\n');
  expect(hasResponses).toBe(true);
});

test('a scan test without a state gets a warning', () => {
  const { tests, warnings } = readAtalantaPatterns('10', 'p', netlist, 'full');
  expect(tests.tests[0][0].load).toBe('X');
  expect(warnings).toMatchObject([{ code: 'state-not-loaded' }]);
});

test.each([
  ['* nothing', 'empty-file', 1, 1],
  ['INPUT(a)', 'wrong-format', 1, 1],
  ['1: 1010', 'pattern-width', 1, 4],
  ['101\n121', 'pattern-value', 2, 2],
  ['101 10 1', 'syntax', 1, 8],
])('refuses the rows %j', (text, code, line, column) => {
  expect(() => readAtalantaPatterns(text, 'p', netlist, 'full')).toThrow(refusal(code, line, column));
});

test('faults.tsv has a row for each fault, and names stay text', () => {
  const faults = listStuckAtFaults(netlist).slice(1, 3);
  const graded = {
    faults,
    classes: collapseFaults(netlist, faults),
    status: Uint8Array.of(FaultStatus.Detected, FaultStatus.Untestable),
    reason: Uint8Array.of(FaultReason.None, FaultReason.Redundant),
    test: Int32Array.of(0, -1),
  };
  expect(writeFaults(netlist, graded, { faults, parts: new Uint8Array(faults.length) }).split('\n')).toEqual([
    'site\tfault\tstatus\ttest\tpart\treason\tpin',
    'a\tsa1\tdetected\t0\tlogic\t\ta',
    "%3Db%20c\tsa0\tuntestable\t\tlogic\tredundant\t'=b c",
    '',
  ]);
});
