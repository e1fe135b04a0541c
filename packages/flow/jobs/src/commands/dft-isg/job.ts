import { applyIsg } from '@dft/isg';
import type { Job } from '../../framework/command.js';
import { stateChoice } from '../../shared/options.js';
import { methodJob } from '../../shared/test-run.js';
import type { isgOptions } from './command.js';

export const { run, apply } = methodJob<Job<typeof isgOptions>>((model, shared, job) =>
  applyIsg(model, {
    ...shared,
    ...stateChoice(job),
    stateReduction: !job.options['no-state-reduction'],
    observe: job.options.observe,
    shareInputs: !job.options['no-share-inputs'],
  }),
);
