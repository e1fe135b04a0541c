// The designs of ../shared/cases/verdicts, each of which stands for a kind of wrong verdict.
import { execFileSync } from 'node:child_process';
import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { shared, workspace } from './tauforge.js';

async function run(context, words, status = 0) {
  const folder = workspace(context);
  cpSync(join(shared, 'cases/verdicts'), folder.path('.'), { recursive: true });
  const result = await folder.tauforge(`${words} --out run`);
  expect(result.status, result.stderr).toBe(status);
  const report = folder.report('run');
  const rows = () =>
    folder
      .read('run/faults.tsv')
      .split('\n')
      .map((row) => row.split('\t'));
  /** What Icarus Verilog prints for some files. */
  const icarus = (...files) => {
    execFileSync('iverilog', ['-g2012', '-o', 'sim', ...files], { cwd: folder.path('.') });
    return execFileSync('vvp', ['-n', 'sim'], { cwd: folder.path('.'), encoding: 'utf8' });
  };
  return {
    ...folder,
    ...result,
    report,
    rows,
    icarus,
    codes: report.warnings.map(({ code }) => code),
    statusOf: (pin, fault) => rows().find((row) => row[6] === pin && row[1] === fault)[2],
    /** The good chip passes, every claimed detection fails, and the referee agrees. */
    async holds(...extra) {
      const [injected, refereed] = await Promise.all([
        folder.inject('run', ...extra),
        folder.referee('run', '--constrained', ...(folder.list('run').includes('cells.v') ? ['--subset'] : [])),
      ]);
      expect(injected.stdout + injected.stderr).toMatch(/testbench PASS.*escaped 0/);
      expect(refereed.status, refereed.stderr).toBe(0);
    },
  };
}

describe('no false claim', () => {
  test('a fault that acts while shifting is not credited for a test that it escapes', async (context) => {
    const { holds, read } = await run(context, 'dft scan hold-gate.v --clock clk2');
    expect(read('run/faults.tsv')).toContain('acts while shifting');
    await holds();
  });

  test('a latch and a falling edge together show a fault', async (context) => {
    const { holds, statusOf } = await run(context, 'dft scan latch-untestable.v');
    expect(statusOf('x/Z', 'sa0')).toBe('detected');
    await holds();
  });

  test('a driver that is never on makes no edge', async (context) => {
    const { holds, statusOf } = await run(context, 'dft scan idle-driver.v --fault transition');
    expect([statusOf('off/Z', 'str'), statusOf('on/Z', 'str')]).toEqual(['constrained', 'detected']);
    await holds();
  });

  test('the inactive edge of a clock needs a test of its own', async (context) => {
    await (await run(context, 'dft scan late-clock.v --fault transition --enhanced')).holds();
  });

  test('no exception cuts the paths that work after power-up', async (context) => {
    const { read, codes } = await run(context, 'analyze false-paths boot-state.v');
    expect(codes).toContain('guessed-reset');
    expect(read('run/false-paths.tsv')).not.toMatch(/^(a|x) →/m);
  });

  test('a clock that is data keeps its paths true', async (context) => {
    expect((await run(context, 'analyze false-paths strobe.v')).read('run/false-paths.tsv')).not.toContain('we_n');
  });

  test('a cut chain gives the figures of the chip as it is', async (context) => {
    const { report, holds, tauforge } = await run(context, 'atpg broken.v --min-coverage 80', 1);
    expect(report).toMatchObject({ access: 'pins', overhead: { scanned: 0 } });
    await holds();
    expect((await tauforge('atpg broken.v --scan full --out ideal')).stdout).toMatch(/^Coverage .*ideal/m);
  });

  test('a blocked chain names its gate, and the constraint that opens it', async (context) => {
    const { report, stderr, tauforge } = await run(context, 'atpg blocked.v');
    expect(report.overhead.scanned).toBe(0);
    expect(stderr).toMatch(/"stop" blocks the chain\n.*--constrain tm=1/);
    expect((await tauforge('atpg blocked.v --constrain tm=1 --out open')).stdout).toContain('si to so (2)');
  });
});

