// Stops the command where no budget is looked at, and takes away its memory and its disk.
import { execFileSync } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdirSync, readdirSync } from 'node:fs';
import { open } from 'node:fs/promises';
import { describe, expect, test, vi } from 'vitest';
import { node24, shared, workspace } from './tauforge.js';

const ENDLESS =
  'module m(input c, output reg q); integer i; always @(posedge c) for (i = 0; i < 2e9; i = i + 1) q <= q + 1; endmodule';
const PATIENT = { timeout: 120_000, interval: 20 };

/** A design that never arrives. Opening the pipe waits until the command reads it. */
async function stuckReading({ path, tauforge }, words) {
  execFileSync('mkfifo', [path('late.v')]);
  const running = tauforge(words);
  const pipe = await open(path('late.v'), 'w');
  void running.then(() => pipe.close());
  return { running };
}

describe.concurrent('a step that has no result so far', () => {
  const READERS = ['info', 'atpg', 'fsim --random 1', 'dft scan', 'compare', 'analyze structure'];

  test.for([...READERS, 'convert'])('Ctrl-C ends the reading of %s', async (command, context) => {
    const folder = workspace(context);
    const { running } = await stuckReading(folder, `${command} late.v${command === 'convert' ? ' x.bench' : ''}`);
    running.child.kill('SIGINT');
    expect(await running).toMatchObject({
      status: 130,
      stdout: '',
      stderr: expect.stringContaining('Nothing was written'),
    });
    expect(folder.list('.')).toEqual(['examples', 'late.v']);
  });

  test.for(READERS.slice(1))('the time limit ends the reading of %s', async (command, context) => {
    const { running } = await stuckReading(workspace(context), `${command} late.v --time-limit 0.1`);
    expect(await running).toMatchObject({ status: 1, stderr: expect.stringContaining('The time limit ended the run') });
  });
});

describe('synthesis', () => {
  test('the time limit ends it, and leaves an earlier run as it was', async (context) => {
    const { tauforge, write, contents } = workspace(context);
    write('loop.v', ENDLESS);
    await tauforge('atpg examples/alu4.bench --out run');
    const earlier = contents('run');
    expect(await tauforge('atpg loop.v --time-limit 2 --out run')).toEqual({
      status: 1,
      stdout: '',
      stderr: 'The time limit ended the run during synthesis. Nothing was written.\n',
    });
    expect(contents('run')).toEqual(earlier);
  });

  test('Ctrl-C ends it', async (context) => {
    const { tauforge, write, list } = workspace(context);
    write('loop.v', ENDLESS);
    const running = tauforge('atpg loop.v');
    setTimeout(() => running.child.kill('SIGINT'), 4000);
    expect((await running).status).toBe(130);
    expect(list('.')).toEqual(['examples', 'loop.v']);
  });

  test('an outside program is ended too, and its folder removed', async (context) => {
    const { tauforgeWith, write, read, path, list } = workspace(context);
    write('a.vhd', 'entity a is end;');
    write('bin/ghdl', `#!/bin/sh\necho $$ > "$HERE/new"\nmv "$HERE/new" "$HERE/pid"\nexec sleep 600\n`, {
      mode: 0o755,
    });
    mkdirSync(path('tmp'));
    const env = { PATH: `${path('bin')}:${process.env.PATH}`, TMPDIR: path('tmp'), HERE: path('.') };
    const running = tauforgeWith({ env }, 'info a.vhd');
    await vi.waitUntil(() => existsSync(path('pid')), PATIENT);
    running.child.kill('SIGINT');
    expect((await running).status).toBe(130);
    expect(() => process.kill(Number(read('pid')), 0)).toThrow('ESRCH');
    expect(list('tmp')).toEqual([]);
  });
});

