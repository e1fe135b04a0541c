import { Random } from '@core/execution';
import { gradeRandomTests } from '@sim/fault';
import { randomCircuit } from '@tooling/testkit';
import { expect, test } from 'vitest';
import { serveThread, ThreadPool } from '../src/index.js';

const netlist = randomCircuit(new Random(1), { inputs: 12, flipFlops: 10, gates: 400 });

/** Threads that are only message queues. Every job is worth their while. */
function poolOf(count, sent = []) {
  const pool = new ThreadPool(count, (onMessage) => {
    const receive = serveThread((message) => setTimeout(onMessage, 0, structuredClone(message)));
    return { send: (message) => setTimeout(receive, 0, structuredClone(sent[sent.push(message) - 1])), end() {} };
  });
  return Object.assign(pool, { leastSeconds: 0 });
}

test.for([
  { scan: 'full', model: 'stuck-at' },
  { scan: 'none', model: 'stuck-at' },
  { scan: 'none', model: 'transition' },
])('three threads grade %j as one does, and each gets the design once', async (options) => {
  const sent = [];
  const shared = await gradeRandomTests(netlist, 600, { ...options, workers: poolOf(3, sent) });
  expect(shared).toEqual(await gradeRandomTests(netlist, 600, options));
  expect(sent.filter(({ type }) => type === 'open')).toHaveLength(3);
  expect(JSON.stringify(sent)).not.toContain(`"${netlist.names[netlist.inputs[0]]}"`);
});

test('a stopped run keeps what the threads have found', async () => {
  const workers = poolOf(2);
  const { stopped, faults } = await gradeRandomTests(netlist, 2 ** 31 - 1, { workers, timeLimit: 1 });
  expect(stopped).toBe('time-limit');
  expect(faults.test.filter((first) => first >= 0).length).toBeGreaterThan(0);
});

test('a thread that dies, or an unknown service, fails the task', async () => {
  const dying = new ThreadPool(1, (_, onDeath) => ({
    send: () => setTimeout(onDeath, 0, new Error('no memory')),
    end() {},
  }));
  await expect(dying.open({ name: 'grading' }, {}).run({})).rejects.toThrow('no memory');
  await expect(poolOf(1).open({ name: 'other' }, {}).run({})).rejects.toThrow('no service called other');
});

test('a pool without threads is refused, since its tasks would wait for ever', () => {
  expect(() => poolOf(0)).toThrow(RangeError);
});
