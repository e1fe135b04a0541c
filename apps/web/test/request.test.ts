import { execFileSync } from 'node:child_process';
import { commands } from '@flow/jobs';
import { expect, test } from 'vitest';
import { commandLine, requestOf } from '../src/command/request.js';
import { sourceOf, withSources } from '../src/design/sources.js';

const sources = (...names) => Promise.all(names.map((name) => sourceOf(name, new Blob(['']))));
const command = (name) => commands.find((each) => each.name === name);

test('a shell splits the command line into the words of the request', async () => {
  const files = await sources("it's $(here).v", '-b.v', 'my cells.lib');
  const values = { constrain: 'a[0]=1\n b=0 ', effort: 'normal', seed: '5', 'hold-inputs': 'on', top: '-t' };
  const line = commandLine(requestOf(command('atpg'), values, files));
  expect(
    execFileSync('sh', ['-c', `printf '%s\\n' ${line}`], { encoding: 'utf8' })
      .trim()
      .split('\n'),
  ).toEqual([
    ...['tauforge', 'atpg', "it's $(here).v", './-b.v', '--library', 'my cells.lib', '--hold-inputs', '--top=-t'],
    ...['--constrain', 'a[0]=1', '--constrain', 'b=0', '--seed', '5'],
  ]);
});

test('patterns are an argument of fsim unless it draws its own', async () => {
  const files = await sources('a.bench', 'a.stil');
  expect(requestOf(command('fsim'), {}, files).arguments).toEqual(['a.bench', 'a.stil']);
  expect(requestOf(command('fsim'), { random: '9' }, files).arguments).toEqual(['a.bench']);
});

test('a new design sets the old one aside, but Verilog files add up', async () => {
  const roles = async (old, added) => withSources(await sources(old), await sources(added)).map(({ role }) => role);
  expect(await roles('a.bench', 'b.v')).toEqual(['other', 'design']);
  expect(await roles('a.v', 'b.sv')).toEqual(['design', 'design']);
  expect(await roles('a.v', 'a.v')).toEqual(['design']);
});
