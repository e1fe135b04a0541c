import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { beforeAll, expect, test } from 'vitest';
import { env, npmInstall, run, scratchFolder } from './strangers.js';
import { root, shared, workspace } from './tauforge.js';

const scratch = scratchFolder();
const repository = join(scratch, 'repository');
const tarball = join(scratch, 'tauforge.tgz');
const git = (...words) => run(repository, 'git', '-c', 'user.name=test', '-c', 'user.email=test@example.com', ...words);

// A repository of the files as they are now, committed or not, with nothing installed or built.
beforeAll(async () => {
  const ignored = ['.git', ...readFileSync(join(root, '.gitignore'), 'utf8').split(/\/?\n/)];
  cpSync(root, repository, { recursive: true, filter: (path) => !ignored.includes(basename(path)) });
  await git('init', '--initial-branch=main');
  await git('add', '.');
  await git('commit', '--no-gpg-sign', '--message=Everything');
  const packed = await run(repository, 'npm', 'pack', '--silent', '--pack-destination', scratch);
  cpSync(join(scratch, packed.trim()), tarball);
}, 600_000);

async function install(name, ...words) {
  const prefix = join(scratch, name);
  mkdirSync(prefix);
  await npmInstall(scratch, '--global', '--prefix', prefix, ...words);
  return join(prefix, 'bin/tauforge');
}

/** The address of the web app. */
async function serve(context, program, ...first) {
  const server = spawn(program, [...first, 'web', '--port', '0'], { cwd: scratch, env });
  context.onTestFinished(() => void server.kill());
  return String((await once(server.stdout, 'data'))[0]).trim();
}

/** Between them, these load the threads, each solver and Yosys. Returns the tests that they write. */
async function tryOut(context, program, ...first) {
  const { path, report, read, referee } = workspace(context);
  const runs = {
    atpg: ['atpg', join(shared, 'data/iscas89/s9234.bench'), '--effort', 'fast', '--threads', '2'],
    isg: ['dft', 'isg', 'examples/traffic.kiss2'],
    rtl: ['dft', 'scan', 'examples/pwm.v'],
    partial: ['atpg', 'examples/counter4.bench', '--scan', 'balanced'],
  };
  for (const [out, words] of Object.entries(runs)) {
    await run(path('.'), program, ...first, ...words, '--out', out);
    expect(report(out).coverage.fault).toBeGreaterThan(0.9);
  }
  expect((await referee('isg')).status).toBe(0);

  const address = await serve(context, program, ...first);
  const [script] = /assets\/[\w-]+\.js/.exec(await (await fetch(address)).text())!;
  expect((await fetch(address + script)).status).toBe(200);
  return Object.keys(runs).map((out) => read(`${out}/patterns.txt`));
}

test('a tarball works, and gives the same tests on Node 24', async (context) => {
  const tauforge = await install('tarball', tarball);
  const tests = await tryOut(context, tauforge);
  const node = process.env.TAUFORGE_NODE_24 ?? process.execPath;
  expect(await run(scratch, node, '--version'), 'Set TAUFORGE_NODE_24 to the path of Node 24.').toMatch(/^v24\./);
  expect(await tryOut(context, node, tauforge)).toEqual(tests);
});

test('the command and its web app come with the notices of what they ship', async (context) => {
  const tauforge = await install('notices', tarball);
  const folder = join(scratch, 'notices/lib/node_modules/tauforge');
  const read = (file) => readFileSync(join(folder, file), 'utf8');
  const namesIn = (notices) => Array.from(notices.matchAll(/^={80}\n(\S+) \d\S+\nLicence: /gm), ([, name]) => name);

  const command = read('apps/cli/dist/THIRD-PARTY-NOTICES.txt');
  // npm has installed these on its own, from the tarball's manifest.
  const installed = readdirSync(folder, { recursive: true, encoding: 'utf8' })
    .filter((file) => /(^|\/)node_modules\/(@[^/]+\/)?[^/]+\/package\.json$/.test(file))
    .map((file) => JSON.parse(read(file)).name);
  expect(installed).toContain('denque');
  expect(namesIn(command)).toEqual(expect.arrayContaining([...installed, 'assemblyscript']));
  expect(namesIn(command)).not.toContain('elkjs');
  expect(command).toContain(read('node_modules/highs/LICENSE').trim());

  const address = await serve(context, tauforge);
  const [script] = /assets\/[\w-]+\.js/.exec(await (await fetch(address)).text())!;
  const [, link] = /href:.([\w-]+\.txt)/.exec(await (await fetch(address + script)).text())!;
  const response = await fetch(address + link);
  expect(response.headers.get('content-type')).toBe('text/plain; charset=utf-8');
  const app = await response.text();
  const inWorkers = ['@yowasp/yosys', 'assemblyscript', 'cadical-wasm', 'fflate', 'highs'];
  expect(namesIn(app)).toEqual(expect.arrayContaining([...inWorkers, 'elkjs', 'preact', 'vite']));
  expect(namesIn(app)).not.toContain('ioredis');
  expect(app).toMatch(/Source: https:\/\/github.com\/kieler\/elkjs\n\n.*source code is\savailable under/);
  expect(app).toContain('# Eclipse Public License - v 2.0');

  for (const notices of [command, app]) {
    for (const holder of ['Claire Xenia Wolf', 'University of California', 'Armin Biere', 'ERGO-Code/HiGHS'])
      expect(notices).toContain(holder);
    expect(notices).not.toMatch(/node_modules|registry\./);
    expect(notices).not.toContain(scratch);
  }
});

test.runIf(process.env.TAUFORGE_CORPUS === 'all').for([{ options: [] }, { options: ['--install-links'] }])(
  'an install from git works, with $options',
  async ({ options }, context) => {
    await tryOut(context, await install(`git${options.length}`, ...options, `git+${pathToFileURL(repository)}`));
  },
);

test('the tarball passes publint', async () => {
  expect(await run(root, 'npx', 'publint', 'run', '--strict', tarball)).toContain('All good');
});

test('a release gives every package the next version, and a changelog', async () => {
  const read = (file) => readFileSync(join(repository, file), 'utf8');
  const before = JSON.parse(read('package.json')).version;
  writeFileSync(join(repository, '.changeset/test.md'), "---\n'@core/sat': minor\n---\n\nSolves more.\n");
  await run(repository, 'npm', 'run', 'release');
  const versions = ['.', 'apps/cli', 'packages/core/sat', 'packages/core/rtl'].map(
    (folder) => JSON.parse(read(`${folder}/package.json`)).version,
  );
  expect(new Set([before, ...versions]).size).toBe(2);
  expect(versions).not.toContain(before);
  expect(read('packages/core/sat/CHANGELOG.md')).toContain('Solves more.');
});
