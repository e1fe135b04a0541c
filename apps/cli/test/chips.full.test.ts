// Whole chips, from their sources to what layout and a simulator get.
import { execFileSync } from 'node:child_process';
import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { data } from './expected.js';
import { countKept, dropPhysical, followsSource, place, scanInputPins, timeMode } from './sign-off.js';
import { shared, workspace } from './tauforge.js';

const IHP = data('liberty/sg13g2_stdcell_typ_1p20V_25C.lib.gz');
/** Each injected fault shifts every test again. */
const SAMPLE = process.env.TAUFORGE_CORPUS === 'all' ? '10' : '1';

async function run(context, words, folder = workspace(context)) {
  for (const kind of ['chips', 'verdicts']) cpSync(join(shared, 'cases', kind), folder.path('.'), { recursive: true });
  const result = await folder.tauforge([
    ...words.split(' ').map((word) => (word === 'IHP' ? IHP : word)),
    '--out',
    'run',
  ]);
  expect(result.status, result.stderr).toBe(0);
  return {
    ...folder,
    ...result,
    folder,
    report: folder.report('run'),
    rows: () =>
      folder
        .read('run/faults.tsv')
        .split('\n')
        .map((row) => row.split('\t')),
    /** Compiles some files, and gives what they print for any plusargs. */
    icarus(...files) {
      execFileSync('iverilog', ['-o', 'sim', ...files], { cwd: folder.path('.') });
      return (...plusargs) =>
        execFileSync('vvp', ['-n', 'sim', ...plusargs], { cwd: folder.path('.'), encoding: 'utf8' }).replace(
          /^Tauforge run .*\n/m,
          '',
        );
    },
    async holds(...extra) {
      const [injected, refereed] = await Promise.all([
        folder.inject('run', ...extra),
        folder.referee('run', '--constrained', '--subset', '--seconds', '2'),
      ]);
      expect(injected.stdout + injected.stderr).toMatch(/testbench PASS.*escaped 0/);
      expect(refereed.status, refereed.stderr).toBe(0);
    },
  };
}

/** Each mode has a clock on every flip-flop, and only shifting passes the scan inputs of the cells. */
async function expectTimed(folder, liberty, flipFlops, macros = 0) {
  const pins = scanInputPins(folder.read('run/scan.def'));
  expect(pins.length).toBeGreaterThan(0.9 * flipFlops);
  const sample = pins.filter((_, index) => index % Math.ceil(pins.length / 20) === 0);
  const modes = {};
  for (const mode of ['shift', 'capture', 'functional']) {
    const timed = (modes[mode] = await timeMode(folder, 'run', liberty, mode, sample));
    expect([mode, timed.complaints, timed.unclocked, timed.clocked.length]).toEqual([mode, '', [], flipFlops + macros]);
    expect([mode, timed.through]).toEqual([mode, mode === 'shift' ? sample : []]);
  }
  return modes;
}

