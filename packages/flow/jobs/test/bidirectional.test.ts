import { expect, test } from 'vitest';
import { commands } from '../src/index.js';

const GPIO = `module gpio(input clk, input oe, input d, inout io, output y);
  wire o;
  bufif1 (io, o, oe); DFF_X1 out(.CK(clk), .D(d), .Q(o)); DFF_X1 in(.CK(clk), .D(io), .Q(y));
endmodule`;

function run(name, words, files, options = {}) {
  const all = { 'gpio.v': GPIO, ...files };
  const readFile = async (path) => (path in all ? Buffer.from(all[path]) : Promise.reject(new Error('ENOENT')));
  return commands
    .find((each) => each.name === name)
    .run({ arguments: words.split(' '), options }, { version: '0', readFile });
}

/** For each cycle that fsim has read: what the tester drives on `io`, and what it expects there and on `y`. */
async function cyclesOf(text) {
  const { report, output } = await run('fsim', 'gpio.v given', { given: text });
  const lines = output.files['patterns.txt'].trim().split('\n');
  const [inputs, outputs] = lines.slice(1, 3).map((line) => line.split(' ').slice(1));
  const cycles = lines.slice(4).map((line) => {
    const [driven, seen] = line.split(' ');
    const tester = driven[inputs.indexOf('io$drive')] === '1' ? driven[inputs.indexOf('io$value')] : 'Z';
    return tester + seen[outputs.indexOf('io')] + seen[outputs.indexOf('y')];
  });
  return { cycles, mismatches: report.mismatches };
}

/** The tester drives 1 and then 0, the chip drives 1, and nobody drives. */
const SEQUENCE = { cycles: ['1XX', '0X1', 'Z10', 'ZX1'], mismatches: 0 };

const stil = (procedure, calls) => `STIL 1.0;
  Signals { "clk" In; "oe" In; "d" In; "io" InOut; "y" Out; }
  SignalGroups { "_in" = '"clk" + "oe" + "d"'; "_pi" = '"_in" + "io"'; "_po" = '"io" + "y"';
    "_io" = '"io"' { WFCMap { 0X->0; 1X->1; ZX->Z; NX->N; } } }
  Timing { WaveformTable "w" { Period '100ns'; Waveforms {
    "_pi" { 01ZN { '0ns' D/U/Z/N; } } "clk" { P { '0ns' D; '50ns' U; '75ns' D; } }
    "_io" { LHXT { '0ns' Z; '40ns' L/H/X/T; } } "y" { LHXT { '0ns' X; '40ns' L/H/X/T; } } } } }
  Procedures { "capture" { W "w"; ${procedure} } }
  Pattern "p" { W "w"; ${calls.map((call) => `Call "capture" { ${call} }`).join('\n')} }`;

const callsWith = (clock) =>
  ['001; "_po"=XX', '010; "_po"=XH', '11Z; "_po"=HL', '00Z; "_po"=XH'].map((rest) => `"_pi"=${clock}${rest};`);

test.each([
  ['one vector', stil('V { "_pi"=\\r4 # ; "_po"=\\r2 # ; }', callsWith('P'))],
  ['one vector with the outputs first', stil('V { "_po"=\\r2 # ; "_pi"=\\r4 # ; }', callsWith('P'))],
  [
    'vectors that force, measure and pulse',
    stil(
      'V { "_pi"=\\r4 # ; "_po"=\\j \\r2 X ; } V { "_po"=\\r2 # ; } V { "clk"=P; "_po"=\\j \\r2 X ; }',
      callsWith('0'),
    ),
  ],
])('fsim reads STIL whose pin is among the inputs and the outputs, in %s', async (_, text) => {
  expect(await cyclesOf(text)).toEqual(SEQUENCE);
  expect((await cyclesOf(text.replace('"_po"=HL', '"_po"=LL'))).mismatches).toBe(1);
});

test('fsim drives a pin that patterns.txt lists as an input, where it has a value', async () => {
  const rows = ['1001 XX', '1010 X1', '111X 10', '100X X1'];
  expect(await cyclesOf(`tauforge-patterns 1\ninputs clk oe d io\noutputs io y\ntest\n${rows.join('\n')}`)).toEqual(
    SEQUENCE,
  );
});

test('fsim takes the tester to drive a dumped pin while the chip does not', async () => {
  const declarations = ['clk c', 'oe e', 'd d', 'io i', 'y y'].map(
    (pair) => `$var wire 1 ${pair.split(' ').reverse().join(' ')} $end`,
  );
  const moments = ['0e 0d 1i xy', '1d 0i 1y', '1e 1i 0y', '0e 0d zi 1y'].map(
    (values, cycle) => `#${10 * cycle} 0c ${values} #${10 * cycle + 5} 1c`,
  );
  const dump = `$scope module dut $end ${declarations.join(' ')} $upscope $end $enddefinitions $end ${moments.join(' ')}`;
  expect(await cyclesOf(dump)).toEqual(SEQUENCE);
});

test.each(['stuck-at', 'transition'])('our STIL releases the pin, and keeps the %s coverage', async (fault) => {
  // Only the tester can give this flip-flop a 1.
  const inbound = GPIO.replace(
    'DFF_X1 in(.CK(clk), .D(io)',
    'wire n, k; not (n, oe); and (k, n, io); DFF_X1 in(.CK(clk), .D(k)',
  );
  const { report, output } = await run('dft scan', 'gpio.v', { 'gpio.v': inbound }, { fault });
  const text = output.files['patterns.stil'];
  expect(text).toContain('"io" InOut;');
  expect(text).toMatch(/C \{.*"_io"=Z;/);
  expect(new Set(Array.from(text.matchAll(/Call .*"_io"=(.)/g), ([, value]) => value))).toContain('1');
  const graded = await run('fsim', 'design.v patterns.stil', output.files, { fault });
  expect(graded.report).toMatchObject({ mismatches: 0, warnings: report.warnings, tests: report.tests });
  expect(graded.report.faults.detected).toBe(report.faults.detected);
});
