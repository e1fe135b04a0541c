import { circuitOfNetlist } from '@core/design';
import { readBench } from '@io/netlist';
import { expect, test } from 'vitest';
import { readFailLog, TesterStream } from '../src/index.js';

const circuit = circuitOfNetlist(
  readBench('INPUT(si)\nINPUT(a)\nOUTPUT(y)\nOUTPUT(q)\np = DFF(si)\nq = DFF(p)\ny = AND(a, p)\n', 'shift.bench')
    .netlist,
);
const cells = ['p', 'q'].map((name) => ({ name, inverted: false }));
const protocol = {
  clocks: [],
  implicitClock: 'clock',
  shift: new Map(),
  chains: [{ input: 'si', output: 'q', cells, inverted: false }],
};
const rows = ['11 10 10 11', '00 01 01 00', '01 11 X1 01'].map((row) => row.split(' '));
const tests = {
  inputs: ['si', 'a'],
  outputs: ['y', 'q'],
  scan: ['p', 'q'],
  tests: rows.map(([inputs, load, outputs, capture]) => [{ inputs, load, outputs, capture }]),
};
const RUN = `Tauforge run ${new TesterStream(circuit, tests, protocol).fingerprint}`;
const read = (lines, options?) => readFailLog(lines.join('\n'), 'chip.log', { circuit, tests, protocol }, options);

// Two shifts load each test, so test t is applied in cycle 3t + 2, and q and then p leave in the two cycles after it.
const value = (at, part, column) => ({ test: at, cycle: 0, part, column });
const FAILURES = [
  { ...value(0, 'outputs', 0), isUnknown: false },
  { ...value(1, 'capture', 0), isUnknown: true },
];
const BY_PATTERN = [
  'pattern 0, cycle 0: y expected 1, actual 0',
  'pattern 1, cycle 0: scan cell p expected 0, actual x',
];
const BY_CYCLE = ['tester cycle 2: y expected 1, actual 0', 'tester cycle 7: q expected 0, actual z'];
const ALL = [0, 1, 2].flatMap((at) =>
  ['outputs', 'capture'].flatMap((part) => [0, 1].map((column) => value(at, part, column))),
);
const covered = ({ first, last, covers = () => true }) =>
  ALL.map((each) => Number(each.test >= first && each.test <= last && covers(each)))
    .join('')
    .replace(/.{4}(?!$)/g, '$& ');

test.each([
  ['the testbench', [`${RUN}: patterns 0 to 2`, ...BY_PATTERN, 'FAIL: 2 mismatches in 3 patterns']],
  ['a testbench without a first line', [...BY_PATTERN, 'FAIL: 2 mismatches in 3 patterns']],
  ['a player', [`${RUN}: tester cycles 0 to 10`, ...BY_CYCLE, 'FAIL: 2 mismatches in 11 tester cycles']],
  [
    'a logger',
    [
      'boot',
      ...[`${RUN}: tester cycles 0 to 10`, ...BY_CYCLE, 'FAIL: 2 mismatches in 11 tester cycles'].map(
        (line) => `12.5ns INFO ${line}\x1b[0m\r\nwait\r`,
      ),
    ],
  ],
])('the output of %s gives the failures of all the tests', (_, lines) => {
  const log = read(lines);
  expect(log.failures).toEqual(FAILURES);
  expect(covered(log)).toBe('1111 1111 1111');
});

test('a table may have been cut, unless its last pattern is given', () => {
  const lines = ['Wafer 3', 'Pin;Cycle;Expected;Actual', 'y;2.0;H;L', 'q;3;H;H', 'q;7;0;X'];
  expect(read(lines)).toMatchObject({ failures: FAILURES, isOpenEnded: true });
  expect(covered(read(lines))).toBe('1111 1101 0000');
  expect(covered(read(lines, { last: 2 }))).toBe('1111 1111 1111');
  expect(read(lines, { first: 1 }).failures).toEqual(FAILURES.slice(1));
});

test.each([
  [
    'counts more than it lists',
    [`${RUN}: patterns 0 to 2`, ...BY_PATTERN, 'FAIL: 5 mismatches in 3 patterns'],
    '1111 1110 0000',
    3,
  ],
  ['ends within a line', [`${RUN}: patterns 0 to 2`, BY_PATTERN[0], BY_PATTERN[1].slice(0, -2)], '1000 0000 0000'],
  [
    'has some patterns',
    [`${RUN}: patterns 1 to 99`, BY_PATTERN[1], 'FAIL: 1 mismatches in 2 patterns'],
    '0000 1111 1111',
  ],
  ['only counts its patterns', [BY_PATTERN[1], 'FAIL: 1 mismatches in 2 patterns'], '0000 1111 0000'],
  [
    'has some cycles',
    [`${RUN}: tester cycles 4 to 8`, BY_CYCLE[1], 'FAIL: 1 mismatches in 5 tester cycles'],
    '0010 1111 1100',
  ],
])('a log that %s covers no more than it should', (_, lines, expected, unlisted?) => {
  expect([covered(read(lines)), read(lines).unlisted]).toEqual([expected, unlisted]);
});

test.each([
  ['other-run', 1, /it is from run 00000000/, ['Tauforge run 00000000: patterns 0 to 2']],
  ['other-run', 2, /expects 1 of "y" here, not 0/, ['', 'pattern 0, cycle 0: y expected 0, actual 1']],
  ['other-run', 1, /no scan cell "r"/, ['pattern 0, cycle 0: scan cell r expected 0, actual 1']],
  ['other-run', 1, /no pattern 3/, ['pattern 3, cycle 0: y expected 0, actual 1']],
  ['other-run', 2, /it has 9 patterns/, [BY_PATTERN[0], 'FAIL: 1 mismatches in 9 patterns']],
  ['other-run', 2, /no pin "z"/, ['cycle,pin', '2,z']],
  ['other-run', 2, /does not compare "y" in tester cycle 8/, ['cycle,pin', '8,y']],
  ['other-run', 2, /ends with tester cycle 10/, ['cycle,pin', '"1,234",y']],
  ['syntax', 2, /"2.500" is not a tester cycle/, ['cycle;pin', '2.500;y']],
  ['syntax', 3, /a second log/, [BY_CYCLE[0], 'FAIL: 1 mismatches in 11 tester cycles', BY_CYCLE[1]]],
  ['wrong-format', 1, /not a log/, ['module t; endmodule']],
  ['empty-file', 1, /empty/, [' ']],
])('%s in line %i: %s', (code, line, message, lines) => {
  const diagnostic = expect.objectContaining({
    code,
    message: expect.stringMatching(message),
    location: expect.objectContaining({ file: 'chip.log', line }),
  });
  expect(() => read(lines)).toThrow(expect.objectContaining({ diagnostic }));
});
