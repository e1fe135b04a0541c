import { describeKernel } from '@analysis/structure';
import { InputError } from '@core/diagnostics';
import { Budget, type StopReason } from '@core/execution';
import { FaultStatus, stopReason } from '@core/faults';
import { accessOf } from '@core/patterns';
import { isFullScan, workingKernel } from './access.js';
import type { FaultModel, FaultModelOptions } from './fault-models/fault-model.js';
import { stuckAtFaults } from './fault-models/stuck-at.js';
import { grade } from './grade.js';
import { withLatchStates } from './latch-states.js';
import type { TestModel } from './model.js';
import type { TestRun } from './run.js';
import { decideFaults } from './verdicts/pipeline.js';

/** The result of a run that was stopped before its search: no test, and every fault aborted. */
export async function withoutSearch(
  model: TestModel,
  stopped: StopReason,
  options: FaultModelOptions,
): Promise<TestRun> {
  const none = { ...accessOf(model.circuit.netlist, model.access.scanned), tests: [] };
  const run = await grade(model, none, { ...options, timeLimit: 0 });
  run.faults.status.fill(FaultStatus.Aborted);
  run.faults.reason.fill(stopReason(stopped));
  return { ...run, mismatches: undefined, stopped };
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
  if (model.access.trace.protocol.jtag) {
    const message = 'tests through a JTAG port are made together with the port';
    throw new InputError({
      code: 'not-applicable',
      message,
      remedy: 'Run "tauforge dft scan --access jtag" on the source.',
    });
  }
  const tested = faultModel.writesLatches ? withLatchStates(model) : model;
  // The models of a selected kernel take long to build, and no search would follow.
  if (tested.access.selection && !isFullScan(tested)) await budget.proceed();
  const run = await (budget.stopped
    ? withoutSearch(tested, budget.stopped, { ...options, faultModel })
    : decideFaults(
        tested,
        faultModel,
        (faults) => target(tested, faults, { ...options, ...budget.remaining }),
        options,
      ));
  const structure = isFullScan(tested) ? undefined : describeKernel(run.search?.kernel ?? workingKernel(tested));
  return { ...run, details: { selection: tested.access.selection, structure, ...run.details } };
}
