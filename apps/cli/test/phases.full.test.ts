// Stops each command in each of its phases. A phase is a place in the code that looks at a budget, so a new one is found
// by itself. The clock is moved, and nothing is timed.
import { readFile } from 'node:fs/promises';
import { StoppedError } from '@core/diagnostics';
import { Budget } from '@core/execution';
import { commands } from '@flow/jobs';
import { afterEach, expect, test, vi } from 'vitest';
import { parseCommandLine } from '../src/arguments.js';
import { failingCounters } from './icarus.js';
import { workspace } from './tauforge.js';

const [COUNTER, TRAFFIC, GCD] = [
  'examples/counter4.bench',
  'examples/traffic.kiss2',
  'examples/gcd.v --parameter WIDTH=2',
];

const LINES = [
  `info ${COUNTER}`,
  'diagnose run chip.log chain.log',
  'diagnose run chip.log --distinguish --out further',
  `convert ${COUNTER} machine.kiss2`,
  'atpg examples/alu4.bench',
  'atpg examples/alu4.bench --effort high',
  `atpg ${COUNTER} --scan none`,
  `atpg ${COUNTER} --fault transition`,
  `atpg ${COUNTER} --fault path-delay`,
  `fsim ${COUNTER} --random 2000`,
  `fsim ${COUNTER} --random 2000 --scan none`,
  `fsim ${COUNTER} --random 200 --fault transition`,
  `fsim ${COUNTER} --random 2000 --fault path-delay`,
  `fsim ${COUNTER} --random 200 --fault bridging`,
  'dft scan loops.v',
  'dft scan loops.v --fault transition',
  'dft scan edges.v',
  'dft scan tiny.bench --access jtag',
  'dft scan loops.v --channels 1',
  'dft bist tiny.bench --patterns 16',
  'dft scan edges.v --fault transition',
  'dft scan loops.v --scan acyclic',
  'dft scan loops.v --scan acyclic --fault transition',
  'dft scan loops.v --scan acyclic --fault path-delay',
  ...['hold', 'isg', 'cris', 'direct-load', 'istg', 'state-observable', 'test-points'].map(
    (method) => `dft ${method} ${COUNTER}`,
  ),
  ...['synchronize', 'state-shiftable', 'counter-cycle'].map((method) => `dft ${method} ${TRAFFIC}`),
  `dft isg ${GCD} --controller auto`,
  `dft thru ${GCD}`,
  `dft spc ${GCD}`,
  'compare tiny.bench',
  'analyze structure ring.bench --scan acyclic',
  'analyze testability ring.bench --scan acyclic',
  `analyze false-paths ${GCD}`,
  'export stored cycles.csv.gz',
];

/** Each flip-flop feeds three others, so that choosing which to scan takes a search. */
const RING = Array.from({ length: 11 }, (_, at) => {
  const sources = [1, 3, 4].map((step) => `q${(at + step) % 11}`);
  return `q${at} = DFF(n${at})\nn${at} = XOR(a, ${sources})\n`;
});

const FILES = {
  'ring.bench': `INPUT(a)\nOUTPUT(q0)\n${RING.join('')}`,
  'edges.v': `module edges(input clk, rn, a, b, en, inout pad, output y);
    reg p, q, r;
    wire both = p ^ a;
    always @(posedge clk) p <= a & b | q;
    always @(negedge clk) q <= both;
    always @(posedge clk or negedge rn) if (!rn) r <= 0; else r <= both ^ pad;
    assign y = r & q, pad = en ? r : 1'bz;
  endmodule`,
  'tiny.bench': 'INPUT(a)\nOUTPUT(q)\nq = DFF(n)\nn = NOR(a, q)\n',
  'loops.v': `module loops(input clk, rn, a, b, output y);
    reg p, q, r, s;
    always @(posedge clk) p <= a ^ b;
    always @(posedge clk or negedge rn) if (!rn) q <= 0; else q <= p & ~r | a & q;
    always @(posedge clk) r <= q ^ p;
    always @(posedge clk) s <= r | b;
    assign y = s & p;
  endmodule`,
};

