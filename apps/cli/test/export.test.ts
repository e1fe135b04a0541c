import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { commands } from '@flow/jobs';
import { expect, test } from 'vitest';
import { awkwardBench, NAMES } from './awkward-names.js';
import { root } from './tauforge.js';
import { cyclesOfCsv, cyclesOfStil, cyclesOfWgl, inOrderOf, TWO_CLOCKS } from './tester-cycles.js';

const COUNTER = 'examples/counter4.bench';
const CHIPS = 'apps/cli/test/format-1-chips';
const SOURCES = {
  ...Object.fromEntries([0, 1, 2].map((turn) => [`odd${turn}.bench`, awkwardBench(turn)])),
  'two.v': TWO_CLOCKS,
  'pipe.bench': 'INPUT(a)\nOUTPUT(y)\np = DFF(a)\nq = DFF(n)\nn = XOR(p, q)\nr = DFF(q)\ny = OR(r, a)\n',
  'bus.v': `module m(input c, input [0:1] \\b"s , output [1:0] \\q"t );
    reg \\r"x ; always @(posedge c) \\r"x <= ^\\b"s ; assign \\q"t = {\\r"x , \\b"s [0]}; endmodule`,
};

/** Runs commands on the sources above, on the checkout, and on the folder `run` that the last one made. */
function session() {
  const files = { ...SOURCES };
  const read = async (path) => (path in files ? Buffer.from(files[path]) : readFile(join(root, path)));
  const run = (name, words, options = {}, signal?) =>
    commands
      .find((command) => command.name === name)
      .run({ arguments: words.split(' '), options }, { version: '0', readFile: read, signal });
  return {
    files,
    run,
    exported: async (name, folder = 'run') => (await run('export', `${folder} ${name}`)).output.content,
    async store(...call) {
      const { output, report } = await run(...call);
      for (const [name, text] of Object.entries(output.files)) files[`run/${name}`] = text;
      return report;
    },
  };
}

test.for([
  ['dft scan', COUNTER, { chains: 3, 'scan-enable': 'shift' }],
  ['dft scan', COUNTER, { fault: 'transition', launch: 'skewed-load', 'slow-period': 40, 'fast-period': 7 }],
  ['dft scan', COUNTER, { fault: 'path-delay', paths: 10 }],
  ['dft scan', 'two.v', { fault: 'transition', 'fast-period': ['a=4', 'b=2.5'], constrain: 'd=1' }],
  ['dft scan', 'pipe.bench', { scan: 'acyclic', 'scan-clock': 'shift_clock' }],
  ['dft scan', 'bus.v', { library: 'examples/small.lib' }],
  ['dft scan', `${CHIPS}/powered/source.v`, {}],
  ['dft scan', `${CHIPS}/pads/source.v`, { library: `${CHIPS}/pads.lib` }],
  ['dft scan', 'odd0.bench', {}],
  ['dft scan', 'odd1.bench', { chains: 2 }],
  ['atpg', 'odd2.bench', { scan: 'none' }],
  ['dft isg', COUNTER, {}],
  ['atpg', 'examples/alu4.bench', {}],
])('the CSV and the WGL of %s %s %j have the cycles of its STIL', async (call) => {
  const { files, store, exported } = session();
  const { tests } = await store(...call);
  const stil = cyclesOfStil(files['run/patterns.stil']);
  const wgl = cyclesOfWgl(await exported('x.wgl'));
  expect(stil.cycles).toHaveLength(tests.cycles);
  expect(inOrderOf(stil, wgl)).toEqual(stil);
  expect(cyclesOfCsv(await exported('x.csv')).cycles).toEqual(wgl.cycles);
});

test.for(['apps/cli/test/format-1', `${CHIPS}/powered/scan`, `${CHIPS}/latchrf/scan`])(
  'the stored run %s has the cycles of its STIL',
  async (folder) => {
    const stil = cyclesOfStil(await readFile(join(root, folder, 'patterns.stil'), 'utf8'));
    expect(inOrderOf(stil, cyclesOfWgl(await session().exported('x.wgl', folder)))).toEqual(stil);
  },
);

test.for([
  [COUNTER, { 'scan-enable': 'shift', fault: 'transition', 'slow-period': 40, 'fast-period': 7 }],
  ['odd0.bench', {}],
  ['two.v', { constrain: 'd=1' }],
])('a run of %s without a protocol.json takes its mode from its report', async ([design, options]) => {
  const { files, store, exported } = session();
  const report = await store('dft scan', design, options);
  const withProtocol = await exported('x.csv');
  delete files['run/protocol.json'];
  await expect(exported('x.csv')).rejects.toThrow('run/protocol.json');
  const listed = report.files.filter((name) => name !== 'protocol.json');
  files['run/report.json'] = JSON.stringify({ ...report, files: listed });
  expect(await exported('x.csv')).toBe(withProtocol);
});

