import { usageError } from '@core/diagnostics';
import { applyScan } from '@dft/scan';
import type { Job } from '../../framework/command.js';
import { checkFaultOptions, generatingFaultModel } from '../../shared/fault-models.js';
import { loadUnscanned, readSource, scanGoal } from '../../shared/input.js';
import { methodJob } from '../../shared/test-run.js';
import type { scanOptions } from './command.js';

export const { run, apply } = methodJob<Job<typeof scanOptions>>(
  async (model, shared, job) => {
    const { host, options } = job;
    const scan = await scanGoal(host, options.scan);
    if (scan === 'none' || scan === 'existing')
      throw usageError(`--scan ${scan} leaves dft scan nothing to insert`, `Run tauforge atpg with --scan ${scan}.`);
    const listed = options['enhanced-list'];
    return applyScan(model, {
      ...shared,
      scan,
      chains: options.chains,
      enable: options['scan-enable'],
      input: options['scan-in'],
      output: options['scan-out'],
      enhanced: listed === undefined ? options.enhanced : await readSource(host, listed),
      faultModel: await generatingFaultModel(job),
    });
  },
  { check: checkFaultOptions, load: loadUnscanned },
);