describe('the cases', () => {
  test('a synchronized reset gets one multiplexer', async (context) => {
    const { report, holds } = await run(context, 'dft scan rstsync.v --fix');
    expect(report.overhead.scanned).toBe(4);
    expect(report.details.repairs.edits).toMatchObject([{ kind: 'reset', name: 's1', pin: 'rst_n', served: 2 }]);
    expect(report.details.repairs.edits[0].cells).toHaveLength(1);
    await holds();
  });

  test('one chain crosses two clocks and a divided one, whichever of them lags', async (context) => {
    const { report, holds, read, write, icarus } = await run(
      context,
      'dft scan twoclk.v --fix --mix-clocks --chains 1',
    );
    expect(report.details.chains).toMatchObject([{ length: 3 }]);
    await holds();
    const skewed = (design, flipFlop) => {
      const late = design.replace(
        new RegExp(`^(.* ${flipFlop} \\(\\.CLK\\()(\\w+)`, 'm'),
        'wire #5 late = $2;\n$1late',
      );
      write('skewed.v', `\`timescale 1ns / 1ps\n${late}`);
      return icarus('run/testbench.v', 'skewed.v', 'run/cells.v')();
    };
    for (const flipFlop of ['f0', 'f1', 'f2']) expect(skewed(read('run/design.v'), flipFlop)).toMatch(/^PASS/);
    const unlocked = read('run/design.v').replace(
      /\S+ \w+_lockup_cell \(.*\.D\((\w+)\).*\.Q\((\w+)\)\);/g,
      'assign $2 = $1;',
    );
    for (const flipFlop of ['f1', 'f2']) expect(skewed(unlocked, flipFlop)).toMatch(/^FAIL/m);
  });

  test('one chain crosses both edges of two clocks, in a library with one kind of flip-flop', async (context) => {
    const folder = workspace(context);
    folder.write(
      'edges.v',
      `module edges(input a, b, d, output reg y); reg p, q, r, s, t;
        always @(negedge a) p <= d ^ y; always @(negedge b) q <= p ^ d; always @(posedge a) r <= q ^ s;
        always @(posedge b) s <= r; always @(posedge r) t <= s; always @(negedge r) y <= t ^ d;
      endmodule`,
    );
    const { report, holds } = await run(context, 'dft scan edges.v --fix --mix-clocks --library IHP', folder);
    expect([report.details.chains[0].length, report.details.insertion.lockUps.length]).toEqual([6, 4]);
    await holds('--sample', '30');
  });

  test('the logic on both sides of a memory is tested, with its model or without', async (context) => {
    const { rows, holds } = await run(context, 'dft scan ram.v --fix');
    const statuses = rows().flatMap((row) => (/^g[012]\//.test(row[6]) ? row[2] : []));
    expect(statuses).toEqual(Array(18).fill('detected'));
    await holds();
    await holds('ram_model.v');
  });

  test('declared scan ports are used', async (context) => {
    const { report, stderr, holds } = await run(context, 'dft scan reserved.v');
    expect([report.overhead.pins, report.overhead.scanned, report.warnings, stderr]).toEqual([0, 2, [], '']);
    await holds();
  });

  test('bits of ports are scan pins', async (context) => {
    const { report, holds } = await run(
      context,
      'dft scan tile.v --scan-enable in[3] --scan-in in[2] --scan-out out[1]',
    );
    expect([report.overhead.pins, report.details.chains]).toEqual([
      0,
      [{ input: 'in[2]', output: 'out[1]', length: 1 }],
    ]);
    await holds();
  });

  test('slow cycles have wide pulses and an early strobe, also in delay tests', async (context) => {
    const { read, write, icarus, holds } = await run(
      context,
      'dft scan fixedpins.v --fault transition --slow-period 1000 --fast-period 5',
    );
    expect(JSON.parse(read('run/protocol.json')).timing.slow).toEqual({
      strobe: 400,
      rise: 500,
      fall: 750,
      period: 1000,
    });
    write(
      'watch.v',
      `\`timescale 1ns / 1ps
      module watch; real rose;
        always @(posedge testbench.dut.clk) rose = $realtime;
        always @(negedge testbench.dut.clk) if (rose > 0) $display("%b %0g", testbench.dut.scan_enable, $realtime - rose);
      endmodule`,
    );
    const pulses = icarus('run/testbench.v', 'run/design.v', 'run/cells.v', 'watch.v')().match(/^[01] .*/gm);
    expect(new Set(pulses)).toEqual(new Set(['1 250', '0 1']));
    await holds();
  });

  test('gates count for the module that they were synthesized from', async (context) => {
    const { report, rows } = await run(context, 'dft scan bymodule.v --library IHP');
    const onPorts = rows().filter((row) => /^sa/.test(row[1]) && !row[6].includes('/')).length;
    expect(report.details.modules.map(({ name, total }) => [name, total])).toEqual([
      ['', onPorts],
      ['u_add', report.faults.total - onPorts],
    ]);
  });

  test('a register that is stored inverted keeps its name', async (context) => {
    const { read } = await run(context, 'dft scan setflop.v --library IHP');
    expect(read('run/patterns.txt')).toContain('\nscan mode_reg[0] mode_reg[1]\n');
  });

  test('a scan flip-flop is found without a test_cell', async (context) => {
    const { read, holds } = await run(context, 'dft scan one-flop.v --library cells.lib');
    expect(read('run/design.v')).toContain('SDFF f (');
    expect(read('run/design.v')).not.toContain('?');
    await holds();
  });

  test('a flip-flop with only QN gets an inverter', async (context) => {
    const { report, folder } = await run(context, 'info reset-flop.v --library cells.lib');
    expect(report.design.flipFlops).toBe(2);
    const { read, holds } = await run(context, 'dft scan reset-flop.v --library cells.lib', folder);
    expect(read('run/design.v')).toMatch(/DFFRQN \\q_reg\[0\] .*\.QN\(/);
    expect(read('run/design.v')).not.toMatch(/[?~&|]|1'b/);
    await holds();
  });
});

describe('the example chip', () => {
  const SCAN =
    'dft scan examples/logger.v --library examples/logger.lib --fix --test-mode test --mix-clocks --scan-enable gpio[7] --scan-in sdi --scan-out sdo';

  test('reaches 97% on its own pins, and is ready for layout', async (context) => {
    const { report, folder, holds, icarus, read, write } = await run(context, SCAN);
    expect(report.coverage.test).toBeGreaterThanOrEqual(0.97);
    expect(report.overhead).toMatchObject({ pins: 0, scanned: report.design.flipFlops });
    await holds('--sample', SAMPLE);
    const simulate = icarus('run/testbench.v', 'run/design.v', 'run/cells.v');
    expect(simulate('+parallel')).toBe(`PASS: ${report.tests.count} patterns\n`);
    expect(await countKept(folder, 'run', 'examples/logger.lib', 'RAM32X8')).toBe(1);
    const { shift, functional } = await expectTimed(folder, 'examples/logger.lib', report.design.flipFlops, 1);
    expect([shift.periods, functional.periods]).toEqual([
      { clk: 100, sck: 100 },
      { clk: 10, sck: 10, divider_1_: 20 },
    ]);
    expect(shift.end.filter((pin) => /_reg\[\d+\]\/D$/.test(pin))).toEqual([]);
    write('plain.lib', read('examples/logger.lib').replace(/^ {2}cell \(IOPAD\)[^]*/m, '}'));
    write(
      'boxes.v',
      `(* blackbox *) module IOPAD (input A, OE, PAD, output Y); endmodule
      (* blackbox *) module RAM32X8 (input CK, WE, input [4:0] A, input [7:0] D, output [7:0] Q); endmodule`,
    );
    const cells = ['read_liberty plain.lib', 'read_verilog boxes.v'];
    const source = 'read_verilog examples/logger.v';
    expect(await followsSource(folder, 'run', { cells, source, off: ['test'] })).toBe(true);
  });

  test('each clock is tested at its own period, in a netlist whose chain layout has reordered', async (context) => {
    const { folder, read, write } = await run(context, `${SCAN} --no-tests`);
    expect(folder.list('run').join(' ')).toBe(
      'capture.sdc cells.v design.v functional.sdc protocol.json report.html report.json scan.def shift.sdc',
    );
    // Reverses the longest list that may float.
    const lists = read('run/scan.def').split('+ FLOATING').slice(1);
    const names = lists
      .map((list) => list.split('+')[0].match(/\S+(?= \( IN)/g))
      .sort((a, b) => b.length - a.length)[0];
    let netlist = read('run/design.v');
    const lineOf = (name) => netlist.split('\n').find((line) => line.includes(` \\${name.replaceAll('\\', '')} `));
    const lines = names.slice(0, -1).map(lineOf);
    const [last, pin] = [lineOf(names.at(-1)), (line, name) => new RegExp(`\\.${name}\\(([^)]*)\\)`).exec(line)[1]];
    let before = pin(lines[0], 'SI');
    for (const line of [...lines.toReversed(), last]) {
      netlist = netlist.replace(line, () => line.replace(/\.SI\([^)]*\)/, () => `.SI(${before})`));
      before = pin(line, 'Q');
    }
    write('routed.v', netlist);

    const words =
      'atpg routed.v --library examples/logger.lib --fault transition --fast-period clk=4 --fast-period sck=10';
    const { report, holds, icarus } = await run(context, words, folder);
    expect([report.access, report.overhead.scanned]).toEqual(['chains', report.design.flipFlops]);
    const order = JSON.parse(read('run/protocol.json')).chains[0].cells.map(({ name }) => name);
    const [first, second] = names.map((name) => order.indexOf(name.replaceAll('\\', '')));
    expect(first - second).toBe(1);
    expect(report.coverage.test).toBeGreaterThan(0.6);
    const watch = (clock) => `real ${clock}; always @(posedge testbench.dut.${clock}) begin
      if ($realtime - ${clock} < 50) $display("${clock} %0g", $realtime - ${clock}); ${clock} = $realtime; end`;
    write('watch.v', `\`timescale 1ns / 1ps\nmodule watch; ${watch('clk')} ${watch('sck')} endmodule`);
    const printed = icarus('run/testbench.v', 'run/design.v', 'run/cells.v', 'watch.v')('+parallel');
    expect(new Set(printed.trim().split('\n'))).toEqual(
      new Set(['clk 4', 'sck 10', `PASS: ${report.tests.count} patterns`]),
    );
    if (process.env.TAUFORGE_CORPUS === 'all') await holds('--sample', SAMPLE);
    const graded = await folder.tauforge('fsim run/design.v run/patterns.stil --fault transition --out again');
    expect([graded.status, folder.report('again').faults.detected]).toEqual([0, report.faults.detected]);
  });
});

describe.runIf(process.env.TAUFORGE_CORPUS === 'all')('the housekeeping block of Caravel', () => {
  const prepared = (context) => {
    const folder = workspace(context);
    place(folder, 'sky130.lib', data('liberty/sky130hd_tt.lib.gz'));
    place(folder, 'housekeeping.v', data('chips/housekeeping.v.gz'));
    return folder;
  };
  const SCAN = 'dft scan housekeeping.v --library sky130.lib --fix';

  test('has every flip-flop scanned for little area, and is ready for layout', async (context) => {
    const { report, folder } = await run(context, `${SCAN} --no-tests`, prepared(context));
    expect([report.design.flipFlops, report.overhead.scanned]).toEqual([771, 771]);
    expect(report.details.repairs.overhead).toBeLessThan(0.02);
    for (const file of ['housekeeping.v', 'run/design.v']) dropPhysical(folder, file);
    await expectTimed(folder, 'sky130.lib', 771);
    const [cells, source] = [['read_liberty -ignore_miss_func sky130.lib'], 'read_verilog housekeeping.v'];
    expect(await followsSource(folder, 'run', { cells, source, cutsFlipFlops: true })).toBe(true);
  });

  test('reaches 97% stuck-at coverage', async (context) => {
    const { report } = await run(context, SCAN, prepared(context));
    expect(report.coverage.test).toBeGreaterThanOrEqual(0.97);
  });
});
