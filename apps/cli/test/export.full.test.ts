import { copyFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { awkwardBench } from './awkward-names.js';
import { python, workspace } from './tauforge.js';
import { cyclesOfCsv, cyclesOfStil, cyclesOfWgl, TWO_CLOCKS } from './tester-cycles.js';

const WARNINGS = ['-Wall', '-Wextra', '-Wpedantic', '-Wconversion', '-Wshadow', '-Werror'];
const [RELEASED, AT_REST, PULSED] = [{ L: 'Z', H: 'Z' }, { P: '0' }, { P: '1' }];

const translate = (values, table) => Array.from(values, (value) => table[value] ?? value).join('');
const logOf = ({ stdout }) => stdout.match(/^(Tauforge run|tester cycle|PASS:|FAIL:) .*/gm);

async function succeed(running) {
  const result = await running;
  expect(result.status, result.stdout + result.stderr).toBe(0);
  return result;
}

describe('the example chip', () => {
  let folder, removeFolder, stil, headline, failures;
  const replays = new Map();

  /** Plays cycles on the board in Icarus, and gives the lines of the mismatches. That is slow, so equal files share a replay. */
  async function replay({ names, cycles }, design) {
    const key = JSON.stringify([names, cycles, design]);
    if (replays.has(key)) return replays.get(key);
    const word = (values, ones) =>
      Array.from(values, (value) => Number(ones.includes(value)))
        .reverse()
        .join('');
    const rows = cycles.map((cycle) =>
      ['01P', '1H', 'P', 'LH'].map((ones) => word(cycle.split(' ')[0], ones)).join(''),
    );
    folder.write('rows.mem', rows.join('\n'));
    const bits = `[${names.length - 1}:0]`;
    folder.write(
      'replay.v',
      `module replay;
        reg [${4 * names.length - 1}:0] rows [0:${rows.length - 1}];
        reg ${bits} driven, levels, pulsed, compared;
        wire ${bits} sensed;
        integer cycle, pin;
        board board(driven, levels, sensed);
        initial begin
          $readmemb("rows.mem", rows);
          for (cycle = 0; cycle < ${rows.length}; cycle = cycle + 1) begin
            {driven, levels, pulsed, compared} = rows[cycle];
            #1 if (((sensed ^ levels) & compared) !== 0)
              for (pin = 0; pin < ${names.length}; pin = pin + 1)
                if (compared[pin] && sensed[pin] !== levels[pin])
                  $display("tester cycle %0d: #%0d expected %b, actual %b", cycle, pin, levels[pin], sensed[pin]);
            levels = levels | pulsed;
            #1 levels = levels & ~pulsed;
            #1;
          end
          $display("played %0d", cycle);
        end
      endmodule`,
    );
    await succeed(
      folder.start('iverilog', ['-s', 'replay', '-o', 'sim', 'replay.v', 'board.v', design, 'run/cells.v']),
    );
    const lines = (await succeed(folder.start('vvp', ['-n', 'sim']))).stdout.trimEnd().split('\n');
    expect(lines.pop()).toBe(`played ${stil.cycles.length}`);
    const named = lines.map((line) => line.replace(/#(\d+)/, (_, pin) => names[pin]));
    return replays.set(key, named).get(key);
  }

  /** The chip, with a driver and a sensor on each pin. */
  function boardOf({ names, directions }) {
    const wire = (name) => `pin${names.indexOf(name)}`;
    const gpio = [7, 6, 5, 4, 3, 2, 1, 0].map((bit) => wire(`gpio[${bit}]`));
    const bits = `[${names.length - 1}:0]`;
    const driver = (pin) => (directions[pin] === 'output' ? '' : ` = driven[${pin}] ? levels[${pin}] : 1'bz`);
    const scalars = names.filter((name) => !name.startsWith('gpio'));
    return `module board(input ${bits} driven, levels, output ${bits} sensed);
      ${names.map((name, pin) => `wire ${wire(name)}${driver(pin)}; assign sensed[${pin}] = ${wire(name)};`).join('\n')}
      logger chip(${scalars.map((name) => `.${name}(${wire(name)})`)}, .gpio({${gpio}}));
    endmodule`;
  }

  beforeAll(async () => {
    folder = workspace({ onTestFinished: (remove) => (removeFolder = remove) });
    const chip = 'examples/logger.v --library examples/logger.lib --fix --test-mode test --mix-clocks';
    await succeed(folder.tauforge(`dft scan ${chip} --scan-enable gpio[7] --scan-in sdi --scan-out sdo --out run`));
    for (const form of ['csv', 'wgl', 'py']) await succeed(folder.tauforge(`export run tests.${form}`));
    const { details } = JSON.parse((await succeed(folder.tauforge('export run tests.h --json'))).stdout);
    stil = cyclesOfStil(folder.read('run/patterns.stil'));
    headline = `Tauforge run ${details.exported.fingerprint}: tester cycles 0 to ${stil.cycles.length - 1}`;
    folder.write('board.v', boardOf(stil));
    const stuck = (fault) => folder.read('run/design.v').replace(/(XOR2 \S+ \(\.A\()(.*?)\)/, `$1$2 | ${fault})`);
    folder.write('faulty.v', stuck("1'b1"));
    folder.write('either.v', stuck('($$test$$plusargs("fault") != 0)'));
    failures = await replay(stil, 'faulty.v');
    expect(failures.length).toBeGreaterThan(3);
  }, 300_000);

  afterAll(() => removeFolder());

  const passed = () => [headline, `PASS: ${stil.cycles.length} tester cycles`];
  const failed = () => [
    headline,
    ...failures,
    `FAIL: ${failures.length} mismatches in ${stil.cycles.length} tester cycles`,
  ];

  test.for([
    ['csv', cyclesOfCsv],
    ['wgl', cyclesOfWgl],
  ])('the %s has the cycles of the STIL, which pass in Icarus and fail with a fault', async ([form, expand]) => {
    const table = expand(folder.read(`tests.${form}`));
    expect([table.names, table.cycles]).toEqual([stil.names, stil.cycles]);
    expect(await replay(table, 'run/design.v')).toEqual([]);
    expect(await replay(table, 'faulty.v')).toEqual(failures);
  });

  test('the cocotb test passes in Icarus, and fails with a fault', async () => {
    const play = (design) => folder.start(python, ['tests.py', design, 'run/cells.v']);
    const [good, bad] = await Promise.all([succeed(play('run/design.v')), play('faulty.v')]);
    expect([logOf(good), logOf(bad), bad.status]).toEqual([passed(), failed(), 1]);
  });

  test('the C player passes against a Verilator model, and fails with a fault', async (context) => {
    // Verilator's makefiles refuse a folder with a space in its name.
    const build = workspace(context, 'tauforge-');
    for (const file of ['tests.h', 'board.v', 'either.v', 'run/cells.v']) build.write(file, folder.read(file));
    copyFileSync(join(import.meta.dirname, 'board.cpp'), build.path('board.cpp'));
    const sources = ['--top-module', 'board', 'board.v', 'either.v', 'run/cells.v'];
    await succeed(build.start('verilator', ['--cc', '--exe', '-Wno-fatal', '-Wno-lint', ...sources]));
    const include = join((await build.start('verilator', ['--getenv', 'VERILATOR_ROOT'])).stdout.trim(), 'include');
    const headers = ['obj_dir', include, join(include, 'vltstd')].flatMap((path) => ['-isystem', path]);
    const parts = ['Vboard__ALL.a', 'verilated.o', 'verilated_threads.o'];
    await succeed(build.start('make', ['-j2', '-f', 'Vboard.mk', 'OPT_FAST=', 'OPT_GLOBAL=', ...parts], 'obj_dir'));
    const objects = parts.map((part) => `obj_dir/${part}`);
    await succeed(build.start('g++', [...WARNINGS, ...headers, 'board.cpp', ...objects, '-pthread', '-o', 'play']));
    const play = (...words) => build.start(build.path('play'), words);
    const [good, bad] = [await succeed(play()), await play('+fault')];
    expect([good.stdout, bad.stdout, bad.status]).toEqual([`${passed().join('\n')}\n`, `${failed().join('\n')}\n`, 1]);
    const bytes = Number(/TAUFORGE_TABLE_BYTES (\d+)/.exec(folder.read('tests.h'))[1]);
    expect((8 * bytes) / stil.cycles.length).toBeLessThan(3.5);
  });

  test('a disk that takes no more leaves the earlier file, and nothing else', async () => {
    folder.write('place/tests.csv', 'earlier');
    const { status, stderr } = await folder.tauforgeWith({ before: 'ulimit -f 200' }, 'export run place/tests.csv');
    expect([status, stderr]).toEqual([2, expect.stringContaining('place/tests.csv: error[unwritable-output]')]);
    expect(folder.contents('place')).toEqual({ 'tests.csv': 'earlier' });
  });
});

const ODD = `${awkwardBench(0)}\nOUTPUT(*/"""??/\\)\n*/"""??/\\ = NOT(A)`;

async function smallRun(context, file, text, options = '') {
  const folder = workspace(context);
  folder.write(file, text);
  await succeed(folder.tauforge(`dft scan ${file} --out run${options}`));
  const exported = (name) => succeed(folder.tauforge(`export run ${name} --json`));
  return { ...folder, exported };
}

const DESIGNS = [
  ['two.v', TWO_CLOCKS, ' --fault transition --fast-period a=4 --fast-period b=2.5'],
  ['odd.bench', ODD, ' --chains 4'],
];

test.for(DESIGNS)('the C player of %s drives, waits and compares as its table says', async (design, context) => {
  const { exported, read, path, start } = await smallRun(context, ...design);
  const { pins } = JSON.parse((await exported('tests.h')).stdout).details.exported;
  await exported('tests.csv');
  const cycles = cyclesOfCsv(read('tests.csv')).cycles.map((cycle) => cycle.split(' '));
  copyFileSync(join(import.meta.dirname, 'recorder.c'), path('recorder.c'));
  await succeed(start('g++', ['-std=c++11', '-fsyntax-only', ...WARNINGS, 'recorder.c']));
  await succeed(start('gcc', ['-std=c99', '-fsanitize=address,undefined', ...WARNINGS, '-o', 'play', 'recorder.c']));
  const steps = cycles.flatMap(([values, timing]) => {
    const free = values.replace(/X/g, (_, pin) => (pins[pin].direction === 'output' ? 'Z' : '0'));
    const times = [0, ...timing.split(',').map(Number)];
    return [AT_REST, AT_REST, PULSED, AT_REST].map(
      (clocks, step) => `${translate(free, { ...RELEASED, ...clocks })} ${Math.ceil(times[step + 1] - times[step])}`,
    );
  });
  for (const [answer, wrong, limit] of [
    [0, 'H', 0],
    [4, 'L', 3],
  ]) {
    const played = await start(path('play'), [answer, limit].map(String), '.', { ASAN_OPTIONS: 'detect_leaks=0' });
    expect(played.stderr.trimEnd().split('\n')).toEqual(steps);
    const verdict = wrong === 'H' ? 'expected 1, actual 0' : 'expected 0, actual 1';
    const lines = cycles.flatMap(([values], cycle) =>
      pins.flatMap(({ name }, pin) =>
        values[pin] === wrong
          ? `tester cycle ${cycle}: ${name.replace(/\s(?<! )/g, encodeURIComponent)} ${verdict}`
          : [],
      ),
    );
    expect(played.stdout.trimEnd().split('\n').slice(1)).toEqual([
      ...lines.slice(0, limit || undefined),
      `FAIL: ${lines.length} mismatches in ${cycles.length} tester cycles`,
    ]);
  }
});

test('the cocotb test keeps the rated period, and so finds a slow gate', async (context) => {
  const { exported, read, write, start } = await smallRun(context, ...DESIGNS[0]);
  await exported('chip.tests.py');
  const play = async (delay) => {
    write('slow.v', `\`timescale 1ns / 1ps\n${read('run/design.v').replace(/^ {2}(xn?or) /gm, `$1 #${delay} `)}`);
    return logOf(await start(python, ['chip.tests.py', 'slow.v'], '.', { TAUFORGE_MISMATCHES: '1' })).slice(1);
  };
  expect(await play(1)).toEqual([expect.stringMatching(/^PASS/)]);
  expect(await play(5)).toEqual([expect.stringMatching(/^tester cycle/), expect.stringMatching(/^FAIL: (?!1 )/)]);
});

test("a compressed run has the same cycles in every form, and its player's log leads to a fault", async (context) => {
  const sum =
    'module sum(input c, input [1:0] a, output y); reg [15:0] n; always @(posedge c) n <= n + a; assign y = n[15]; endmodule';
  const { exported, read, write, start, tauforge } = await smallRun(
    context,
    'sum.v',
    sum,
    ' --library examples/small.lib --channels 2',
  );
  await Promise.all(['tests.csv', 'tests.wgl', 'tests.py'].map(exported));
  const { cycles } = cyclesOfStil(read('run/patterns.stil'));
  expect([cyclesOfCsv(read('tests.csv')).cycles, cyclesOfWgl(read('tests.wgl')).cycles]).toEqual([cycles, cycles]);
  const [statement, instance, net] = /XOR2 (g\d+) \(\.A\((.*?)\)/.exec(read('run/design.v'));
  write('faulty.v', read('run/design.v').replace(statement, statement.replace(`(${net})`, "(1'b1)")));
  const [good, bad] = await Promise.all(
    ['run/design.v', 'faulty.v'].map((design) => start(python, ['tests.py', design, 'run/cells.v'])),
  );
  expect([logOf(good).at(-1), bad.status]).toEqual([`PASS: ${cycles.length} tester cycles`, 1]);
  write('chip.log', bad.stdout);
  const { suspects } = JSON.parse((await succeed(tauforge('diagnose run chip.log --json'))).stdout).details;
  expect(suspects).toContainEqual(expect.objectContaining({ rank: 1, pin: `${instance}/A`, fault: 'sa1' }));
});

test.for([
  [
    'plain',
    /^PASS: /m,
    'plain.v',
    'module plain(input c, input [0:2] a, output reg [2:1] q); always @(posedge c) q <= q + a; endmodule',
  ],
  ['odd', /must be tauforge_harness/, ...DESIGNS[1]],
])("the cocotb test of %s runs in a flow of the user's own", async ([top, bare, ...design], context) => {
  const { exported, write, start } = await smallRun(context, ...design);
  await exported('test_chip.py');
  write('harness.v', (await succeed(start(python, ['test_chip.py', '--harness']))).stdout);
  write(
    'flow.py',
    `import sys
from cocotb_tools.runner import get_runner
runner = get_runner("icarus")
runner.build(sources=sys.argv[2:], hdl_toplevel=sys.argv[1], timescale=("1ns", "1ps"), always=True)
runner.test(test_module="test_chip", hdl_toplevel=sys.argv[1])`,
  );
  const play = async (...words) => (await succeed(start(python, ['flow.py', ...words, 'run/design.v']))).stdout;
  expect(await play(top)).toMatch(bare);
  expect(await play('tauforge_harness', 'harness.v')).toMatch(/^PASS: /m);
});
