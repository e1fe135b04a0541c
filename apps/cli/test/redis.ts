import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { createServer } from 'node:net';
import { vi } from 'vitest';
import { workspace } from './tauforge.js';

const PASSWORD = 'open@sesame';
export const until = (check) => vi.waitUntil(check, { timeout: 60_000, interval: 20 });

async function freePort() {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address();
  await once(server.close(), 'close');
  return port;
}

/** A server of the test's own on loopback, and the means to start workers and runs on it. */
export async function cluster(context) {
  const folder = workspace(context);
  const port = await freePort();
  const server = spawn(
    'redis-server',
    ['--bind', '127.0.0.1', '--port', port, '--requirepass', PASSWORD, '--save', ''],
    { cwd: folder.path('.') },
  );
  context.onTestFinished(() => server.kill('SIGKILL'));
  let log = '';
  server.stdout.on('data', (text) => (log += text));
  await until(() => log.includes('Ready to accept'));
  const url = `redis://:${encodeURIComponent(PASSWORD)}@127.0.0.1:${port}`;
  const start = (words) => {
    const run = folder.tauforge(words);
    context.onTestFinished(() => run.child.kill('SIGKILL'));
    return run;
  };
  const ask = (...words) =>
    execFileSync('redis-cli', ['-p', port, ...words], {
      env: { ...process.env, REDISCLI_AUTH: PASSWORD },
      encoding: 'utf8',
    }).trim();
  return {
    ...folder,
    server,
    port,
    url,
    ask,
    worker: () => start(['worker', '--redis', url, '--threads', '1']),
    run: (...words) => start([...words, '--cluster', url]),
    replies: () =>
      Number(
        ask(
          'eval',
          "local n = 0 for _, k in ipairs(redis.call('keys', '*:replies:*')) do n = n + redis.call('hlen', k) end return n",
          '0',
        ),
      ),
    /** The tasks that workers have finished, repeats included. */
    finished: () => Number(/cmdstat_publish:calls=(\d+)/.exec(ask('info', 'commandstats'))?.[1] ?? 0),
  };
}
