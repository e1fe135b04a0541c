// The example chip behind a JTAG port, as outside tools see it.
import { execFile } from 'node:child_process';
import { promisify } from 'node:util';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { openOcd } from './openocd.js';
import { timeMode } from './sign-off.js';
import { workspace } from './tauforge.js';

const run = promisify(execFile);
const CHIP = 'examples/logger.v --library examples/logger.lib --fix';
/** The build of UrJTAG in Debian 12 crashes on any BSDL, so another has to be named. */
const { TAUFORGE_BSDL2JTAG: bsdl2jtag } = process.env;

/** What BSDL takes from its standard package, so that a VHDL compiler can check a description. */
const PACKAGE = `package STD_1149_1_2001 is
  subtype PIN_MAP_STRING is string;
  type CLOCK_LEVEL is (LOW, BOTH);
  type CLOCK_INFO is record FREQ : real; LEVEL : CLOCK_LEVEL; end record;
  attribute TAP_SCAN_CLOCK : CLOCK_INFO;
  ${'IN MODE OUT RESET'.replace(/\w+/g, 'attribute TAP_SCAN_$& : boolean;')}
  ${'INSTRUCTION_LENGTH BOUNDARY_LENGTH'.replace(/\w+/g, 'attribute $& : integer;')}
  ${`COMPONENT_CONFORMANCE PIN_MAP INSTRUCTION_OPCODE INSTRUCTION_CAPTURE INSTRUCTION_PRIVATE IDCODE_REGISTER REGISTER_ACCESS
  BOUNDARY_REGISTER DESIGN_WARNING`.replace(/\w+/g, 'attribute $& : string;')}
end;\n`;

async function succeed(folder, words) {
  const result = await folder.tauforge(words);
  expect(result.status, result.stderr).toBe(0);
  return result;
}

async function expectVhdl(folder, file) {
  folder.write(`${file}.vhd`, PACKAGE + folder.read(file).replace('use STD_', 'use work.STD_'));
  expect(await run('ghdl', ['-s', '-Wno-attribute', `${file}.vhd`], { cwd: folder.path('.') })).toEqual({
    stdout: '',
    stderr: '',
  });
}

