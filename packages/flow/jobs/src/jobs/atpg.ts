import { generateTests } from '@atpg/stuck-at';
import type { Job, JobResult } from '../command.js';
import type { atpgOptions } from '../options.js';
import { runTests } from '../test-run.js';

export function run(job: Job<typeof atpgOptions>): Promise<JobResult> {
  return runTests(job, (netlist, options) => generateTests(netlist, { ...options, effort: job.options.effort }));
}
