import { applyCris } from '@dft/isg';
import type { Job } from '../../framework/command.js';
import { stateChoice } from '../../shared/options.js';
import { methodJob } from '../../shared/test-run.js';
import type { crisOptions } from './command.js';

const TECHNIQUES = { 1: 1, 2: 2, 3: 3 } as const;

export const { run, apply } = methodJob<Job<typeof crisOptions>>((model, shared, job) =>
  applyCris(model, {
    ...shared,
    ...stateChoice(job),
    stateReduction: !job.options['no-state-reduction'],
    technique: TECHNIQUES[job.options.technique],
  }),
);
