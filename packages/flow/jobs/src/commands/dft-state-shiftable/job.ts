import { applyStateShifting } from '@dft/fsm-synthesis';
import type { Job } from '../../framework/command.js';
import { strayOption } from '../../framework/schema.js';
import { pathChoice } from '../../shared/fault-models.js';
import { methodJob } from '../../shared/test-run.js';
import type { shiftableOptions } from './command.js';

function check({ options }: Job<typeof shiftableOptions>): void {
  const others = options.fault === 'path-delay' ? (['faults'] as const) : (['paths', 'sensitize', 'delays'] as const);
  const stray = others.find((option) => options[option] !== undefined);
  if (stray) throw strayOption(stray, options.fault, 'path-delay');
}

export const { run, apply } = methodJob<Job<typeof shiftableOptions>>(
  async (model, shared, job) => {
    const { form, fault, 'no-reuse': addsColumns } = job.options;
    return applyStateShifting(model, { ...shared, ...(await pathChoice(job)), form, fault, reuse: !addsColumns });
  },
  { check },
);
