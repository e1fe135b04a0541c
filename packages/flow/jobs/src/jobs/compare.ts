import { measureAreas } from '@core/design';
import type { ComparedMethod } from '@flow/report';
import { writeComparisonPage } from '@flow/report/internal';
import { checkFolder, finishAnalysis } from '../analysis.js';
import type { Job, JobResult } from '../command.js';
import { commands } from '../commands.js';
import { isMethod } from '../define.js';
import type { compareOptions } from '../definitions/compare.js';
import { shareTime, type Task } from '../share-time.js';
import { loadSubject, type Subject } from '../subject.js';
import { startBudget } from '../test-run.js';
import { describeVariant, tryVariant } from '../try-variant.js';

type CompareJob = Job<typeof compareOptions>;

const SECONDS_FOR_A_METHOD = 60;
const NO_FLIP_FLOPS = 'A design without flip-flops needs no DFT. Run tauforge atpg on it.';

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
        timeLimit: SECONDS_FOR_A_METHOD,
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
  const { options, host } = job;
  const budget = startBudget(job);
  const subject = await loadSubject(job, options['scan-enable']);
  const { circuit } = subject;
  await checkFolder(job);

  const methods = await shareTime(tasksOf(job, subject), budget);
  const { unit, areas } = measureAreas([circuit.design]);
  const stopped = host.signal?.aborted ? 'interrupted' : methods.some(isOutOfTime) ? 'time-limit' : undefined;
  const details = {
    comparison: { area: { unit, design: areas[0] }, methods },
    hints: circuit.registers.length === 0 ? [NO_FLIP_FLOPS] : undefined,
  };
  return finishAnalysis(job, subject, { stopped, details }, writeComparisonPage);
}