describe('the example chip', () => {
  const endings = [];
  let folder;
  afterAll(() => endings.forEach((end) => end()));
  beforeAll(async () => {
    folder = workspace({ onTestFinished: (end) => endings.push(end) });
    await Promise.all([
      succeed(folder, `dft scan ${CHIP} --access jtag --idcode 0x1234563d --threads 1 --out run`),
      succeed(folder, `dft scan ${CHIP} --threads 1 --out pins`),
    ]);
    await Promise.all(['tests.svf', 'chip.bsd'].map((file) => succeed(folder, `export run ${file}`)));
  }, 300_000);

  test('is covered within a point of its scan through pins, and the referee agrees', async () => {
    const [through, direct] = ['run', 'pins'].map(folder.report);
    expect([through.access, through.overhead.pins, through.warnings]).toEqual(['jtag', 5, direct.warnings]);
    for (const kind of ['fault', 'test']) expect(direct.coverage[kind] - through.coverage[kind]).toBeLessThan(0.01);
    expect(folder.read('run/design.v')).not.toMatch(/always|bufif|\?/);
    const refereed = await folder.referee('run', '--constrained', '--subset', '--seconds', '2');
    expect(refereed.status, refereed.stdout + refereed.stderr).toBe(0);
  });

  test('passes when OpenOCD plays its SVF', async () => {
    const { status, printed } = await openOcd(folder, 'run', ['svf tests.svf quiet']);
    expect(printed).toContain('tap/device found: 0x1234563d');
    expect([status, printed]).toEqual([
      0,
      expect.stringMatching(/programmed successfully for \d{3} commands with 0 errors/),
    ]);
  });

  test('fails there with a fault, also without TRST, and the log leads back to it', async () => {
    const [, instance, net] = /NAND2 (g\d+) \(.*\.Y\((n\d+)\)\)/.exec(folder.read('run/design.v'));
    const { printed } = await openOcd(folder, 'run', ['svf tests.svf quiet ignore_error'], {
      fault: `${net} = 1`,
      hasTrst: false,
    });
    expect(printed).toMatch(/tdo check error at line \d+[^]*programmed unsuccessfully/);
    folder.write('openocd.log', printed);
    const { details } = JSON.parse((await succeed(folder, 'diagnose run openocd.log --json')).stdout);
    expect(details.suspects).toContainEqual(expect.objectContaining({ rank: 1, pin: `${instance}/Y`, fault: 'sa1' }));
  });

  test('has a BSDL that is VHDL, and by which OpenOCD drives a pin and reads it back', async () => {
    await expectVhdl(folder, 'chip.bsd');
    const bsdl = folder.read('chip.bsd');
    const number = (pattern, radix = 10) => parseInt(pattern.exec(bsdl)[1], radix);
    const [length, input] = [/BOUNDARY_LENGTH .* is (\d+)/, /"(\d+) \(BC_\d, gpio_3, input/].map((each) =>
      number(each),
    );
    const [data, control, off] = /"(\d+) \(BC_\d, gpio_3, output3, X, (\d+), (\d)/.exec(bsdl).slice(1).map(Number);
    expect(number(/IDCODE_REGISTER .* "([01]{32})"/, 2)).toBe(0x1234563d);
    const scan = (level) => `drscan chip.tap ${length} ${level * 2 ** data + (1 - off) * 2 ** control}`;
    const commands = [
      `irscan chip.tap ${number(/EXTEST \((\d+)\)/, 2)}`,
      scan(1),
      ...[0, 0].map((level) => `echo "read [${scan(level)}]"`),
    ];
    const { printed } = await openOcd(folder, 'run', commands);
    expect(Array.from(printed.matchAll(/^read (\w+)/gm), ([, hex]) => (parseInt(hex, 16) >> input) & 1)).toEqual([
      1, 0,
    ]);
  });

  test.runIf(bsdl2jtag)('has a BSDL that UrJTAG reads', async () => {
    await run(bsdl2jtag, ['chip.bsd', 'chip.txt'], { cwd: folder.path('.') });
    expect(folder.read('chip.txt')).toMatch(/register BSR 31[^]*bit 30 I \? gpio_0/);
  });

  test('has a clock on every flip-flop in each mode', async () => {
    for (const mode of ['shift', 'capture', 'functional']) {
      const { complaints, unclocked, periods } = await timeMode(folder, 'run', 'examples/logger.lib', mode);
      expect([mode, complaints, unclocked, periods.tck]).toEqual([mode, '', [], 100]);
    }
  });
});

test('a design with odd names and no library holds in Icarus, and is graded again from its folder', async (context) => {
  const folder = workspace(context);
  folder.write(
    'odd.v',
    `module \\entity (input clk, input \\a--"b , input A_b, input \\1 , inout \\out , output reg \\port );
      assign \\out = A_b ? \\port : 1'bz;
      always @(negedge clk) \\port <= \\a--"b ^ \\out ^ \\1 ;
    endmodule`,
  );
  await succeed(folder, 'dft scan odd.v --access jtag --out run');
  await Promise.all(
    ['export run odd.bsd', 'fsim run/design.v run/patterns.txt --out again'].map((words) => succeed(folder, words)),
  );
  await expectVhdl(folder, 'odd.bsd');
  const [first, again] = ['run', 'again'].map(folder.report);
  expect([again.access, again.mismatches, again.tests]).toEqual(['jtag', 0, first.tests]);
  expect(Math.abs(again.coverage.fault - first.coverage.fault)).toBeLessThan(0.01);
  expect((await folder.inject('run', '--sample', '6')).stdout).toMatch(/testbench PASS.*injected 6.*escaped 0/);
});

test.for([
  ['--access jtag --chains 2', '--chains does not go with --access jtag'],
  ['--access jtag --scan-in si', '--scan-in does not go with --access jtag'],
  ['--access jtag --jtag-pins a,b', 'Give five names'],
  ['--access jtag --idcode 12g', '--idcode cannot be "12g"'],
  ['--idcode 1', '--idcode is for a JTAG port'],
])('%s is refused', async ([options, message], context) => {
  const { status, stderr } = await workspace(context).tauforge(`dft scan examples/counter4.bench ${options}`);
  expect([status, stderr]).toEqual([2, expect.stringContaining(message)]);
});