describe('a good chip passes', () => {
  test.for([
    'dft scan set-reset.v',
    'dft scan set-reset.v --fault transition',
    'fsim set-reset.v --random 200 --scan none',
  ])('with a set and a reset: %s', async (words, context) => {
    const { holds, read } = await run(context, words);
    expect(read('run/design.v')).toContain("if (!rst_n) q <= 1'b0; else if (!set_n) q <= 1'b1;");
    await holds();
  });

  test('design.v with a set and a reset is equal to its source', async (context) => {
    const { read, write, icarus } = await run(context, 'dft scan set-reset.v');
    write('scanned.v', read('run/design.v').replace('module top', 'module scanned'));
    write(
      'both.v',
      `module both; reg [3:0] p = 0; integer i, same = 0;
        top a (p[0], p[1], p[2], p[3], q); scanned b (p[0], p[1], p[2], p[3], r, 1'b0, 1'b0, so);
        initial begin
          for (i = 0; i < 2000; i = i + 1) begin p = p ^ 1 << ($random & 3); #1 same = same + (q === r); end
          $display(same);
        end
      endmodule`,
    );
    expect(Number(icarus('both.v', 'set-reset.v', 'scanned.v'))).toBe(2000);
  });

  test('no two pins glitch a reset', async (context) => {
    await (await run(context, 'dft scan reset-hazard.v --fault transition')).holds('slow-inverter.v');
  });

  test('an unknown enable makes its bus unknown', async (context) => {
    await (await run(context, 'atpg bus-x-enable.v')).holds();
  });

  test('a lock-up latch on the capturing clock breaks the chain', async (context) => {
    const { stderr, holds } = await run(context, 'atpg wrong-lockup.v');
    expect(stderr).toMatch(/broken-chain.*lock-up latch "lockup"/);
    await holds();
  });

  test('supplies are constant, have no faults, and stay connected', async (context) => {
    const { read, rows, holds } = await run(context, 'dft scan powered.v');
    const [, inputs, , , ...cycles] = read('run/patterns.txt').trim().split('\n');
    const levels = (pin) =>
      new Set(cycles.filter((row) => row !== 'test').map((row) => row[inputs.split(' ').indexOf(pin) - 1]));
    expect([levels('VPWR'), levels('VGND')]).toEqual([new Set('1'), new Set('0')]);
    expect(rows().filter((row) => /VPWR|VGND/.test(row.join()))).toEqual([]);
    const cells = read('run/design.v').match(/^ {2}sky130.*/gm);
    expect(cells.filter((line) => !/\.VPWR\(VPWR\)/.test(line) || !/\.VGND\(VGND\)/.test(line))).toEqual([]);
    await holds();
  });

  test('an open drain is not compared while it floats', async (context) => {
    const { read, holds } = await run(context, 'atpg open-drain.v --library cells.lib');
    expect(read('run/patterns.txt').match(/^[01] [01]$/gm)).toEqual(['0 0']);
    await holds();
  });
});

describe('the netlist stays as it is', () => {
  test('a data port that is named like a supply is data', async (context) => {
    const { tauforge, read } = await run(context, 'info supply-name.v');
    await tauforge('convert supply-name.v x.bench');
    expect(read('x.bench')).toMatch(/= DFF\(good\)/);
  });

  test('a z in a case statement survives synthesis', async (context) => {
    const { icarus, holds } = await run(context, 'atpg case-z.v');
    expect(icarus('run/testbench.v', 'case-z.v')).toMatch(/^PASS/m);
    await holds();
  });

  test('a chain of conditions that ends in z is a bus', async (context) => {
    expect((await run(context, 'info chained-z.v')).codes).toEqual(['tri-state-bus']);
  });

  test('a macro stays a black box', async (context) => {
    const { path, holds, icarus } = await run(context, 'dft scan ram.v');
    const script = 'read_verilog run/cells.v run/design.v; synth -auto-top; stat';
    expect(execFileSync('yosys', ['-p', script], { cwd: path('.'), encoding: 'utf8' })).toMatch(/^ +macro +1$/m);
    await holds('ram_model.v');
    expect(() => icarus('-DYOSYS', 'run/design.v', 'run/cells.v', 'ram_model.v')).not.toThrow();
  });
});

describe('what chips contain is modelled and traced', () => {
  test('the tester drives a bidirectional pin, and never against the chip', async (context) => {
    const { report, read, holds } = await run(context, 'dft scan gpio.v');
    const rows = read('run/patterns.txt').match(/^[01]{7} /gm);
    expect(new Set(rows.filter((row) => row[5] === '1').map((row) => row[1]))).toEqual(new Set('0'));
    expect(report.coverage.test).toBeGreaterThanOrEqual(0.9);
    await holds();
  });

  test('tests write a register file of latches', async (context) => {
    const { report, holds } = await run(context, 'dft scan latchrf.v');
    expect(report.coverage.fault).toBeGreaterThanOrEqual(0.8);
    await holds();
  });

  test('an antenna diode has no faults', async (context) => {
    const { report, codes } = await run(context, 'atpg diode.v');
    expect([codes, report.coverage.fault]).toEqual([[], 1]);
  });

  test('a clock passes a pad', async (context) => {
    const { stdout, report, holds } = await run(context, 'dft scan padring.v --library pads.lib');
    expect(stdout).toContain('clk_pad (1 rising)');
    expect(report.overhead.scanned).toBe(1);
    await holds();
  });

  test.for([
    ['gated.v --library gate2.lib', 1, []],
    ['banked.v --library bank.lib', 2, []],
    ['ring.v --constrain en=0', 1, ['combinational-loop']],
    ['submodule.v', 2, []],
    ['submodule_mixed.v', 3, []],
    ['self-clear.v --constrain test_mode=1', 2, []],
    ['xor-reset.v', 1, ['reset-hazard']],
    ['twoclk.v', 2, ['uncontrolled-clock']],
  ])('dft scan %s scans %i', async ([words, scanned, warnings], context) => {
    const { report, codes, holds } = await run(context, `dft scan ${words}`);
    expect([report.overhead.scanned, codes]).toEqual([scanned, warnings]);
    await holds();
  });

  test('a clock passes a multiplexer of any shape', async (context) => {
    expect((await run(context, 'info clkmux.v --library clkmux.lib --constrain tm=1')).codes).toEqual([]);
  });

  test('fsim takes the test mode from the run', async (context) => {
    const own = await run(context, 'dft scan bypassed.v --constrain tm=1');
    await own.tauforge('fsim run/design.v run/patterns.stil --out graded');
    expect(JSON.parse(own.read('graded/report.json')).coverage.fault).toBe(own.report.coverage.fault);
  });

  test('fsim says why given tests detect nothing', async (context) => {
    const { codes } = await run(context, 'fsim count.v count.vec --scan none');
    expect(codes).toEqual(['no-clock-pulse', 'state-unknown']);
  });
});
