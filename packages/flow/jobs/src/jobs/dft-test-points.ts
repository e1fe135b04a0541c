import type { RunOptions } from '@core/diagnostics';
import { Budget } from '@core/diagnostics/internal';
import { insertTestPoints } from '@dft/test-points';
import type { Job, JobResult } from '../command.js';
import type { testPointOptions } from '../definitions/dft-test-points.js';
import { chooseVerdicts } from '../fault-choice.js';
import { readText, warn } from '../input.js';
import { readNetList } from '../net-list.js';
import { chainedFlipFlops, chooseScan, forSelection } from '../scan-choice.js';
import { usageError } from '../schema.js';
import { namedConstraints, unscannedProtocol, type Subject } from '../subject.js';
import { isBelow, measureOutcome, runTests, type TestOutcome } from '../test-run.js';

type TestPointJob = Job<typeof testPointOptions>;

const NOT_MET = 'The target is not met. Allow more points or more time, or raise --effort.';

export async function apply(job: TestPointJob, subject: Subject, run: RunOptions): Promise<TestOutcome> {
  const budget = new Budget(run);
  const { host, options } = job;
  const { circuit, library } = subject;
  const avoid = options.avoid && readNetList(await readText(host, options.avoid), options.avoid, circuit.design);
  const { scanned, selection } = await chooseScan(job, subject, options.scan, forSelection(run));
  const chained = chainedFlipFlops(subject);
  if (scanned.length > 0 && chained.length > 0 && chained.join() !== scanned.join())
    throw usageError(`${circuit.design.name} has chains through other flip-flops`, 'Use --scan existing, or none.');

  const target = options['target-coverage'];
  const { trace, ...result } = await chooseVerdicts(job, () =>
    insertTestPoints(circuit, {
      ...budget.remaining,
      effort: options.effort,
      clocks: options.clock,
      constraints: namedConstraints(subject),
      library,
      scanned,
      trace: scanned.length > 0 ? subject.trace : undefined,
      points: options.points,
      targetCoverage: target === undefined ? undefined : target / 100,
      select: options.select,
      avoid: avoid || undefined,
      maxDepth: options['max-depth'],
      partialReset: options['partial-reset'],
    }),
  );
  warn(host, result.warnings);
  const outcome = { ...result, protocol: scanned.length > 0 ? trace.protocol : unscannedProtocol(result.circuit) };
  const hints = isBelow(measureOutcome(outcome).coverage.fault, target ?? 0) ? [NOT_MET] : undefined;
  return { ...outcome, details: { ...result.details, selection, hints } };
}

export function run(job: TestPointJob): Promise<JobResult> {
  return runTests(job, apply);
}
