// Each statement that changes what a tester does is obeyed or refused.
import { lowerDesign } from '@core/design';
import { InputError } from '@core/diagnostics';
import { createLibrary, readVerilog } from '@io/netlist';
import { describe, expect, test } from 'vitest';
import { readStil } from '../src/index.js';
import { loadIncludes } from '../src/internal.js';
import { refusal } from './scan-design.js';
import { circuit, definitions, line, protocol, read, stil } from './stil-design.js';

const cycles = (text) => read(text).tests.tests.flat();
/** The value of `d` in each cycle. */
const data = (text) => cycles(text).map(({ inputs }) => inputs.slice(4));
const speeds = (text) => cycles(text).map(({ fast }) => (fast ? 'fast' : 'slow'));
const burst = (body) => `PatternBurst b { ${body} } PatternExec { PatternBurst b; }`;

describe('Start and Stop', () => {
  const patterns = `${stil('C { ck = P; } a: V { d[1..0] = 00; } "b": V { d[0] = 1; } c: d: V { d[1] = 1; }')}
    Pattern q { e: V { d[1..0] = 10; } Stop; f: V { d[1..0] = NN; } }`;

  test.each([
    ['PatList { p { Start b; } }', ['01', '11']],
    ['PatList { p { Start "c"; } }', ['11']],
    ['PatList { p { Stop b; } q; }', ['00', '01', '10']],
    ['PatList { p { Start b; Stop b; } p { Start d; } }', ['01', '11']],
    ['Start c; Stop e; PatList { p; q; p; }', ['11', '10']],
    ['Stop a; PatList { p; q; }', ['00']],
    ['PatList { p { Stop a; } q { Start f; } }', ['00', 'XX']],
  ])('%s', (body, expected) => {
    expect(data(patterns + burst(body))).toEqual(expected);
  });

  test('hold for a burst in a list, and without PatternExec', () => {
    const bursts = 'PatternBurst inner { PatList { p; q; } } PatternBurst outer { PatList { inner { Start c; } } }';
    expect(data(patterns + bursts)).toEqual(['11', '10']);
  });

  test.each(['Start z;', 'Start c; Stop a;', 'Start inner;'])('refuse %s', (settings) => {
    const text = stil('a: V { } Loop 2 { inner: V { } } c: V { }') + burst(`${settings} PatList { p; }`);
    expect(() => read(text)).toThrow(refusal('unsupported-stil', line));
  });
});

describe('numbers in scan data', () => {
  const loaded = (attributes, value, name = 'si', groups = '') =>
    cycles(stil(`Call scan { ${name} = ${value}; } V { y = H; }`).replace('ScanIn;', attributes) + groups)[0].load;

  // The bit that is shifted in first ends in the last cell.
  test.each([
    ['ScanIn 2; Base Hex 01;', '8', '01'],
    ['ScanIn 2; Base Hex 01; Alignment MSB;', '7', '10'],
    ['ScanIn 2; Base Hex 01; Alignment LSB;', '2', '01'],
    ['ScanIn 2; Base Hex 01; Alignment LSB;', '0 1', '10'],
    ['ScanIn 2; Base Hex 01NN;', '9', '1X'],
    ['ScanIn 6; Base Hex 01;', 'F 8', '01'],
    ['ScanIn; DataBitCount 2; Base Hex 01;', '4', '10'],
    ['ScanIn 2;', '\\h01 4', '10'],
    ['ScanIn 2; Base Hex 01;', '\\w 01', '10'],
    ['ScanIn 2; Base Dec 10;', '1', '01'],
    ['ScanIn; Base Hex 01;', '2', '01'],
  ])('%s %s', (attributes, value, load) => {
    expect(loaded(attributes, value)).toBe(load);
  });

  test("a group has its own length, or its members'", () => {
    expect(loaded('ScanIn;', '8', 'g', "SignalGroups { g = 'si' { ScanIn 2; Base Hex 01; } }")).toBe('01');
    expect(loaded('ScanIn 2;', '8', 'g', "SignalGroups { g = 'si' { ScanIn; Base Hex 01; } }")).toBe('01');
  });

  test.each([
    ['ScanIn; Base Dec 01;', '1'],
    ['ScanIn 2; Base Dec 01;', '4'],
    ['ScanIn 2; Base Hex 01;', '80'],
    ['ScanIn 2; Base Hex 01; Alignment LSB;', '10'],
    ['ScanIn 5; Base Hex 01;', '8'],
  ])('refuses %s %s', (attributes, value) => {
    expect(() => loaded(attributes, value)).toThrow(refusal('pattern-width', line));
  });
});

