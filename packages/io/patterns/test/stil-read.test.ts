import { expect, test } from 'vitest';
import { isStil } from '../src/internal.js';
import { refusal } from './scan-design.js';
import { cyclesOf, definitions, line, read, stil } from './stil-design.js';

test.each([
  ['one vector', 'Call scan { si = 01; } Call apply { pi = P10001; po = LL; } Call scan { so = HL; }'],
  ['three vectors', 'Call scan { si = 01; } Call steps { pi = 010001; po = LL; } Call scan { so = HL; }'],
  ['a strobe after the pulse', 'Call scanLate { si = 01; } V { pi = P10001; po = LL; } Call scanLate { so = HL; }'],
  ['a loop', 'Call scanLoop { si = 01; } V { pi = P10001; po = LL; } Call scanLoop { so = HL; }'],
  ['too long a load', 'Call scan { si = 1101; } V { pi = P10001; po = \\r2 L; } Call scan { so = H L; }'],
  ['numbers', 'Call scan { si = \\l2 \\d01 1; } V { pi = P1 \\h01 1; po = \\dLH 0; } Call scan { so = \\l2 \\hLH 8; }'],
  [
    'set-up and notes',
    'V { } Ann {* a } *} "p 0": Call scan { si = 01; } Note x; V { pi = P10001; po = LL; } Call scan { so = HL; } Stop; V { y = H; }',
  ],
])('a scan test written with %s is one cycle', (_, pattern) => {
  expect(cyclesOf(pattern)).toEqual([['110001 10 00 01']]);
  expect(read(stil(pattern)).warnings).toEqual([]);
});

test('a load begins a test, and a pattern without one continues it', () => {
  const pattern =
    'Call scan { si = 0N; } Macro twice { d[1..0] = 10; } "next": V { y = H; } Call scan { si = 11; so = LX; } V { ck = 0; }';
  expect(cyclesOf(pattern)).toEqual([['110010 X0 XX XX', '110010 -- XX XX', '110010 -- X1 X0'], ['010010 11 X1 XX']]);
});

test('a pulse on the reset is a cycle of its own after the compare', () => {
  const pattern = 'Call scan { si = 11; } Call apply { pi = 0K0000; po = HH; } Call scan { so = LL; }';
  expect(cyclesOf(pattern)).toEqual([['010000 11 11 XX', '000000 -- XX 00']]);
});

test('an unload may follow its load at once', () => {
  expect(cyclesOf('Call scan { si = 01; } Call scan { so = LH; }')).toEqual([['011000 10 XX 10']]);
});

test('a clock may be driven level by level', () => {
  expect(cyclesOf('V { ck = 1; } V { y = L; } V { ck = 0; y = X; } Loop 2 { V { ck = P; } }')).toEqual([
    ['110000 XX', '110000 X0', '110000 XX'],
  ]);
});

test('part of a load is simulated, with a warning', () => {
  const pattern = 'Call scan { si = 1; } V { y = H; }';
  expect(cyclesOf(pattern)).toEqual([['111100 XX', '010000 X1']]);
  expect(read(stil(pattern)).warnings).toMatchObject([{ code: 'shift-simulated', location: { line } }]);
});

test('PatternExec chooses the patterns and their order', () => {
  const bursts =
    'PatternBurst inner { PatList { q; } } PatternBurst outer { PatList { inner; p { } } } PatternExec { PatternBurst outer; }';
  const others = 'Pattern q { W early; V { pi = P10011; } } Pattern unused { Goto nowhere; }';
  expect(read(stil('V { y = H; }') + bursts + others).tests.tests[0].map(({ inputs }) => inputs)).toEqual([
    '110011',
    '010000',
  ]);
});

test.each([
  ['V { pi = 01; }', 'pattern-width'],
  ['Call apply { pi = 010000 010000; }', 'pattern-width'],
  ['V { se = P; }', 'pattern-value'],
  ['Call scan { si = 0?; }', 'pattern-value'],
  ['V { other = 1; }', 'unknown-signal'],
  ['Call other;', 'syntax'],
  ['V { se = 1 }', 'syntax'],
  ['V {', 'syntax'],
  ['Ann {* open', 'syntax'],
  ['MatchLoop 5 { V { y = H; } }', 'unsupported-stil'],
  ['Loop 99999999999 { }', 'too-large'],
  ['V { pi = \\r99999999999 0; }', 'too-large'],
])('refuses %j', (pattern, code) => {
  expect(() => read(stil(pattern))).toThrow(refusal(code, line));
});

test('refuses a macro that calls itself, at that call', () => {
  expect(() => read(stil('Macro again;'))).toThrow(refusal('syntax', line - 1));
});

test('refuses a file for another design, and one that is not STIL', () => {
  expect(() => read(stil('').replace('vdd Supply', 'extra In'))).toThrow(refusal('unknown-signal', 4));
  expect(() => read(`${stil('')} ScanStructures { ScanChain c { ScanLength 3; ScanIn si; } }`)).toThrow(
    refusal('pattern-width', line),
  );
  expect(() => read(definitions)).toThrow(refusal('empty-file', 1));
  expect(() => read('0101')).toThrow(refusal('wrong-format', 1));
  expect([definitions, '\ufeff/* */STIL 1.0;', 'STILL', '0101'].map(isStil)).toEqual([true, true, false, false]);
});