test.for([0, 1, 2])("the CSV has the user's names, and no formula (turn %i)", async (turn) => {
  const { store, exported } = session();
  await store('dft scan', `odd${turn}.bench`);
  const { names } = cyclesOfCsv(await exported('x.csv'));
  expect(names.filter((name) => /^\s*[=+@"-]/.test(name))).toEqual([]);
  const plain = names.map((name) => name.replace(/^'/, '').replace(/%0[9A]/g, decodeURIComponent));
  expect(plain).toEqual(expect.arrayContaining(NAMES.filter((_, index) => (index + turn) % 3 !== 1)));
});

test.for([COUNTER, 'odd1.bench', 'bus.v'])('fsim finds the responses in the VCD of %s right', async (design) => {
  const { files, run, store, exported } = session();
  await store('dft scan', design);
  files['x.vcd'] = await exported('x.vcd');
  const { report } = await run('fsim', 'run/design.v x.vcd', { scan: 'none' });
  expect(report.mismatches).toBe(0);
  expect(report.coverage.fault).toBeGreaterThan(0.7);
});

test('the VCD has each edge at the time that the STIL gives it', async () => {
  const { files, store, exported } = session();
  await store('dft scan', 'two.v', { fault: 'transition', 'fast-period': ['a=4', 'b=2.5'] });
  const [head, ...moments] = (await exported('x.vcd')).split(/^#(?=\d)/m);
  const codes = new Map(
    [...head.matchAll(/wire 1 (\S+) \\?(.*) \$end/g)].map(([, code, name]) => [name.replace(' ', ''), code]),
  );
  const times = moments.map((moment) => parseInt(moment));
  expect(times).toEqual([...new Set(times)].sort((a, b) => a - b));
  const levelAt = (name, time) =>
    moments
      .filter((_, index) => times[index] <= time)
      .flatMap((moment) => moment.split('\n').slice(1))
      .findLast((line) => line.slice(1) === codes.get(name))[0];
  const { names, cycles } = cyclesOfStil(files['run/patterns.stil']);
  let start = 0;
  for (const cycle of cycles) {
    const [values, timing] = cycle.split(' ');
    const [strobe, rise, fall, period] = timing.split(',').map((time) => Math.round(1000 * time));
    const shown = (name, ...offsets) => offsets.map((offset) => levelAt(name, start + offset)).join('');
    const wanted = (value) => (value === 'P' ? '00110' : ({ L: '0', H: '1' }[value] ?? value.toLowerCase()).repeat(5));
    expect(names.map((name) => shown(name, 0, rise - 1, rise, fall - 1, fall))).toEqual(Array.from(values, wanted));
    expect(shown('tester_strobe', strobe - 1, strobe)).toBe('01');
    expect(shown('io[0]$drive', 0)).toBe('LHZ'.includes(values[names.indexOf('io[0]')]) ? '0' : '1');
    start += period;
  }
  expect(times.at(-1)).toBe(start);
});

test('a file comes in pieces, whole or compressed, and the report describes it', async () => {
  const { run, store, exported } = session();
  const { tests } = await store('dft scan', COUNTER, { fault: 'transition' });
  const { output, report } = await run('export', 'run/ x.H');
  expect([...output.stream()].join('')).toBe(output.content);
  expect(gunzipSync(await exported('x.h.gz')).toString()).toBe(output.content);
  expect(report).toMatchObject({ tests, details: { hints: [expect.stringContaining('delay fault')] } });
  expect(report.details.exported.waveforms.map(({ name }) => name)).toEqual(['slow', 'launch', 'fast']);
  expect(output.content).toContain(`Tauforge run ${report.details.exported.fingerprint}: tester cycles 0 to`);
  await expect(run('export', 'run x.csv', {}, AbortSignal.abort())).rejects.toMatchObject({ stopped: 'interrupted' });
});

test.for([
  ['nowhere x.csv', 'nowhere: error[unreadable-file]: there is no such folder'],
  [`${COUNTER} x.csv`, `${COUNTER}: error[wrong-format]: this is a file`],
  ['examples x.csv', 'examples: error[wrong-format]: the folder is no run'],
  ['run x.csv', /^run: error\[empty-file\].*--no-tests/s, 'dft scan', COUNTER, { 'no-tests': true }],
  ['run x.csv', /^run: error\[usage\].*on no chain/, 'atpg', COUNTER],
  ['run x.stil', 'names no form'],
  ['run cocotb.py', 'for cocotb itself'],
  ['run x.csv x.wgl', 'one run and one file'],
  ['run', 'export needs OUTPUT'],
])('export %s is refused: %s', async ([words, message, ...call]) => {
  const { run, store } = session();
  if (call.length > 0) await store(...call);
  await expect(run('export', words)).rejects.toThrow(message);
});
