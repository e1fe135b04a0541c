import { execFile } from 'node:child_process';
import { once } from 'node:events';
import { connect } from 'node:net';
import { join } from 'node:path';
import { pipeline } from 'node:stream';
import { createServer } from 'node:tls';
import { expect, test } from 'vitest';
import { authority } from './certificates.js';
import { data } from './expected.js';
import { cluster, until } from './redis.js';
import { root } from './tauforge.js';

const DESIGN = data('iscas89/s15850.bench');
const LONG_RUN = ['fsim', DESIGN, '--random', '100000'];
const FULL = ['its memory is full', 'Raise maxmemory'] as const;

/** Two short lines leave no room for a payload or a trace. */
async function expectRefusal(result, cause, remedy) {
  const { status, stdout, stderr } = await result;
  const lines = [
    expect.stringMatching(/^error\[no-redis\]: cannot use Redis.{10,90}$/),
    expect.stringMatching(/^ {2}.{20,110}$/),
    '',
  ];
  expect({ status, stdout, lines: stderr.split('\n') }).toEqual({ status: 2, stdout: '', lines });
  expect(stderr).toContain(`: ${cause}\n  ${remedy}`);
  expect(stderr).not.toContain('sesame');
}

/** Runs the command, which trusts the authority in `trusted` too. */
function start(context, { path }, words, trusted?) {
  const options = { cwd: path('.'), env: { ...process.env, NODE_EXTRA_CA_CERTS: trusted } };
  let child;
  const done = new Promise((resolve) => {
    child = execFile(process.execPath, [join(root, 'bin/tauforge.js'), ...words], options, (_, stdout, stderr) =>
      resolve({ status: child.exitCode, stdout, stderr }),
    );
  });
  context.onTestFinished(() => void child.kill('SIGKILL'));
  return Object.assign(done, { child });
}

async function expectBothRefuse(context, redis, url, cause, remedy, trusted?) {
  const commands = [
    ['worker', '--redis', url, '--threads', '1'],
    ['atpg', 'examples/alu4.bench', '--cluster', url],
  ];
  await Promise.all(commands.map((words) => expectRefusal(start(context, redis, words, trusted), cause, remedy)));
}

/** TLS before the test's Redis. `names` gets the server name that each client sent, or false. */
async function front(context, redis, options) {
  const names: unknown[] = [];
  const server = createServer(options, (socket) => {
    names.push(socket.servername);
    pipeline(socket, connect(redis.port, '127.0.0.1'), socket, () => undefined);
  }).listen(0, '127.0.0.1');
  context.onTestFinished(() => void server.close());
  await once(server, 'listening');
  const url = (host) => redis.url.replace('redis:', 'rediss:').replace(/@.*/, `@${host}:${server.address().port}`);
  return { names, url };
}

function logOf({ child }) {
  let text = '';
  child.stderr.on('data', (part) => (text += part));
  return () => text;
}

test('a server that is full from the start is named', async (context) => {
  const redis = await cluster(context);
  redis.ask('config', 'set', 'maxmemory', '1');
  await expectBothRefuse(context, redis, redis.url, ...FULL);
});

test('a server that fills up ends the run, and a worker waits for room', async (context) => {
  const { worker, run, replies, ask, tauforge, contents } = await cluster(context);
  const patient = worker();
  const log = logOf(patient);
  const cut = run(...LONG_RUN, '--out', 'cut');
  await until(() => replies() > 0);
  ask('config', 'set', 'maxmemory', '1');
  await expectRefusal(cut, ...FULL);
  await until(() => log().includes('Redis takes no writes: its memory is full. Trying again.\n  Raise maxmemory'));

  ask('config', 'set', 'maxmemory', '0');
  expect(await run(...LONG_RUN, '--out', 'resumed')).toMatchObject({ status: 0 });
  await tauforge([...LONG_RUN, '--threads', '1', '--out', 'local']);
  expect(contents('resumed')).toEqual(contents('local'));
  // The worker learns of the room at its next heartbeat, which may come after both runs.
  await until(() => log().includes('Redis takes writes again.'));
  patient.child.kill('SIGTERM');
  expect((await patient).status).toBe(0);
  const usual = /^(Taking work from|Working on|Finished \d+ tasks of) .{10,60}\n/gm;
  expect(log().replace(usual, '')).toMatch(/^Redis takes no writes: .*\n {2}Raise .*\nRedis takes writes again\.\n$/);
});

test('a worker that has lost its task does not flood a full server', async (context) => {
  const { worker, run, replies, ask } = await cluster(context);
  const [lone, cut] = [worker(), run('fsim', DESIGN, '--random', '300000')];
  await until(() => replies() > 0);
  lone.child.kill('SIGSTOP');
  // A claim runs out in this way when a full server refuses to renew it.
  ask('eval', "for _, k in ipairs(redis.call('keys', '*:lock')) do redis.call('del', k) end", '0');
  ask('config', 'set', 'maxmemory', '1');
  await expectRefusal(cut, ...FULL);
  ask('config', 'resetstat');
  lone.child.kill('SIGCONT');
  const calls = (name) =>
    Number(new RegExp(`cmdstat_${name}:calls=(\\d+)`).exec(ask('info', 'commandstats'))?.[1] ?? 0);
  // It asks for the time whenever it says that it is there.
  await until(() => calls('time') >= 3);
  expect(calls('evalsha')).toBeLessThan(200);

  ask('config', 'set', 'maxmemory', '0');
  expect(await run(...LONG_RUN)).toMatchObject({ status: 0 });
});

