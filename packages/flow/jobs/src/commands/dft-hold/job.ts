import { applyHold } from '@dft/hold';
import type { Job } from '../../framework/command.js';
import type { netlistMethodOptions } from '../../shared/options.js';
import { methodJob } from '../../shared/test-run.js';

export const { run, apply } = methodJob<Job<typeof netlistMethodOptions>>(applyHold);
