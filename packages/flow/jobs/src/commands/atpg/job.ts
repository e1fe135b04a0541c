import { usageError } from '@core/diagnostics';
import { Budget } from '@core/execution';
import { generate, withWarnings, type TestModel } from '@dft/model';
import { SELECTION_SHARE } from '@dft/model/internal';
import type { Job } from '../../framework/command.js';
import { checkFaultOptions, generatingFaultModel } from '../../shared/fault-models.js';
import { loadModel, resetOf, withScanOption } from '../../shared/input.js';
import { methodJob } from '../../shared/test-run.js';
import type { atpgOptions } from './command.js';
import { chooseFalsePaths } from './false-paths.js';

type AtpgJob = Job<typeof atpgOptions>;

function check(job: AtpgJob): void {
  checkFaultOptions(job);
  if (job.options['state-register'] && job.options['false-paths'] === undefined)
    throw usageError('--state-register is for finding false paths', 'Leave it out, or pass --false-paths.');
  if (resetOf(job) && job.options['false-paths'] !== 'find')
    throw usageError('--reset is for finding false paths', 'Leave it out, or pass --false-paths find.');
}

function load(job: AtpgJob): Promise<TestModel> {
  const { 'state-register': stateRegisters, 'false-paths': falsePaths } = job.options;
  return loadModel(job, falsePaths === undefined ? undefined : { stateRegisters });
}

export const { run, apply } = methodJob<AtpgJob>(
  async (given, shared, job) => {
    const budget = new Budget(shared);
    const model = await withScanOption(job, given, 'full', { ...budget.share(SELECTION_SHARE), effort: shared.effort });
    const { warnings, ...avoiding } = await chooseFalsePaths(job, model, budget.remaining);
    const faultModel = await generatingFaultModel(job, avoiding);
    return withWarnings(await generate(model, { ...shared, ...budget.remaining, faultModel }), warnings);
  },
  { check, load },
);
