import { spawnSync } from 'node:child_process';
import { chmodSync, cpSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { expect, test } from 'vitest';
import { offlineEnv, root, workspace } from './tauforge.js';

const program = join(root, 'bin/tauforge.js');

async function withEarlierRun(context) {
  const folder = workspace(context);
  await folder.tauforge('fsim examples/alu4.bench --random 4 --out place/run');
  return {
    ...folder,
    earlier: folder.contents('place/run'),
    again: ['atpg', folder.path('examples/alu4.bench'), '--out'],
  };
}

test('a disk that takes no more leaves the earlier run, and nothing else', async (context) => {
  const { path, list, contents, earlier, again } = await withEarlierRun(context);
  const words = ['-c', 'ulimit -f 8; exec "$@"', 'sh', process.execPath, program, ...again, 'place/run'];
  const { status, stderr } = spawnSync('sh', words, { cwd: path('.'), encoding: 'utf8' });
  expect([status, stderr]).toEqual([2, expect.stringContaining('place/run: error[unwritable-output]')]);
  expect([list('place'), contents('place/run')]).toEqual([['run'], earlier]);
});

test('a folder that cannot be written is refused', async (context) => {
  const { path, contents, earlier, again } = await withEarlierRun(context);
  // Nothing stops root, so it runs a copy of the command as nobody.
  const user = process.getuid!() === 0 ? { uid: 65534, gid: 65534 } : {};
  for (const file of ['bin', 'apps/cli/dist', 'package.json'])
    cpSync(join(root, file), path(file), { recursive: true });
  cpSync(process.execPath, path('node'));
  chmodSync(path('.'), 0o755);
  chmodSync(path('place/run'), 0o555);
  const options = { cwd: path('.'), encoding: 'utf8', ...user } as const;
  const { status, stderr } = spawnSync(path('node'), ['bin/tauforge.js', ...again, 'place/run'], options);
  chmodSync(path('place/run'), 0o755);
  expect([status, stderr]).toEqual([2, expect.stringContaining('permission is denied')]);
  expect(contents('place/run')).toEqual(earlier);
});

test.for([
  ['another', 'place', 'run'],
  ['the working', 'place/run', '.'],
])('a kill at any step of writing to %s folder leaves a whole run', async ([, cwd, out], context) => {
  const { path, contents, earlier, again, tauforge } = await withEarlierRun(context);
  await tauforge([...again, 'later']);
  const later = contents('later');
  cpSync(path('place'), path('saved'), { recursive: true });
  const holds = (folder, run) =>
    isDeepStrictEqual(
      run,
      Object.fromEntries(
        readdirSync(folder, { withFileTypes: true })
          .filter((entry) => entry.isFile())
          .map(({ name }) => [name, readFileSync(join(folder, name), 'utf8')]),
      ),
    );

  const outcomes = [];
  for (let step = 1, signal = 'SIGKILL'; signal; step++) {
    rmSync(path('place'), { recursive: true });
    cpSync(path('saved'), path('place'), { recursive: true });
    const words = ['--import', join(import.meta.dirname, 'die-at.js'), program, ...again, out];
    ({ signal } = spawnSync(process.execPath, words, { cwd: path(cwd), env: { ...offlineEnv(), DIE_AT: `${step}` } }));
    const runs = readdirSync(path('place'), { recursive: true })
      .filter((file) => /^run\/report\.json|tauforge-earlier-\w+\/run\/report\.json/.test(file))
      .map((file) => dirname(path(`place/${file}`)));
    const own = runs.find((run) => run === path('place/run'));
    if (own && holds(own, earlier)) outcomes.push('earlier');
    else if (own && holds(own, later)) outcomes.push('later');
    else outcomes.push(runs.some((run) => holds(run, earlier)) ? 'aside' : `lost at ${step}`);
  }
  expect([...new Set(outcomes)]).toEqual(['earlier', 'aside', 'later']);
});
