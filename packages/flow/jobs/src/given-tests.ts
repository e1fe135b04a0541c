// The tests that `fsim` is given in a file.
import type { Diagnostic } from '@core/diagnostics';
import type { Netlist } from '@core/netlist';
import { accessOf, type TestSet } from '@core/patterns';
import { readPatterns, readAtalantaPatterns, readStil, readVcd } from '@io/patterns';
import { isNativePatterns, isStil, isVcd } from '@io/patterns/internal';
import { simulateTests } from '@sim/fault';
import type { Job } from './command.js';
import { readText, warn } from './input.js';
import type { fsimOptions } from './definitions/fsim.js';
import { usageError } from './schema.js';
import { type Subject } from './subject.js';

type FsimJob = Job<typeof fsimOptions>;

export const NO_VCD = 'Leave out --vcd-scope and --vcd-clock.';
const NO_FAST_CYCLE: Diagnostic = {
  severity: 'warning',
  code: 'no-fast-cycle',
  message: 'no test has a fast cycle after its first, so none can detect a delay fault',
  remedy: 'Mark cycles as "fast" in patterns.txt, or pass --scan none if rows of bits are one sequence.',
};

/** A sequence without scan is taken to run at the rated clock throughout. */
function atSpeed(set: TestSet): TestSet {
  if (set.scan.length > 0) return set;
  return { ...set, tests: set.tests.map((test) => test.map((cycle) => ({ ...cycle, fast: true }))) };
}

async function readFile(
  { arguments: [path], options: { scan, 'vcd-scope': scope, 'vcd-clock': clock }, host }: FsimJob,
  { circuit, trace }: Subject,
): Promise<{ tests: TestSet; warnings: readonly Diagnostic[]; isUntimed?: boolean }> {
  const { netlist } = circuit;
  const text = await readText(host, path);
  if (isVcd(text)) {
    const { tests, hasResponses } = readVcd(text, path, circuit, trace.protocol, { scope, clock });
    if (scan) checkScan(netlist, tests, scan);
    return { tests: hasResponses ? tests : withEveryOutput(netlist, tests), warnings: [], isUntimed: true };
  }
  if ((scope ?? clock) !== undefined) throw usageError(`${path} is no VCD file`, NO_VCD);
  if (isNativePatterns(text) || isStil(text)) {
    const read = isStil(text)
      ? readStil(text, path, circuit, trace.protocol)
      : { tests: readPatterns(text, path, netlist), warnings: [] };
    if (scan) checkScan(netlist, read.tests, scan);
    return read;
  }
  const { tests, hasResponses, warnings } = readAtalantaPatterns(text, path, netlist, scan ?? 'full');
  return { tests: hasResponses ? tests : simulateTests(netlist, tests), warnings, isUntimed: true };
}

function withEveryOutput(netlist: Netlist, tests: TestSet): TestSet {
  const { outputs } = accessOf(netlist);
  const unknown = 'X'.repeat(outputs.length);
  const widened = tests.tests.map((cycles) => cycles.map((cycle) => ({ ...cycle, outputs: unknown })));
  return simulateTests(netlist, { ...tests, outputs, tests: widened });
}

function checkScan({ flipFlops }: Netlist, tests: TestSet, scan: 'full' | 'none'): void {
  if (tests.scan.length === (scan === 'full' ? flipFlops.length : 0)) return;
  const message = `--scan ${scan} contradicts the patterns, which scan ${tests.scan.length} of ${flipFlops.length} flip-flops`;
  throw usageError(message, 'Leave out --scan: this file says what it scans.');
}

/** Reads a pattern file of any format, and passes the warnings on to the host. `isDelay` says that it needs fast cycles. */
export async function readTests(
  job: FsimJob,
  subject: Subject,
  isDelay: boolean,
): Promise<{ tests: TestSet; warnings: Diagnostic[] }> {
  const read = await readFile(job, subject);
  const tests = isDelay && read.isUntimed ? atSpeed(read.tests) : read.tests;
  const launches = tests.tests.some((test) => test.slice(1).some(({ fast }) => fast));
  const warnings = [...read.warnings, ...(isDelay && !launches ? [NO_FAST_CYCLE] : [])];
  warn(job.host, warnings);
  return { tests, warnings };
}
