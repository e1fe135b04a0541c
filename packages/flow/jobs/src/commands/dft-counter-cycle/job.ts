import { applyCounterCycle } from '@dft/fsm-synthesis';
import type { Job } from '../../framework/command.js';
import { methodJob } from '../../shared/test-run.js';
import type { counterOptions } from './command.js';

export const { run, apply } = methodJob<Job<typeof counterOptions>>((model, shared, { options }) =>
  applyCounterCycle(model, { ...shared, form: options.form, reuse: !options['no-reuse'] }),
);
