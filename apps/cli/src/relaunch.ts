// Node reserves 10 GB of addresses around every WebAssembly memory, to catch a stray access by its trap. Under a limit
// on addresses, as `ulimit -v` sets, it must check each access instead, and that can be chosen only when it starts.
import { addressLimit } from './address-limit.js';
import type { ExitStatus } from './exit-status.js';
import { printError } from './terminal.js';

const FLAG = '--disable-wasm-trap-handler';
/** The start of what Node prints when it cannot go on. */
const CRASH = /^(<--- (Last few GCs|JS stacktrace)|#$|# |FATAL ERROR|terminate called|----- Native stack)/;
const NO_MEMORY = /out of memory|OOM|bad_alloc|allocation failed|failed to reserve|uv_thread_create/i;

export function needsRelaunch(): boolean {
  return !process.execArgv.includes(FLAG) && addressLimit() < Infinity;
}

/** A shell hands on `<(…)` as an open file, which the new process needs under the same number. */
function openFiles(): ('ignore' | number)[] {
  const numbers = process.argv.flatMap(
    (word) => /\/(?:dev|proc\/self)\/fd\/(\d{1,3})$/.exec(word)?.slice(1).map(Number) ?? [],
  );
  const all = Array.from({ length: Math.max(2, ...numbers) + 1 }, (_, fd) => (numbers.includes(fd) ? fd : 'ignore'));
  return all.slice(3);
}

/** Runs the command again in a Node that reserves less, and tells in plain words if that dies for lack of memory. */
export async function relaunch(): Promise<ExitStatus> {
  const [{ spawn }, { createInterface }, { constants }] = await Promise.all([
    import('node:child_process'),
    import('node:readline'),
    import('node:os'),
  ]);
  const child = spawn(process.execPath, [FLAG, ...process.execArgv, ...process.argv.slice(1)], {
    stdio: ['inherit', 'inherit', process.stderr.isTTY ? 'inherit' : 'pipe', ...openFiles()],
    // The C library would reserve 64 MB for each thread.
    env: { MALLOC_ARENA_MAX: '2', ...process.env },
  });
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP'] as const) process.on(signal, () => child.kill(signal));
  const crash: string[] = [];
  if (child.stderr) {
    createInterface(child.stderr).on('line', (line) => {
      if (crash.length > 0 || CRASH.test(line)) crash.push(line);
      else if (line !== '') printError(line);
    });
  }
  const [status, signal] = await new Promise<[number | null, NodeJS.Signals | null]>((resolve, reject) =>
    child.on('error', reject).on('close', (...end) => resolve(end)),
  );
  const hasAborted = signal === 'SIGABRT' || signal === 'SIGTRAP';
  if (hasAborted && (!child.stderr || NO_MEMORY.test(crash.join('\n')))) {
    const { OUT_OF_MEMORY } = await import('./failure.js');
    printError(OUT_OF_MEMORY.text);
    return OUT_OF_MEMORY.status;
  }
  crash.forEach(printError);
  return status ?? 128 + (signal ? constants.signals[signal] : 0);
}
