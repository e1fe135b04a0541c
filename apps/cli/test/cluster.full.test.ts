import { expect, test } from 'vitest';
import { data } from './expected.js';
import { cluster, until } from './redis.js';

const DESIGN = data('iscas89/s15850.bench');

test('two workers, of which one is killed in mid-task, give the files of a local run', async (context) => {
  const { worker, run, replies, ask, tauforge, contents, referee } = await cluster(context);
  const [doomed, survivor] = [worker(), worker()];
  const shared = run('atpg', DESIGN, '--out', 'shared');
  const active = () => ask('eval', "return redis.call('llen', redis.call('keys', '*:active')[1] or '')", '0');
  await until(() => replies() > 0 && active() === '2');
  doomed.child.kill('SIGKILL');
  const { status, stdout, stderr } = await shared;
  expect(status, stderr).toBe(0);
  await tauforge(['atpg', DESIGN, '--threads', '1', '--out', 'local']);
  expect(contents('shared')).toEqual(contents('local'));
  expect(JSON.parse((await referee('shared', '--seconds', '1')).stdout).problems).toBe(0);

  survivor.child.kill('SIGTERM');
  const ended = await survivor;
  expect(ended).toMatchObject({ status: 0, stderr: expect.stringContaining('Working on engine job') });
  expect([stdout, stderr, ended.stderr, ...Object.values(contents('shared'))].join()).not.toContain('sesame');
  expect(ask('keys', '*:setup:*')).toBe('');
});

test('a restarted coordinator repeats no task', async (context) => {
  const { worker, run, replies, finished, tauforge, contents } = await cluster(context);
  const words = ['fsim', DESIGN, '--random', '100000'];
  worker();
  const first = run(...words, '--out', 'first');
  await until(() => replies() >= 3);
  first.child.kill('SIGKILL');
  expect((await run(...words, '--out', 'second')).status).toBe(0);
  expect(finished()).toBe(replies());
  await tauforge([...words, '--threads', '1', '--out', 'local']);
  expect(contents('second')).toEqual(contents('local'));
});

test('what is missing is named, and the password is not', async (context) => {
  const { worker, run, replies, server, url, tauforge } = await cluster(context);
  const fails = async (result, text) => {
    const { status, stderr } = await result;
    expect([status, stderr]).toEqual([2, expect.stringContaining(text)]);
    expect(stderr).not.toContain('sesam');
  };
  await fails(run('atpg', DESIGN, '--cluster-wait', '0'), 'error[no-worker]');
  await fails(tauforge(['worker', '--redis', url.replace('sesame', 'sesam')]), 'the password is missing or wrong');
  await fails(tauforge(['atpg', DESIGN, '--clustr', url]), 'unknown option');
  await fails(tauforge(['atpg', url]), 'error[');

  const lone = worker();
  const cut = run('fsim', DESIGN, '--random', '300000', '--cluster-wait', '4');
  await until(() => replies() > 0);
  server.kill('SIGKILL');
  await fails(cut, 'error[no-redis]');
  await fails(run('atpg', DESIGN), 'the connection was refused');
  lone.child.kill('SIGINT');
  expect(await lone).toMatchObject({ status: 0, stderr: expect.stringContaining('The connection to Redis is lost') });
});
