import { describeKernel } from '@analysis/structure';
import { InputError } from '@core/diagnostics';
import { Budget } from '@core/execution';
import { isFullScan, workingKernel } from './access.js';
import type { FaultModel, TestOptions } from './fault-models/fault-model.js';
import { stuckAtFaults } from './fault-models/stuck-at.js';
import { withLatchStates } from './latch-states.js';
import type { TestModel } from './model.js';
import type { TestRun } from './run.js';
import { decideFaults } from './verdicts/pipeline.js';

export interface FaultModelOptions extends TestOptions {
  /** Default `stuckAtFaults()`. */
  readonly faultModel?: FaultModel;
}

/** A small, complete set of tests for a model as it is reached, and a verdict for every fault. */
export async function generate(model: TestModel, options: FaultModelOptions = {}): Promise<TestRun> {
  const budget = new Budget(options);
  const faultModel: FaultModel = options.faultModel ?? stuckAtFaults();
  const target = faultModel.target?.bind(faultModel);
  if (!target) {
    const message = `${faultModel.name} faults can be graded, but there is no generator for them`;
    throw new InputError({ code: 'not-applicable', message, remedy: 'Generate stuck-at tests, and grade those.' });
  }
  const tested = faultModel.writesLatches ? withLatchStates(model) : model;
  const run = await decideFaults(
    tested,
    faultModel,
    (faults) => target(tested, faults, { ...options, ...budget.remaining }),
    options,
  );
  const structure = isFullScan(tested) ? undefined : describeKernel(run.search?.kernel ?? workingKernel(tested));
  return { ...run, details: { selection: tested.access.selection, structure, ...run.details } };
}
