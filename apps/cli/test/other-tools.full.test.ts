// The files of other tools, through the command.
import { cpSync, mkdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { data } from './expected.js';
import { shared, workspace } from './tauforge.js';

const CASES = join(shared, 'cases/inputs');
const caseText = (file) => readFileSync(join(CASES, file), 'utf8');

/** A workspace with the cases in it. `run` returns the report of a command that must succeed. */
function withCases(context, ...files) {
  const space = workspace(context);
  for (const file of files) cpSync(join(CASES, file), space.path(file));
  const run = async (words) => {
    const { status, stderr } = await space.tauforge([
      ...(Array.isArray(words) ? words : words.split(' ')),
      '--out',
      'run',
    ]);
    expect(status, stderr).toBe(0);
    return space.report('run');
  };
  return { ...space, run };
}

test.for([
  ['fsim shift3.v unused-table.stil --fault transition', { faults: { detected: 0 } }],
  ['fsim shift3.v one-speed.stil --fault transition', { faults: { detected: 0 } }],
  ['fsim shift3.v burst-start.stil', { faults: { detected: 4 } }],
  ['fsim shift3.v hex-scan.stil', { tests: { count: 1 } }],
  ['atpg table_only.blif', { design: { name: 'edge', flipFlops: 1 }, coverage: { efficiency: 1 } }],
  ['atpg cells.v --faults tmax.faults', { faults: { total: 3, detected: 3 } }],
  ['atpg cells.v --faults tessent.faults', { faults: { total: 2, detected: 2 } }],
  ['fsim cells.v named.csv', { tests: { count: 2 }, faults: { detected: 16 } }],
  ['fsim cells.v vectors.mem', { tests: { count: 2 }, faults: { detected: 16 } }],
  ['fsim cells.v fan.pat', { tests: { count: 2 }, faults: { detected: 16 } }],
  ['atpg nand.isc', { design: { inputs: 2 }, tests: { count: 3 } }],
])('%s', async ([command, expected], context) => {
  const { run, referee } = withCases(context, ...command.split(' ').filter((word) => word.includes('.')));
  expect(await run(command)).toMatchObject({ mismatches: 0, ...expected });
  const { status, stderr } = await referee('run', '--subset', '--seconds', '0.5');
  expect({ status, stderr }).toEqual({ status: 0, stderr: '' });
});

test('ANY is every state, and a table in BLIF keeps its names', async (context) => {
  const { tauforge, read } = withCases(context, 'any.kiss2', 'table_only.blif');
  await tauforge('convert any.kiss2 x.kiss2');
  expect(read('x.kiss2')).toContain('.s 2\n.r a\n0 * a 0\n');
  await tauforge('convert table_only.blif y.kiss2');
  expect(read('y.kiss2')).toContain('.ilb i\n.ob o\n.p 4\n.s 2\n.r low\n');
});

test.for([
  ['info wire.edf', /error\[wrong-format\]: this is EDIF.*\n.*write_verilog/],
  ['fsim cells.v a.wgl', /error\[wrong-format\]: this is WGL.*\n.*-format stil/],
  ['fsim cells.v shift3.v', /error\[wrong-format\]: this is Verilog/],
])('%s names the format', async ([command, message], context) => {
  const { tauforge, write } = withCases(context, 'wire.edf', 'cells.v', 'shift3.v');
  write('a.wgl', '# patterns\nwaveform cells\n  signal\n    a : input;\n  end\nend\n');
  expect(await tauforge(command)).toMatchObject({ status: 2, stderr: expect.stringMatching(message) });
});

test('an included STIL file is found beside the one that names it', async (context) => {
  const { run, write, path, tauforge } = withCases(context, 'shift3.v');
  const [definitions, pattern] = caseText('burst-start.stil').split(/(?=^Pattern p)/m);
  mkdirSync(path('tests/parts'), { recursive: true });
  write('tests/main.stil', `STIL 1.0;\nInclude "parts/first.stil";\n${pattern}`);
  write('tests/parts/first.stil', 'STIL 1.0;\nInclude "second.stil.gz";');
  expect((await tauforge('fsim shift3.v tests/main.stil')).stderr).toContain('first.stil:2:1: error[unreadable-file]');
  write('tests/parts/second.stil.gz', gzipSync(definitions));
  expect((await run('fsim shift3.v tests/main.stil')).faults.detected).toBe(4);
});

test('a wrong expected value in a table is a mismatch', async (context) => {
  const { tauforge, write, report } = withCases(context, 'shift3.v');
  write('sequence.csv', 'a,y\n1,\n1,\n0,1\n0,1\n');
  expect((await tauforge('fsim shift3.v sequence.csv --out run')).status).toBe(1);
  expect(report('run')).toMatchObject({ mismatches: 1, tests: { count: 1, cycles: 4 }, warnings: [] });
});

test("FAN_ATPG's launch on shift is applied through the chain, even without responses", async (context) => {
  const { run, write, inject } = withCases(context, 'shift3.v');
  write('los.pat', 'a |\nf0 f1 f2 |\ny\nLAUNCH_ON_SHIFT\n_num_of_pattern_1\n_pattern_1 0 | 0 | 100 | 1 | | |\n');
  const report = await run('fsim shift3.v los.pat --fault transition');
  expect(report.access).toBe('chains');
  expect(report.faults.detected).toBeGreaterThan(0);
  expect((await inject('run')).status).toBe(0);
});

test('the STIL of a sequence that is fast throughout is read back as fast', async (context) => {
  const { run, path } = withCases(context);
  const { faults } = await run('fsim examples/counter4.bench examples/counter4.test --scan none --fault transition');
  cpSync(path('run/patterns.stil'), path('fast.stil'));
  expect(faults.detected).toBeGreaterThan(0);
  expect((await run('fsim examples/counter4.bench fast.stil --fault transition')).faults).toEqual(faults);
});

test.for(['s27', 's208', 's510', 's953', 's1196', 's1238', 's5378', 's9234'])(
  "FAN_ATPG's responses for %s are confirmed",
  async (name, context) => {
    const { run, inject } = withCases(context);
    const patterns = data(`patterns/fan/FAN_${name}.pat`);
    const report = await run(['fsim', data(`verilog/nangate45-scan/${name}.v`), patterns]);
    const count = readFileSync(patterns, 'utf8').match(/^_pattern_/gm).length;
    expect(report).toMatchObject({ mismatches: 0, tests: { count }, warnings: [] });
    expect(report.coverage.fault).toBeGreaterThan(0.9);
    if (name === 's27') expect((await inject('run', '--sample', '20')).status).toBe(0);
  },
);
