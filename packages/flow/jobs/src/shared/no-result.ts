import { StoppedError, type Diagnostic } from '@core/diagnostics';
import { FaultStatus, stopReason } from '@core/faults';
import { accessOf } from '@core/patterns';
import { chooseScan, grade, transitionFaults, withWarnings, type TestModel, type TestRun } from '@dft/model';
import type { Host } from '../framework/command.js';
import { warn } from './input.js';

/**
 * The result so far of a method that was stopped before it had changed the design: that design, no test, and every
 * fault aborted. Any other error is thrown again.
 */
export async function withoutTests(
  { host, options }: { host: Host; options: { fault?: string } },
  given: TestModel,
  error: unknown,
): Promise<TestRun> {
  if (!(error instanceof StoppedError)) throw error;
  const { stopped, diagnostic } = error;
  const message = `${diagnostic.message}, so the design is unchanged and has no tests`;
  const warnings: Diagnostic[] = [{ ...diagnostic, severity: 'warning', message }];
  warn(host, warnings);
  const model = await chooseScan(given, 'none');
  const faultModel = options.fault === 'transition' ? transitionFaults() : undefined;
  const run = await grade(model, { ...accessOf(model.circuit.netlist, []), tests: [] }, { faultModel });
  run.faults.status.fill(FaultStatus.Aborted);
  run.faults.reason.fill(stopReason(stopped));
  return withWarnings({ ...run, stopped }, warnings);
}
