import type { Diagnostic, StoppedError } from '@core/diagnostics';
import {
  chooseScan,
  pathDelayFaults,
  transitionFaults,
  withWarnings,
  type TestModel,
  type TestOptions,
  type TestRun,
} from '@dft/model';
import { withoutSearch } from '@dft/model/internal';
import type { Host } from '../framework/command.js';
import { warn } from './input.js';

/**
 * The result so far of a method that was stopped before it had changed the design: that design, no test, and every
 * fault aborted.
 */
export async function unfinishedRun(
  { host, options }: { host: Host; options: { fault?: string; seed: number } },
  given: TestModel,
  error: StoppedError,
  shared: TestOptions,
): Promise<TestRun> {
  const { stopped, diagnostic } = error;
  const message = `${diagnostic.message}, so the design is unchanged and has no tests`;
  const warnings: Diagnostic[] = [{ ...diagnostic, severity: 'warning', message }];
  warn(host, warnings);
  const model = await chooseScan(given, 'none');
  const faultModel =
    options.fault === 'transition'
      ? transitionFaults()
      : options.fault === 'path-delay'
        ? pathDelayFaults()
        : undefined;
  return withWarnings(await withoutSearch(model, stopped, { ...shared, faultModel }), warnings);
}
