import { summarize } from '@flow/report';
import { describe, expect, test } from 'vitest';
import { commands } from '../src/index.js';

const FILES = {
  'count.v': `module count(input clk, input rst, input en, output [1:0] c);
    INV_X1 i(.A(rst), .ZN(go)); XOR2_X1 x0(.A(c[0]), .B(en), .Z(s0)); AND2_X1 k(.A1(c[0]), .A2(en), .ZN(carry));
    XOR2_X1 x1(.A(c[1]), .B(carry), .Z(s1)); AND2_X1 r0(.A1(s0), .A2(go), .ZN(d0)); AND2_X1 r1(.A1(s1), .A2(go), .ZN(d1));
    DFF_X1 f0(.CK(clk), .D(d0), .Q(c[0])); DFF_X1 f1(.CK(clk), .D(d1), .Q(c[1])); endmodule`,
  'count.vec': '010\n001\n001\n001\n',
  'unreset.vec': '101\n101\n101\n',
  'good.vec': '110\n101\n101\n',
  'boxed.v': `module boxed(input a, b, m, output y, z); MACRO u(.A(a), .Y(n)); XOR2_X1 x(.A(n), .B(b), .Z(y));
    AND2_X1 g(.A1(b), .A2(m), .ZN(z)); endmodule
    (* blackbox *) module MACRO(input A, output Y); endmodule`,
  'bypassed.v': `module bypassed(input clk, input rst_n, input tm, input a, output y);
    sky130_fd_sc_hd__dfrtp_1 r0 (.CLK(clk), .D(1'b1), .RESET_B(rst_n), .Q(s));
    sky130_fd_sc_hd__mux2_1 m (.A0(s), .A1(rst_n), .S(tm), .X(r));
    sky130_fd_sc_hd__dfrtp_1 f0 (.CLK(clk), .D(a), .RESET_B(r), .Q(q));
    sky130_fd_sc_hd__dfrtp_1 f1 (.CLK(clk), .D(q), .RESET_B(r), .Q(y)); endmodule`,
  'tied.v': 'module tied(input high, a, output y); AND2_X1 g(.A1(a), .A2(high), .ZN(y)); endmodule',
  'off.vec': '01 1\n00 0\n',
};

function run(name, words, options = {}, files = FILES) {
  const readFile = async (path) => (path in files ? Buffer.from(files[path]) : Promise.reject(new Error('ENOENT')));
  return commands
    .find((each) => each.name === name)
    .run({ arguments: words.split(' '), options }, { version: '0', readFile });
}

const lineOf = (report, label) => new RegExp(`^${label} .*`, 'm').exec(summarize(report))?.[0];

test.each([
  ['count.vec', ['no-clock-pulse', 'state-unknown']],
  ['unreset.vec', ['state-unknown']],
  ['good.vec', []],
])('fsim of count.v with %s warns of %j', async (vectors, codes) => {
  const { report } = await run('fsim', `count.v ${vectors}`, { scan: 'none' });
  expect(report.warnings.map(({ code }) => code)).toEqual(codes);
  expect(summarize(report)).toContain('the given tests miss them');
});

test('fsim takes the test mode of bypassed.v from its run', async () => {
  const { report, output } = await run('dft scan', 'bypassed.v', { constrain: 'tm=1' });
  const graded = await run('fsim', 'design.v patterns.stil', {}, output.files);
  expect(report.coverage.fault).toBeGreaterThan(0.8);
  expect(graded.report).toMatchObject({ mismatches: 0, access: 'chains', coverage: { fault: report.coverage.fault } });
});

test('a port that --supply names keeps its level, whatever the tests say', async () => {
  const { output } = await run('atpg', 'tied.v', { supply: 'high=1' });
  expect(JSON.parse(output.files['protocol.json'])).toMatchObject({ supplies: { high: 1 }, testMode: {} });
  expect((await run('fsim', 'tied.v off.vec')).report.mismatches).toBe(1);
  expect((await run('fsim', 'tied.v off.vec', { supply: 'high=1' })).report.mismatches).toBe(0);
  await expect(run('info', 'tied.v', { supply: 'high' })).rejects.toThrow('--supply cannot be');
});

describe('a low coverage', () => {
  test('is put down to its causes, with the counts of faults.tsv, and fails --min-coverage', async () => {
    const { report, output, failures } = await run('atpg', 'boxed.v', { constrain: 'm=0', 'min-coverage': 80 });
    const rows = (reason) => output.files['faults.tsv'].split('\n').filter((row) => row.includes(reason)).length;
    const [boxed, held] = [rows('black-box u'), rows('pin constraint')];
    expect(report.details.losses).toEqual([
      { cause: 'black-box', faults: boxed, examples: ['u'] },
      { cause: 'held-pin', faults: held, examples: ['m=0'] },
    ]);
    expect(boxed + held).toBe(report.faults.total - report.faults.detected);
    const first = summarize(report).split('\n').slice(1, 6).join('\n');
    expect(first).toContain(`${boxed} faults, ${((100 * boxed) / report.faults.total).toFixed(2)} points: black boxes`);
    expect(first).toMatch(/--library[^]*--constrain/);
    expect(lineOf(report, 'Coverage')).toContain('100.00% efficiency (which counts faults that no test detects)');
    expect(output.files['report.html']).toContain('Why coverage is low');
    expect(failures).toHaveLength(1);
  });

  test('names the missing scan where the state stays unknown', async () => {
    const { report } = await run('atpg', 'count.v', { scan: 'none', constrain: 'rst=0' });
    expect(summarize(report)).toMatch(/^Low [^]*no flip-flop is scanned[^]*tauforge dft scan/m);
  });
});

test('a coverage says that it assumes an ideal scan, unless it has real chains', async () => {
  const [ideal, real] = [await run('atpg', 'count.v'), await run('dft scan', 'count.v')];
  expect(lineOf(ideal.report, 'Coverage')).toContain('assuming an ideal scan');
  expect(ideal.output.files['report.html']).toContain('assumes an ideal scan');
  expect(summarize(real.report) + real.output.files['report.html']).not.toMatch(/ideal|^Low|coverage is low/m);
});
