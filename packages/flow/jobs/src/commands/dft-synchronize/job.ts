import { applySynchronizing } from '@dft/fsm-synthesis';
import type { Job } from '../../framework/command.js';
import { loadUnscanned } from '../../shared/input.js';
import { methodJob } from '../../shared/test-run.js';
import type { synchronizeOptions } from './command.js';

export const { run, apply } = methodJob<Job<typeof synchronizeOptions>>(
  (model, shared, { options }) =>
    applySynchronizing(model, {
      ...shared,
      stateBits: options['state-bits'],
      scanBits: options['scan-bits'],
      endState: options['end-state'],
      reset: !options['no-reset'],
    }),
  { load: loadUnscanned },
);
