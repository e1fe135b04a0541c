import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { commands } from '../src/index.js';

const example = (name) => readFileSync(new URL(`../../../../examples/${name}`, import.meta.url), 'utf8');
const SOURCES = {
  'bypassed.v': `module top(input ck, tm, a, b, output y);
    DFF_X1 d(.CK(ck), .D(a), .Q(half)); MUX2_X1 m(.A(half), .B(ck), .S(tm), .Z(c)); XOR2_X1 x(.A(half), .B(b), .Z(n));
    DFF_X1 f(.CK(c), .D(n), .Q(y)); endmodule`,
  'gated.v': `module top(input ck, on, a, output y); AND2_X1 g(.A1(ck), .A2(on), .ZN(c)); DFF_X1 f(.CK(c), .D(a), .Q(y)); endmodule`,
  'count.v': 'module count(input ck, en, output reg [1:0] n); always @(posedge ck) if (en) n <= n + 1; endmodule',
  'ring.v': `module ring(input ck, q0, output q8);
    ${Array.from({ length: 8 }, (_, n) => `XOR2_X1 x${n}(.A(q${n}), .B(q8), .Z(d${n})); DFF_X1 f${n}(.CK(ck), .D(d${n}), .Q(q${n + 1}));`).join(' ')} endmodule`,
  ...Object.fromEntries(['counter4.bench', 'small.lib'].map((name) => [name, example(name)])),
};

/** Runs a command on these files. A missing one is a plain error, as from `readFile` of Node. */
function run(files, name, words, options) {
  const readFile = async (path) => (path in files ? Buffer.from(files[path]) : Promise.reject(new Error('ENOENT')));
  return commands
    .find((each) => each.name === name)
    .run({ arguments: words.split(' '), options }, { version: '0', readFile });
}

async function store(name, design, options) {
  const { output, report } = await run(SOURCES, name, design, options);
  return [
    { ...SOURCES, ...Object.fromEntries(Object.entries(output.files).map(([file, text]) => [`run/${file}`, text])) },
    report,
  ];
}

test.each([
  ['dft scan', 'bypassed.v', { constrain: 'tm=1', 'scan-enable': 'shift' }, 'design.v', 'txt stil test'],
  [
    'dft scan',
    'bypassed.v',
    { constrain: 'tm=1', fault: 'transition', 'slow-period': 40, 'fast-period': 7 },
    'design.v',
    'txt stil',
  ],
  ['dft scan', 'gated.v', { clock: 'ck' }, 'design.v', 'txt stil'],
  ['dft scan', 'count.v', { library: 'small.lib' }, 'design.v', 'txt stil'],
  ['dft scan', 'counter4.bench', { 'scan-enable': 'shift', chains: 2 }, 'design.bench', 'txt stil'],
  ['atpg', 'counter4.bench', { scan: 'none' }, 'design.bench', 'test'],
])("fsim gives the coverage of %s %s %j from the run's own files", async (name, design, options, own, forms) => {
  const [files, { faults, access, details }] = await store(name, design, options);
  for (const form of forms.split(' ')) {
    const { report } = await run(files, 'fsim', `run/${own} run/patterns.${form}`, { fault: options.fault });
    expect(report).toMatchObject({
      mismatches: 0,
      warnings: [],
      access,
      faults: { total: faults.total, detected: faults.detected },
    });
    expect([report.details.chains, report.details.periods]).toEqual([details.chains, details.periods]);
  }
});

test('an implicit clock pulses in design.v, whose port the tests do not list', async () => {
  const [files] = await store('dft scan', 'counter4.bench');
  const graded = async (form) => (await run(files, 'fsim', `run/design.v run/patterns.${form}`)).report.faults;
  expect(await graded('txt')).toEqual(await graded('stil'));
});

test("a run's tests bring their mode to the source design, and other tests do not take it from the run's design", async () => {
  const [files, { faults, access }] = await store('atpg', 'bypassed.v', { constrain: 'tm=1' });
  expect(access).toBe('ideal');
  expect((await run(files, 'fsim', 'bypassed.v run/patterns.txt')).report.faults.detected).toBe(faults.detected);
  const { report } = await run({ ...files, 'mine.vec': '1000\n1010' }, 'fsim', 'run/design.v mine.vec', {
    scan: 'none',
  });
  expect(report.warnings).toMatchObject([{ code: 'uncontrolled-clock' }]);
});

test('a folder without protocol.json opens with the options repeated, and a damaged one is named', async () => {
  const [{ 'run/protocol.json': protocol, ...files }, { faults }] = await store('dft scan', 'bypassed.v', {
    constrain: 'tm=1',
  });
  const words = 'run/design.v run/patterns.stil';
  expect((await run(files, 'fsim', words, { constrain: 'tm=1' })).report.faults.detected).toBe(faults.detected);
  const damaged = (text) => run({ ...files, 'run/protocol.json': text }, 'fsim', words);
  await expect(damaged(protocol.replace('"tm": 1', '"tm": 2'))).rejects.toThrow(
    'run/protocol.json: error[syntax]: "testMode.tm" is not 0 or 1',
  );
  await expect(damaged(protocol.slice(0, 30))).rejects.toThrow(/^run\/protocol.json:3:\d+: error\[syntax\]/);
});

test.each(['stuck-at', 'transition'])(
  'fsim gives the %s verdicts of a compressed run, or a located error',
  async (fault) => {
    const [files] = await store('dft scan', 'ring.v', {
      channels: 1,
      'scan-compress': 'short',
      fault,
    });
    const credited = (table) =>
      table
        .split('\n')
        .filter((row) => /\t(detected|implied)\t/.test(row))
        .map((row) => row.split('\t'))
        .map(([, kind, status, test, , , pin]) => `${pin} ${kind} ${status} ${test}`)
        .sort();
    const fsim = (patterns, text = files[patterns]) =>
      run({ ...files, [patterns]: text }, 'fsim', `run/design.v ${patterns}`, { fault });
    const { output } = await fsim('copy.txt', files['run/patterns.txt']);
    expect(credited(output.files['faults.tsv'])).toEqual(credited(files['run/faults.tsv']));

    await expect(fsim('run/patterns.stil')).rejects.toMatchObject({
      diagnostic: { code: 'unsupported-stil', remedy: expect.stringContaining('patterns.txt') },
    });
    const lines = files['run/patterns.txt'].split('\n');
    const at = lines.lastIndexOf('test') + 1;
    const edited = lines.with(at, lines[at].replace(/ [01]/, ' X')).join('\n');
    await expect(fsim('run/patterns.txt', edited)).rejects.toMatchObject({
      diagnostic: {
        message: expect.stringContaining('cannot make its load'),
        location: { file: 'run/patterns.txt', line: at + 1 },
      },
    });

    const { report } = await run(files, 'atpg', 'run/design.v', { fault });
    expect([report.access, report.details.hints]).toEqual(['chains', [expect.stringContaining('short is held at 0')]]);
  },
);
