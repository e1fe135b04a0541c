import { applyIstg } from '@dft/isg';
import type { Job } from '../../framework/command.js';
import { stateChoice } from '../../shared/options.js';
import { methodJob } from '../../shared/test-run.js';
import type { istgOptions } from './command.js';

const STRATEGIES = { 1: 1, 2: 2 } as const;

export const { run, apply } = methodJob<Job<typeof istgOptions>>((model, shared, job) => {
  const { strategy, 'no-share-inputs': ownPins, 'valid-only': validOnly } = job.options;
  return applyIstg(model, {
    ...shared,
    ...stateChoice(job),
    strategy: strategy && STRATEGIES[strategy],
    shareInputs: !ownPins,
    validOnly,
  });
});