const TIME_LIMIT = 1e6;
const { proceed } = Budget.prototype;
const now = performance.now.bind(performance);

afterEach(() => vi.restoreAllMocks());

/** Runs a command line. At the first look at a budget from the phase `at`, the run is stopped in the way `how`. */
async function run(folder, line, { at, how } = {}) {
  const { command, request } = parseCommandLine(line.split(' '));
  const [stopper, phases] = [new AbortController(), new Set()];
  let [skipped, isStopped, looksSince] = [0, false, 0];
  vi.spyOn(performance, 'now').mockImplementation(() => now() + skipped);
  vi.spyOn(Budget.prototype, 'proceed').mockImplementation(function (progress) {
    const callers = new Error().stack.match(/packages\/\S+\.ts:\d+/g) ?? [];
    const phase = callers.slice(0, /(grading|search|workspace)\.ts/.test(callers[0]) ? 2 : 1).join(' < ');
    phases.add(phase);
    if (isStopped) looksSince++;
    else if (phase === at) {
      isStopped = true;
      if (how === 'interrupted') stopper.abort();
    }
    // After the time limit the clock races on, so that the finishing steps are cut short too.
    if (isStopped && how === 'time-limit') skipped += 1000 * TIME_LIMIT;
    return proceed.call(this, progress);
  });
  const options = { ...request.options, ...('time-limit' in command.options && { 'time-limit': TIME_LIMIT }) };
  const host = { version: '1', signal: stopper.signal, readFile: (path) => readFile(folder.path(path)) };
  const result = await command.run({ ...request, options }, host).catch((error) => {
    if (!(error instanceof StoppedError)) throw error;
    return { report: { stopped: error.stopped } };
  });
  vi.restoreAllMocks();
  return { ...result, phases, isStopped, looksSince, hasLimit: 'time-limit' in command.options };
}

test('every command is stopped', () => {
  expect(commands.map(({ name }) => name).filter((name) => !LINES.some((line) => line.startsWith(`${name} `)))).toEqual(
    [],
  );
});

test.for(LINES)('%s', async (line, context) => {
  const folder = workspace(context);
  if (line.startsWith('diagnose')) await failingCounters(folder, { 'chip.log': 'carry2', 'chain.log': 'q1' });
  for (const [name, text] of Object.entries(FILES)) folder.write(name, text);
  if (line.includes(' stored ')) await folder.tauforge(`dft scan ${COUNTER} --out stored`);
  const whole = await run(folder, line);
  expect(whole.report.stopped).toBeUndefined();
  expect(whole.phases.size > 0 || line.startsWith('info')).toBe(true);
  const judged = new Set();
  for (const [index, at] of [...whole.phases].entries()) {
    const both = whole.hasLimit ? ['interrupted', 'time-limit'] : ['interrupted'];
    for (const how of process.env.TAUFORGE_CORPUS === 'all' ? both : [both[index % both.length]]) {
      const { report, output, isStopped, looksSince } = await run(folder, line, { at, how });
      const where = `${how} at ${at}`;
      expect(isStopped, where).toBe(true);
      // A run may be too near its end to lose anything.
      if (report.stopped === undefined) expect(report, where).toEqual(whole.report);
      else expect(report.stopped, where).toBe(how);
      expect(looksSince, where).toBeLessThan(500);
      const claims = output?.files?.['faults.tsv'] && output.files['faults.tsv'] + output.files['patterns.txt'];
      if (!claims || judged.has(claims) || report.faults.model === 'bridging') continue;
      judged.add(claims);
      for (const [name, text] of Object.entries(output.files)) folder.write(`stopped/${name}`, text);
      const verdict = await folder.referee('stopped', '--subset', '--constrained');
      expect(verdict, `${where}\n${verdict.stdout}`).toMatchObject({ status: 0 });
    }
  }
});
