import { Worker } from 'node:worker_threads';

const MOST_BYTES = 2 ** 16;

// A reader that hangs blocks its thread, so another has to tell of it and end the process.
const WATCH = `
const { writeSync } = require('node:fs');
const { state, note, seconds, bytes } = require('node:worker_threads').workerData;
let [seen, since] = [0, Date.now()];
setInterval(() => {
  if (Atomics.load(state, 0) !== seen) [seen, since] = [Atomics.load(state, 0), Date.now()];
  const cause = Date.now() - since > 1000 * seconds ? 'hangs' : process.memoryUsage.rss() > bytes ? 'fills the memory' : '';
  if (!cause) return;
  writeSync(2, 'This input ' + cause + '. ' + Buffer.from(note.slice(0, state[1])) + '\\n');
  process.kill(process.pid, 'SIGKILL');
}, 200);`;

/** Ends the process, with the latest description, if `begin` is not called for so long or the memory grows so far. */
export function startWatchdog(seconds, bytes) {
  const state = new Int32Array(new SharedArrayBuffer(8));
  const note = new Uint8Array(new SharedArrayBuffer(MOST_BYTES));
  const worker = new Worker(WATCH, { eval: true, execArgv: [], workerData: { state, note, seconds, bytes } });
  return {
    begin(description) {
      state[1] = Buffer.from(note.buffer).write(description);
      Atomics.add(state, 0, 1);
    },
    stop: () => worker.terminate(),
  };
}
