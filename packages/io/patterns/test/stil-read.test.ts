import { lowerDesign } from '@core/design';
import { createLibrary, readVerilog } from '@io/netlist';
import { expect, test } from 'vitest';
import { readStil, writePatterns } from '../src/index.js';
import { isStil } from '../src/internal.js';
import { refusal } from './scan-design.js';

const verilog = `module t (input ck, rn, se, si, input [1:0] d, output so, y);
  wire q;
  SDFFR_X1 first (.CK(ck), .RN(rn), .SE(se), .SI(si), .D(d[1]), .Q(q));
  SDFFR_X1 last (.CK(ck), .RN(rn), .SE(se), .SI(q), .D(d[0]), .Q(so));
  XOR2_X1 sum (.A(q), .B(d[0]), .Z(y));
endmodule`;
const { design } = await readVerilog([{ file: 't.v', text: verilog }], { library: createLibrary([]) });
const circuit = lowerDesign(design);
const cells = ['first', 'last'].map((name) => ({ name, inverted: false }));
const protocol = {
  clocks: ['ck'],
  chains: [{ input: 'si', output: 'so', cells, inverted: false }],
  shift: new Map(Object.entries({ ck: 1, rn: 1, se: 1 })),
};

const definitions = `// A comment
STIL 1.0 { Design 2005; }
UserKeywords Note;
Signals { ck In; rn In; se In; "si" In { ScanIn; } d[1..0] In; so Out; y Out; vdd Supply; }
SignalGroups { pi = 'ck + rn + se + si /* data */ + d[1..0]'; po = '(pi + so + y) - pi'; }
Spec { Category typical { period = '0.1us'; } }
Timing {
  WaveformTable early { Period 'period'; Waveforms {
    pi { 01N { '0ns' D/U/N; } }
    ck { P { '0ns' D; 'period / 2' U; '@ + 10ns' D; } }
    rn { K { '0ns' ForceUp; '50ns' ForceDown; '60ns' ForceUp; } }
    po { LHXT { '0ns' X; strobe: '40ns' L/H/X/T; } } } }
  WaveformTable late { InheritWaveformTable early; Waveforms { po { LH { '90ns' L/H; } } } } }
Procedures {
  scan { W early; C { pi = 011000; po = \\r2 X; } Shift { V { si = #; so = #; ck = P; } } }
  scanLate { W late; C { pi = 011000; po = XX; } V { so = #; } Shift { V { si = #; so = #; ck = P; } } }
  scanLoop { W early; C { pi = 011000; po = XX; } Loop 2 { V { si = #; so = #; ck = P; } } }
  apply { W early; V { pi = \\r6 #; po = ##; } }
  steps { W early; F { se = 0; } V { pi = #; } V { po = #; } V { ck = P; po = XX; } } }
MacroDefs { twice { V { d[1..0] = %%; ck = P; } V { d[1..0] = %%; } } again { Macro again; } }
`;
const line = definitions.split('\n').length;
const stil = (pattern) => `${definitions}Pattern p { W early; C { pi = 010000; po = XX; } ${pattern} }`;
const read = (text) => readStil(text, 'p', circuit, protocol);
const cyclesOf = (pattern) =>
  writePatterns(read(stil(pattern)).tests)
    .split(/\ntest\n/)
    .slice(1)
    .map((test) => test.trim().split('\n'));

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