test('a design that does not fit is not shown', async (context) => {
  const { worker, run, ask } = await cluster(context);
  const log = logOf(worker());
  await until(() => log().includes('Taking work'));
  const used = Number(/used_memory:(\d+)/.exec(ask('info', 'memory'))![1]);
  ask('config', 'set', 'maxmemory', String(used + 300_000));
  await expectRefusal(run('fsim', data('iscas89/s38417.bench'), '--random', '100000'), ...FULL);
  expect(ask('info', 'commandstats')).toContain('cmdstat_subscribe');
});

test('a server that fills up while a run waits for a worker is named, and a worker on it can be ended', async (context) => {
  const { worker, run, ask } = await cluster(context);
  const waiting = run('atpg', DESIGN, '--cluster-wait', '5');
  await until(() => ask('info', 'commandstats').includes('cmdstat_zcount'));
  ask('config', 'set', 'maxmemory', '1');
  await expectRefusal(waiting, ...FULL);

  ask('config', 'set', 'maxmemory', '0');
  const idle = worker();
  const log = logOf(idle);
  await until(() => log().includes('Taking work'));
  ask('config', 'set', 'maxmemory', '1');
  await until(() => log().includes('its memory is full'));
  idle.child.kill('SIGTERM');
  expect(await idle).toMatchObject({
    status: 0,
    stderr: expect.stringMatching(/^Taking .*\nRedis takes no .*\n.*\n$/),
  });
});

test('a server that refuses writes for another reason gives its word for it', async (context) => {
  const redis = await cluster(context);
  redis.ask('config', 'set', 'min-replicas-to-write', '1');
  await expectBothRefuse(context, redis, redis.url, 'it refuses commands with NOREPLICAS', "See the server's log");
});

test.for([
  ['16', 'it has no database of that number', 'End the URL with a lower number'],
  ['9'.repeat(30), 'it has no database of that number', 'End the URL with a lower number'],
  ['-1', 'the database in its URL is not a number from 0 up', 'Write redis://HOST:PORT/NUMBER'],
  ['sesame', 'the database in its URL is not a number from 0 up', 'Write redis://HOST:PORT/NUMBER'],
])('database %s is refused', async ([database, cause, remedy], context) => {
  const redis = await cluster(context);
  await expectBothRefuse(context, redis, `${redis.url}/${database}`, cause, remedy);
  expect(redis.ask('dbsize')).toBe('0');
});

test('what is wrong with a certificate is named', async (context) => {
  const redis = await cluster(context);
  const { file, own, issue } = authority(redis);
  const refuses = async (options, trusted, cause, remedy) => {
    const { url } = await front(context, redis, options);
    await expectBothRefuse(context, redis, url('localhost'), cause, remedy, trusted);
  };
  const untrusted = ['its certificate is not signed by a trusted authority', 'Set NODE_EXTRA_CA_CERTS'] as const;
  await refuses(issue('DNS:localhost'), undefined, ...untrusted);
  await refuses(own, undefined, ...untrusted);
  await refuses(issue('DNS:localhost', [2000, 2001]), file, 'its certificate has expired', 'Renew');
  await refuses(issue('DNS:localhost', [2998, 2999]), file, 'its certificate is not valid yet', 'Check');
  await refuses(issue('DNS:queue.example'), file, 'its certificate is for another host name', 'Write the host');
  const strict = { ...issue('DNS:localhost'), requestCert: true };
  await refuses(strict, file, 'it asks for a client certificate, and Tauforge has none', 'Set tls-auth-clients');
  expect(redis.ask('info', 'commandstats'), 'The password was sent.').not.toContain('cmdstat_hello');
});

test('TLS at one end only is named', async (context) => {
  const redis = await cluster(context);
  await expectBothRefuse(
    context,
    redis,
    redis.url.replace('redis:', 'rediss:'),
    'it does not answer in TLS',
    'Give the port',
  );
  const { url } = await front(context, redis, authority(redis).own);
  const plain = url('127.0.0.1').replace('rediss:', 'redis:');
  const remedy = 'If that port is for TLS, write rediss://HOST:PORT.';
  await expectBothRefuse(context, redis, plain, 'it closed the connection without an answer', remedy);
});

test.for([
  ['localhost', 'localhost'],
  ['127.0.0.1', false],
])('with a private authority, a run on %s works and sends the server name %s', async ([host, name], context) => {
  const redis = await cluster(context);
  const { file, issue } = authority(redis);
  const { url, names } = await front(context, redis, issue('DNS:localhost,IP:127.0.0.1'));
  const address = `${url(host)}/15`;
  const log = logOf(start(context, redis, ['worker', '--redis', address, '--threads', '1'], file));
  const words = ['fsim', DESIGN, '--random', '30000', '--cluster', address];
  expect(await start(context, redis, words, file)).toMatchObject({ status: 0, stderr: '' });
  expect(log()).toContain('Working on');
  expect(redis.ask('info', 'keyspace')).toMatch(/^# Keyspace\s+db15:\S+$/);
  // Each end has two connections, of which BullMQ makes one of the worker's.
  expect(names).toEqual([name, name, name, name]);
});
