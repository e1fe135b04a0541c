import { applyStateOutputs } from '@dft/isg';
import type { Job } from '../../framework/command.js';
import { stateChoice } from '../../shared/options.js';
import { methodJob } from '../../shared/test-run.js';
import type { stateObservableOptions } from './command.js';

export const { run, apply } = methodJob<Job<typeof stateObservableOptions>>((model, shared, job) => {
  const { 'max-cycles': maxCycles, detect, lookahead, patience } = job.options;
  return applyStateOutputs(model, { ...shared, ...stateChoice(job), maxCycles, detect, lookahead, patience });
});
