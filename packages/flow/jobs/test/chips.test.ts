import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { commands } from '../src/index.js';

const SOURCES = {
  'small.lib': readFileSync(new URL('../../../../examples/small.lib', import.meta.url), 'utf8'),
  'two.v': `module two(input ca, cb, input [3:0] i, output [1:0] o);
    XOR2_X1 x(.A(i[0]), .B(p), .Z(n)); DFF_X1 \\u/f (.CK(ca), .D(n), .Q(p)); DFF_X1 \\u/g (.CK(ca), .D(p), .Q(o[0]));
    DFF_X1 h(.CK(cb), .D(i[1]), .Q(o[1])); endmodule`,
  'tile.v': `module tile(input clk, input [1:0] ui_in, uio_in, output [1:0] uio_out, uio_oe);
    DFF_X1 f(.CK(clk), .D(uio_in[0]), .Q(uio_out[0])); DFF_X1 g(.CK(clk), .D(ui_in[0]), .Q(uio_oe[0]));
    assign uio_out[1] = 1'b0, uio_oe[1] = 1'b0; endmodule`,
  'divided.v': `module divided(input ck, a, output y); DFF_X1 d(.CK(ck), .D(hn), .Q(h), .QN(hn));
    XOR2_X1 x(.A(a), .B(y), .Z(n)); DFF_X1 f(.CK(h), .D(n), .Q(y)); endmodule`,
  'synced.v': `module synced(input ck, rst_n, a, output y); DFF_X1 s(.CK(ck), .D(rst_n), .Q(r));
    XOR2_X1 x(.A(a), .B(y), .Z(n)); DFFR_X1 f(.CK(ck), .RN(r), .D(n), .Q(y)); endmodule`,
  'mixed.v': `module mixed(input ck, a, b, output y, z, w); DFFR f(.CK(ck), .D(a ^ b), .RN(1'b1), .Q(y));
    assign z = 1'b0; AND2 g(.A(y), .B(1'bx), .Y(w)); endmodule`,
  'flat.v': `module flat(input ck, a, output y); INV_X1 _1_(.A(a), .ZN(_5_)); DFF_X1 _2_(.CK(ck), .D(_5_), .Q(\\cpu.alu.q ));
    INV_X1 _3_(.A(\\cpu.alu.q ), .ZN(_6_)); DFF_X1 _4_(.CK(ck), .D(_6_), .Q(\\cpu.r )); BUF_X1 out(.A(\\cpu.r ), .Z(y)); endmodule`,
  'nested.v': `module add(input [2:0] a, b, output [2:0] s); assign s = a + b; endmodule
    module keep(input ck, input [2:0] d, output reg [2:0] q); always @(posedge ck) q <= d; endmodule
    module nested(input ck, x, y, input [2:0] a, output [2:0] q, output both);
      wire [2:0] s; add sum(a, q, s); keep state(ck, s, q); assign both = x & y; endmodule`,
  'u.txt': '# the whole instance\nu\n',
  'typo.txt': 'h\n  v\n',
};

async function run(name, words, options = {}, files = SOURCES) {
  const readFile = async (path) => (path in files ? Buffer.from(files[path]) : Promise.reject(new Error('ENOENT')));
  const command = commands.find((each) => each.name === name);
  const { report, output } = await command.run({ arguments: words.split(' '), options }, { version: '0', readFile });
  return { report, files: output.files, lengths: report.details.chains?.map(({ length }) => length) };
}

test('a list names the pins of each chain, and an enable with a function gets a test mode', async () => {
  const pins = { 'scan-in': 'i[2], i[3]', 'scan-out': 'o[1],o[0]', 'scan-enable': 'i[0]' };
  const { report, files } = await run('dft scan', 'two.v', pins);
  expect(report.details.chains.map(({ input, output }) => `${input} ${output}`).sort()).toEqual([
    'i[2] o[1]',
    'i[3] o[0]',
  ]);
  expect([report.overhead.pins, JSON.parse(files['protocol.json']).testMode]).toEqual([1, { test_mode: 1 }]);
  expect(files['functional.sdc'].match(/set_case.*/g)).toEqual(['set_case_analysis 0 [get_ports {test_mode}]']);
  const graded = await run('fsim', 'design.v patterns.stil', {}, files);
  expect([graded.report.mismatches, graded.report.faults.detected]).toEqual([0, report.faults.detected]);
});

test.each([
  [{ 'scan-in': 'i[2]' }, 'names one pin, but there are 2 chains'],
  [{ 'scan-in': 'a,b', 'scan-out': 'c,d,e' }, '2 scan inputs and 3 scan outputs'],
  [{ 'scan-in': 'i[2],i[2]' }, 'named for two test pins'],
  [{ 'scan-enable': 'ca' }, 'it is a clock'],
  [{ 'scan-enable': 'o[0]' }, 'is an output'],
  [{ 'scan-enable': 'i[7]' }, 'not one bit of the port'],
  [{ exclude: 'typo.txt' }, 'typo.txt:2:3'],
  [{ 'fast-period': ['i[0]=5'] }, 'no clock of two'],
  [{ 'fast-period': ['ca=200'] }, 'not shorter than the slow one'],
  [{ 'fast-period': ['ca=soon'] }, 'cannot be "soon"'],
  [{ 'test-clock': 'ca' }, 'is for the repairs of --fix'],
])('%j is refused', async (options, message) => {
  await expect(run('dft scan', 'two.v', options)).rejects.toThrow(message);
});