describe('waveform tables', () => {
  const slow = "Timing { WaveformTable slow { InheritWaveformTable early; Period '1us'; } }";
  const pulses = 'V { ck = P; } V { }';

  test.each([
    ['is never named', pulses, ''],
    ['has no vector', `W slow; W early; ${pulses}`, ''],
    ['is in a procedure that is never called', pulses, 'Procedures { idle { W slow; V { } } }'],
    ['comes after Stop', `${pulses} Stop; W slow; V { }`, ''],
    ['is in a loop that never turns', `Loop 0 { W slow; V { } } ${pulses}`, ''],
    ['comes before Start', `W slow; V { } W early; go: ${pulses}`, burst('Start go; PatList { p; }')],
  ])('one that %s makes no vector fast', (_, pattern, more) => {
    expect(speeds(stil(pattern) + slow + more)).toEqual(['slow', 'slow']);
  });

  test('one that has a vector does, even in the second turn of a loop', () => {
    expect(speeds(stil('Loop 2 { V { ck = P; } W slow; }') + slow)).toEqual(['fast', 'slow']);
  });

  test('one that is not used is not refused', () => {
    const odd = "Timing { WaveformTable odd { Period 'open'; Waveforms { ck { InheritWaveform early.ck; } } } }";
    expect(speeds(stil(pulses) + odd)).toEqual(['slow', 'slow']);
    expect(() => read(stil(`W odd; ${pulses}`) + odd)).toThrow(refusal('unsupported-stil', line));
  });

  test.each([
    ['Selector s { t Min; } PatternExec { Category one; Selector s; }', 'fast'],
    ['Selector s { t Max; } PatternExec { Category one; Selector s; }', 'slow'],
    ['PatternExec { Category one; }', 'slow'],
    ['PatternExec { Category two; }', 'fast'],
  ])('%s', (execution, speed) => {
    const timed = `Spec { Category one { t { Min '80ns'; Typ '100ns'; Max '1E-6s'; } } Variable t { two = '90ns'; } }
      Timing { WaveformTable own { InheritWaveformTable early; Period 't'; } }`;
    const text = stil('V { ck = P; } W own; V { }') + timed;
    expect(speeds(text + execution)[1]).toBe(speed);
    expect(() => read(text)).toThrow(/several categories/);
  });

  test('ForcePrior drives the last value again', () => {
    const prior = "Timing { WaveformTable t { InheritWaveformTable early; Waveforms { pi { ZK { '0ns' Z/P; } } } } }";
    const pattern = 'W t; V { ck = P; d[1..0] = 10; } V { d[1..0] = ZZ; } V { d[1..0] = KK; }';
    expect(data(stil(pattern) + prior)).toEqual(['10', 'XX', '10']);
  });
});

test('DefaultState holds until a statement sets the signal, and again after a procedure has', () => {
  const text = `${definitions.replace('d[1..0] In;', 'd[1] In { DefaultState U; } d[0] In { DefaultState ForceDown; }')}
    Procedures { set { V { d[1..0] = 01; } } }
    Pattern p { W early; V { ck = P; } Call set; V { } V { d[0] = 1; } }`;
  expect(data(text)).toEqual(['10', '01', '10', '11']);
});

test('Equivalent is checked', () => {
  const pattern = (values) => stil(`E "d[1]" "d[0]"; V { ck = P; d[1..0] = ${values}; }`);
  expect(data(pattern('11'))).toEqual(['11']);
  expect(() => read(pattern('10'))).toThrow(refusal('unsupported-stil', line));
});

describe('a bidirectional pin', async () => {
  const text = 'module t (input e, inout io, output y); bufif1 (io, e, e); buf (y, io); endmodule';
  const pad = lowerDesign((await readVerilog([{ file: 't.v', text }], { library: createLibrary([]) })).design);
  const firstCycle = (attributes) =>
    readStil(
      `STIL 1.0; Signals { e In; io InOut { ${attributes} } y Out; } SignalGroups { _pi = 'e + io'; _po = 'io + y'; }
      Timing { WaveformTable t { Waveforms { _pi { 01Z { '0ns' D/U/Z; } } _po { XH { '9ns' X/H; } } } } }
      Pattern p { W t; V { _pi = 0Z; _po = \\j XH; } }`,
      'p',
      pad,
      { clocks: [], chains: [], shift: new Map() },
    ).tests.tests[0][0];

  test('takes the character that WFCMap gives for its two', () => {
    expect(['', 'WFCMap { ZX -> 1; }'].map((map) => firstCycle(map).inputs)).toEqual(['000', '011']);
  });

  test('is not pulled by the tester', () => {
    expect(firstCycle('Termination TerminateOff;').inputs).toBe('000');
    expect(() => firstCycle('Termination TerminateHigh;')).toThrow(refusal('unsupported-stil', 1));
  });
});

