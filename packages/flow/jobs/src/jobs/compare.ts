import { measureAreas } from '@core/design';
import type { ComparedMethod } from '@flow/report';
import { createReport, describeSize, writeComparisonPage, writeReport } from '@flow/report/internal';
import { isMethod, type Job, type JobResult } from '../command.js';
import { commands } from '../commands.js';
import type { compareOptions } from '../definitions/compare.js';
import { shareTime, type Task } from '../share-time.js';
import { loadSubject, type Subject } from '../subject.js';
import { startBudget } from '../test-run.js';
import { describeVariant, tryVariant } from '../try-variant.js';

type CompareJob = Job<typeof compareOptions>;

const SECONDS_FOR_A_METHOD = 60;

function isOutOfTime({ status }: ComparedMethod): boolean {
  return status === 'time-limit' || status === 'not-run';
}

function tasksOf(job: CompareJob, subject: Subject): Task<ComparedMethod>[] {
  const kind = subject.trace.protocol.chains.length > 0 ? 'chains' : 'no-chains';
  const refusals = new Map<string | undefined, string>();
  return commands.filter(isMethod).flatMap((method) =>
    method.variants
      .filter(({ onlyFor = kind, faultModels }) => onlyFor === kind && faultModels.includes(job.options.fault))
      .map((variant): Task<ComparedMethod> => ({
        timeLimit: variant.timeLimit ?? SECONDS_FOR_A_METHOD,
        async run(seconds) {
          const reason = refusals.get(variant.refusesWith);
          const result: ComparedMethod =
            reason === undefined
              ? await tryVariant(job, subject, method, variant, seconds)
              : { ...describeVariant(method, variant), status: 'not-applicable', reason };
          if (result.status === 'not-applicable') refusals.set(variant.name, result.reason);
          return { result, outOfTime: isOutOfTime(result) };
        },
      })),
  );
}

export async function run(job: CompareJob): Promise<JobResult> {
  const { options, host, origin } = job;
  const budget = startBudget(job);
  const subject = await loadSubject(job, options['scan-enable']);
  const { circuit, warnings } = subject;
  if (options.out !== undefined) await host.checkDestination?.({ kind: 'folder', path: options.out });

  const methods = await shareTime(tasksOf(job, subject), budget);
  const { unit, areas } = measureAreas([circuit.design]);
  const report = createReport({
    ...origin,
    design: describeSize(circuit),
    stopped: host.signal?.aborted ? 'interrupted' : methods.some(isOutOfTime) ? 'time-limit' : undefined,
    warnings,
    details: {
      comparison: { area: { unit, design: areas[0] }, methods },
      hints:
        circuit.registers.length === 0
          ? ['A design without flip-flops needs no DFT. Run tauforge atpg on it.']
          : undefined,
    },
    files: ['report.json', 'report.html'],
  });
  if (options.out === undefined) return { report, failures: [] };
  const files = { 'report.json': writeReport(report), 'report.html': writeComparisonPage(report) };
  return { report, output: { kind: 'folder', path: options.out, files }, failures: [] };
}