test('the enable bits of a tile turn its pads round for the chains', async () => {
  const pins = { 'test-mode': 'ui_in[1]', 'scan-enable': 'ui_in[0]', 'scan-in': 'uio_in[0]', 'scan-out': 'uio_out[1]' };
  const { report, files } = await run('dft scan', 'tile.v', pins);
  expect(report.overhead.pins).toBe(0);
  const [outputs, ...cycles] = files['patterns.txt'].match(/^(outputs .*|[01X]+ .*)$/gm).map((line) => line.split(' '));
  const shown = (cycle, name) => cycle[2][outputs.indexOf(name) - 1];
  // The first test shifts.
  expect([shown(cycles[0], 'uio_oe[1]'), new Set(cycles.map((cycle) => shown(cycle, 'uio_oe[0]')))]).toEqual([
    '1',
    new Set('0'),
  ]);
});

test('excluded flip-flops stay as they are', async () => {
  const { report, files, lengths } = await run('dft scan', 'two.v', { exclude: 'u.txt' });
  expect([lengths, report.details.insertion.excluded]).toEqual([[1], 2]);
  expect(files['design.v']).toContain('  DFF_X1 \\u/f  (.CK(ca), .D(n), .Q(p));');
});

test('a transition test pulses only clocks of one period, and a path test says that it cannot', async () => {
  const periods = { 'fast-period': ['8', 'cb=2.5'] };
  const { report, files } = await run('dft scan', 'two.v', { fault: 'transition', ...periods });
  expect(new Set(files['patterns.txt'].match(/^..(?=.* fast$)/gm))).toEqual(new Set(['10', '01']));
  expect(report.details.periods.clocks).toEqual({ ca: 8, cb: 2.5 });
  expect(report.faults.detected).toBe((await run('dft scan', 'two.v', { fault: 'transition' })).report.faults.detected);
  expect(files['capture.sdc'].match(/-name \w+ -period \S+/g)).toEqual(['-name ca -period 8', '-name cb -period 2.5']);
  const paths = await run('dft scan', 'two.v', { fault: 'path-delay', ...periods });
  expect(paths.report.details.hints.join()).toContain('at the longest');
});

test('a run without --fix says what it would gain', async () => {
  const [plain, fixed] = await Promise.all([undefined, true].map((fix) => run('dft scan', 'divided.v', { fix })));
  expect(plain.report.details.hints.join()).toMatch(/^--fix would control 1 more flip-flop and free up to \d+ faults/);
  expect([plain.lengths, fixed.lengths, fixed.report.details.hints]).toEqual([[1], [2], undefined]);
});

test.each(['hold', 'direct-load', 'test-points', 'isg', 'cris', 'istg', 'state-observable'])(
  '--fix helps dft %s',
  async (method) => {
    const [plain, fixed] = await Promise.all(
      [undefined, true].map((fix) => run(`dft ${method}`, 'synced.v', { fix }).catch(() => undefined)),
    );
    expect(fixed.report.details.repairs.edits).toMatchObject([{ kind: 'reset', pin: 'rst_n' }]);
    expect(fixed.report.coverage.fault).toBeGreaterThan(plain?.report.coverage.fault ?? 0);
  },
);

test('with a library, the netlist has only its cells', async () => {
  const { files, report } = await run('dft scan', 'mixed.v', { library: 'small.lib', 'no-tests': true });
  expect(files['design.v']).not.toMatch(/1'b|[~^&|?]|^ +(xor|and|buf) /m);
  expect([files['design.v'].match(/TIE[01]|XOR2/g).sort(), report.warnings]).toEqual([
    ['TIE0', 'TIE0', 'TIE1', 'XOR2'],
    [],
  ]);
});

test('registers that need no synthesis are mapped too', async () => {
  const files = {
    ...SOURCES,
    'plain.v': 'module plain(input ck, a, output reg y); always @(posedge ck) y <= a ^ y; endmodule',
  };
  const written = (await run('dft scan', 'plain.v', { library: 'small.lib', 'no-tests': true }, files)).files[
    'design.v'
  ];
  expect([written.includes('SDFF y_reg ('), written.includes('always')]).toEqual([true, false]);
});

test('the modules of a flat netlist come from the names of its nets', async () => {
  const { modules } = (await run('atpg', 'flat.v')).report.details;
  expect(modules.map(({ name, total }) => [name, total])).toEqual([
    ['', 10],
    ['cpu', 10],
    ['cpu/alu', 10],
  ]);
});

test('a module without registers keeps its gates through synthesis', async () => {
  const { report } = await run('atpg', 'nested.v', { library: 'small.lib' });
  const totals = Object.fromEntries(report.details.modules.map(({ name, total }) => [name, total]));
  // Three flip-flops of three pins; ten ports, and a gate of three pins.
  expect([totals.state, totals['']]).toEqual([18, 20 + 6]);
  expect(totals.sum).toBe(report.faults.total - 44);
});
