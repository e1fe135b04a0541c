import { applyDirectLoad } from '@dft/isg';
import type { Job } from '../../framework/command.js';
import type { nonScanOptions } from '../../shared/options.js';
import { methodJob } from '../../shared/test-run.js';

export const { run, apply } = methodJob<Job<typeof nonScanOptions>>(applyDirectLoad);