describe('named blocks', () => {
  const text = `${stil('Call set;')} Pattern q { Call set; }
    Procedures one { set { V { ck = P; d[1..0] = 01; } } } Procedures two { set { V { ck = P; d[1..0] = 10; } } }`;

  test('a burst chooses among them', () => {
    expect(data(text + burst('Procedures one; PatList { p; }'))).toEqual(['01']);
    expect(data(text + burst('Procedures one; PatList { p { Procedures two; } }'))).toEqual(['10']);
  });

  test('a name that is left open, or that patterns disagree on, is refused', () => {
    expect(() => read(text)).toThrow(/"set", which is not defined/);
    expect(() => read(text + burst('PatList { p { Procedures one; } q { Procedures two; } }'))).toThrow(
      refusal('unsupported-stil', line + 1),
    );
  });
});

test.each([
  [burst('ParallelPatList { p; }'), 'unsupported-stil'],
  [burst("PatList { p { If 'x'; } }"), 'unsupported-stil'],
  [burst('Fixed { se = 1; } PatList { p; }'), 'unsupported-stil'],
  [burst('Procedures none; PatList { p; }'), 'syntax'],
  [burst('PatList { b; }'), 'syntax'],
  [`${burst('PatList { p; }')} Pattern p { }`, 'syntax'],
  [`${burst('PatList { p; }')} PatternExec other { Category typical; }`, 'unsupported-stil'],
  ['PatternExec { Repeat 2; }', 'unsupported-stil'],
  ['Patern q { }', 'unsupported-stil'],
  ['Signals { other Inout; }', 'syntax'],
  ["SignalGroups { g = 'si' { Inverted; } }", 'unsupported-stil'],
  ["SignalGroups { g = 'si' { Alignment Left; } }", 'syntax'],
  ["SignalGroups { g = 'si' { Base Oct 01; } }", 'syntax'],
  ['Timing { Offset 1; }', 'unsupported-stil'],
  ['Pattern q { Goto a; }', 'unsupported-stil'],
  ['Pattern q { Shift { V { } } }', 'syntax'],
  ['Pattern q { V { se = 0; se = \\j 1; } }', 'unsupported-stil'],
  ['Include "other.stil";', 'unsupported-stil'],
])('refuses %s', (more, code) => {
  expect(() => read(stil('V { ck = P; }') + more)).toThrow(refusal(code, line));
});

test('passes over what only describes, and a termination of a pin that never floats', () => {
  const more = `Header { Title "t"; } Pragma tool {* any *} Environment { NameMaps { } } DCLevels { pi { VIH '1V'; } }
    Variables { Integer n; } Note { any thing; } Include "levels.stil" IfNeed DCLevels;
    ${burst('Note x; Termination { y TerminateHigh; } PatList { p { Ann {* a *} } }')}`;
  expect(data(stil('IddqTestPoint; X tag; BreakPoint { V { ck = P; } }') + more)).toEqual(['00']);
});

describe('Include', () => {
  const readWith = async (files) => {
    const main = { file: 'p', text: files.p };
    const include = await loadIncludes(main, async (file) => {
      if (file in files) return { file, text: files[file] };
      throw new InputError({ code: 'unreadable-file', message: 'no such file', remedy: '', location: { file } });
    });
    return readStil(main.text, 'p', circuit, protocol, { include }).tests;
  };
  const p = 'STIL 1.0;\nInclude "definitions";\nPattern p { W early; Include "vectors"; Include "vectors"; }';

  test('stands for the statements of another file, at the top or in a block', async () => {
    const vectors = 'V { pi = P10001; } V { d[1] = 1; }';
    expect(await readWith({ p, definitions, vectors: 'STIL 1.0; Include "more";', more: vectors })).toEqual(
      read(`${definitions} Pattern p { W early; ${vectors} ${vectors} }`).tests,
    );
  });

  test('an error is reported in the file that has it', async () => {
    const location = { file: 'vectors', line: 2, column: 5 };
    await expect(readWith({ p, definitions, vectors: '\nV { no = 1; }' })).rejects.toMatchObject({
      diagnostic: { code: 'unknown-signal', location },
    });
    await expect(readWith({ p, definitions })).rejects.toEqual(refusal('unreadable-file', 3));
    await expect(readWith({ p: 'STIL 1.0; Include "p";' })).rejects.toEqual(refusal('too-large', 1));
  });
});
