import { Budget, type RunOptions } from '@core/diagnostics';
import type { Netlist } from '@core/netlist';
import type { TestSet } from '@core/patterns';
import { isNativePatterns, readPatterns, readRows } from '@io/patterns';
import { gradeRandomTests, gradeTests, simulateTests } from '@sim/fault';
import type { Job, JobResult } from '../command.js';
import { readText, warn } from '../input.js';
import type { fsimOptions } from '../options.js';
import { usageError } from '../schema.js';
import { runTests, type TestOutcome } from '../test-run.js';

type FsimJob = Job<typeof fsimOptions>;

export function run(job: FsimJob): Promise<JobResult> {
  const { random, scan = 'full' } = job.options;
  if (job.arguments.length > 1 === (random !== undefined))
    throw usageError('fsim needs either PATTERNS or --random', 'Give a pattern file or --random N, but not both.');
  return runTests(job, (netlist, options) =>
    random === undefined ? gradeFile(job, netlist, options) : gradeRandomTests(netlist, random, { ...options, scan }),
  );
}

async function gradeFile(
  { arguments: [, path], options: { scan }, host }: FsimJob,
  netlist: Netlist,
  options: RunOptions,
): Promise<TestOutcome> {
  const budget = new Budget(options);
  const text = await readText(host, path);
  if (isNativePatterns(text)) {
    const tests = readPatterns(text, path, netlist);
    if (scan) checkScan(netlist, tests, scan);
    return gradeTests(netlist, tests, budget.remaining);
  }
  const { tests, hasResponses, warnings } = readRows(text, path, netlist, scan ?? 'full');
  warn(host, warnings);
  const complete = hasResponses ? tests : simulateTests(netlist, tests);
  return { ...(await gradeTests(netlist, complete, budget.remaining)), warnings };
}

function checkScan({ flipFlops }: Netlist, tests: TestSet, scan: 'full' | 'none'): void {
  if (tests.scan.length === (scan === 'full' ? flipFlops.length : 0)) return;
  const message = `--scan ${scan} contradicts the patterns, which scan ${tests.scan.length} of ${flipFlops.length} flip-flops`;
  throw usageError(message, 'Leave out --scan: a patterns.txt says what it scans.');
}