describe('the result so far', () => {
  test('of a long random sequence ends with its last detection', async (context) => {
    const { tauforge, report, referee } = workspace(context);
    const words = 'fsim examples/counter4.bench --random 500000000 --scan none --time-limit 2 --out run';
    expect((await tauforge(words)).status).toBe(0);
    expect(report('run')).toMatchObject({ stopped: 'time-limit', faults: { undetected: 0 } });
    expect(report('run').faults.detected).toBeGreaterThan(0);
    expect((await referee('run')).status).toBe(0);
  });

  test('of a method that had no time is the design as it was', async (context) => {
    const { tauforge, report } = workspace(context);
    const { status, stderr } = await tauforge('dft isg examples/traffic.kiss2 --time-limit 0.01 --out run');
    expect(status).toBe(0);
    expect(stderr).toContain('the design is unchanged and has no tests');
    expect(report('run')).toMatchObject({ stopped: 'time-limit', tests: { count: 0 }, overhead: { pins: 0 } });
    expect(report('run').faults.aborted).toBe(report('run').faults.total);
  });

  test('is written in full after one Ctrl-C, and not at all after two', async (context) => {
    const { tauforgeWith, write, path, list } = workspace(context);
    // The first file of the run waits until the test lets it go on.
    write(
      'slow.cjs',
      `const fs = require('fs'), { writeFileSync } = fs;
      fs.writeFileSync = (...given) => {
        while (!fs.existsSync('go')) Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 20);
        return writeFileSync(...given);
      };
      require('module').syncBuiltinESMExports();`,
    );
    const pause = () => new Promise((resume) => setTimeout(resume, 1000));
    for (const presses of [2, 1]) {
      const running = tauforgeWith(
        { env: { NODE_OPTIONS: '--require ./slow.cjs' } },
        'atpg examples/alu4.bench --out run',
      );
      await vi.waitUntil(() => readdirSync(path('.')).some((name) => name.startsWith('.tauforge-new')), PATIENT);
      for (let press = 0; press < presses; press++) await pause(running.child.kill('SIGINT'));
      write('go', '');
      expect((await running).status).toBe(130);
      expect(list('.')).toEqual(['examples', 'go', ...(presses === 1 ? ['run'] : []), 'slow.cjs']);
      execFileSync('rm', [path('go')]);
    }
  });
});

describe('a machine with limits', () => {
  const limited = { before: 'ulimit -v 16000000' };

  test('a limit on addresses changes no result', async (context) => {
    const { tauforge, tauforgeWith, contents } = workspace(context);
    const large = `${shared}/data/iscas89/s38417.bench`;
    for (const words of [
      'atpg examples/alu4.bench',
      'dft scan examples/gcd.v --scan acyclic',
      `atpg ${large} --threads 64`,
    ]) {
      expect(await tauforgeWith(limited, `${words} --out limited`)).toMatchObject({ status: 0, stderr: '' });
      await tauforge(`${words.replace('64', '1')} --out free`);
      expect(contents('limited')).toEqual(contents('free'));
    }
    const words = `info ${shared}/cases/inputs/import.sv`;
    expect(await tauforgeWith({ ...limited, program: node24 }, words)).toMatchObject({ status: 0, stderr: '' });
  });

  test('under it, errors and Ctrl-C keep their statuses', async (context) => {
    const { tauforgeWith, write, report } = workspace(context);
    expect(await tauforgeWith(limited, 'info none.v')).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(/^none.v: error.*\n.*\n$/),
    });
    write('open.bench', 'INPUT(a)\nOUTPUT(y)\ny = AND(a, open)\n');
    const running = tauforgeWith(limited, 'fsim open.bench --random 2000000000 --out run');
    await once(running.child.stderr, 'data');
    running.child.kill('SIGINT');
    expect((await running).status).toBe(130);
    expect(report('run').stopped).toBe('interrupted');
  });

  // The run fits in about 1,750,000 KB of addresses, a little more or less as garbage happens to be collected.
  test.for([{ env: { NODE_OPTIONS: '--max-old-space-size=32' } }, { before: 'ulimit -v 1480000' }])(
    'running out of memory is said plainly: %j',
    async (limit, context) => {
      const { tauforgeWith, list } = workspace(context);
      const { status, stderr } = await tauforgeWith(limit, `dft scan ${shared}/data/itc99/b18_opt.bench`);
      expect([status, list('.')]).toEqual([2, ['examples']]);
      expect(stderr).toMatch(/^error\[too-large\]: Tauforge ran out of memory.*\n.*\n$/);
    },
  );

  test('so is a full disk behind the standard output, and the run is kept', async (context) => {
    const { tauforgeWith, report } = workspace(context);
    expect(await tauforgeWith({ after: '>/dev/full' }, 'atpg examples/alu4.bench --out run')).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(
        /^error\[unwritable-output\]: cannot write to standard output: the disk is full\n.*\n$/,
      ),
    });
    expect(report('run').faults.aborted).toBe(0);
    const cramped = { before: 'ulimit -f 1; trap "" XFSZ', after: '>help.txt' };
    expect(await tauforgeWith(cramped, 'atpg --help')).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('larger than'),
    });
  });
});
