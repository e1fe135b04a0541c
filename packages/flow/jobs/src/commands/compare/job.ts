import { measureAreas } from '@core/design';
import { InputError } from '@core/diagnostics';
import type { Budget, RunOptions } from '@core/execution';
import { findControllers } from '@dft/isg';
import type { TestModel } from '@dft/model';
import type { ComparedMethod } from '@flow/report';
import { writeComparisonPage } from '@flow/report/internal';
import type { Job, JobResult } from '../../framework/command.js';
import type { Method } from '../../framework/define.js';
import { checkFolder, finishAnalysis } from '../../shared/analysis.js';
import { startBudget } from '../../shared/budget.js';
import { loadModel } from '../../shared/input.js';
import type { compareOptions } from './command.js';
import { shareTime, type Task } from './share-time.js';
import { describeVariant, tryVariant } from './try-variant.js';

type CompareJob = Job<typeof compareOptions>;

const SECONDS_FOR_A_METHOD = 60;
const NO_FLIP_FLOPS = 'A design without flip-flops needs no DFT. Run tauforge atpg on it.';

function isOutOfTime({ status }: ComparedMethod): boolean {
  return status === 'time-limit' || status === 'not-run';
}

/** Whether a design has a state machine, and other flip-flops too. */
async function hasDatapath(model: TestModel, run: RunOptions): Promise<boolean> {
  const found = await findControllers(model, run).catch((error: unknown) => {
    if (error instanceof InputError) return [];
    throw error;
  });
  return found.length > 0 && found.flatMap(({ flipFlops }) => flipFlops).length < model.circuit.registers.length;
}

async function tasksOf(
  job: CompareJob,
  model: TestModel,
  methods: readonly Method[],
  budget: Budget,
): Promise<Task<ComparedMethod>[]> {
  const hasChains = model.access.trace.protocol.chains.length > 0;
  const kinds = hasChains
    ? ['chains']
    : ['no-chains', ...((await hasDatapath(model, budget.quietly)) ? ['datapath'] : [])];
  const refusals = new Map<string | undefined, string>();
  return methods.flatMap((method) =>
    method.variants
      .filter(
        ({ onlyFor = kinds[0], faultModels }) => kinds.includes(onlyFor) && faultModels.includes(job.options.fault),
      )
      .map((variant): Task<ComparedMethod> => ({
        timeLimit: SECONDS_FOR_A_METHOD,
        async run(seconds) {
          const reason = refusals.get(variant.refusesWith);
          const result: ComparedMethod =
            reason === undefined
              ? await tryVariant(job, model, method, variant, seconds)
              : { ...describeVariant(method, variant), status: 'not-applicable', reason };
          if (result.status === 'not-applicable') refusals.set(variant.name, result.reason);
          return { result, outOfTime: isOutOfTime(result) };
        },
      })),
  );
}

export async function compareMethods(job: CompareJob, candidates: readonly Method[]): Promise<JobResult> {
  const { host } = job;
  const budget = startBudget(job);
  const model = await loadModel(job);
  const { circuit } = model;
  await checkFolder(job);

  const methods = await shareTime(await tasksOf(job, model, candidates, budget), budget);
  const { unit, areas } = measureAreas([circuit.design]);
  const stopped = host.signal?.aborted ? 'interrupted' : methods.some(isOutOfTime) ? 'time-limit' : undefined;
  const details = {
    comparison: { area: { unit, design: areas[0] }, methods },
    hints: circuit.registers.length === 0 ? [NO_FLIP_FLOPS] : undefined,
  };
  return finishAnalysis(job, model, { stopped, details }, writeComparisonPage);
}
