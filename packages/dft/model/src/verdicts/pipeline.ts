import { constraintsOf, measureOverhead } from '@core/design';
import { usableFlipFlops } from '../access.js';
import type { FaultModel, Findings, TestOptions } from '../fault-models/fault-model.js';
import type { TestModel } from '../model.js';
import type { TestRun } from '../run.js';
import { assignBlame } from './blame.js';

export interface VerdictOptions extends TestOptions {
  /** Whether to name the held pin or the unknown value behind each constrained fault. Default true. */
  readonly causes?: boolean;
}

/**
 * The one way to a verdict. The fault model lists the faults, `search` makes or simulates tests for them, the fault
 * model corrects what the cycle-level netlist gets wrong, and each constrained fault is given its cause. `generate` and
 * `grade` are the usual searches. Any other must set `detected` only by simulating its final tests on the model's
 * circuit, and `untestable` only by a proof.
 */
export async function decideFaults<Faults>(
  model: TestModel,
  faultModel: FaultModel<Faults>,
  search: (faults: Faults) => Promise<Findings>,
  options: VerdictOptions = {},
): Promise<TestRun> {
  const { circuit, source, access } = model;
  const wanted = faultModel.list(model, options);
  const found = await (faultModel.correct?.(model, wanted, search, options) ?? search(wanted));
  // A delay test also holds the scan enable and some clocks, which cost far more than the test mode that is near them.
  const spared = faultModel.needsFastCycles ? circuit.design.testModePin : undefined;
  const held = new Map([...constraintsOf(circuit)].filter(([net]) => circuit.netlist.names[net] !== spared));
  const blame =
    options.causes === false ? undefined : assignBlame(circuit, new Set(usableFlipFlops(model)), held, found.faults);
  const isChanged = circuit.design !== source.circuit.design;
  return {
    ...found,
    model,
    faultModel,
    faults: blame ? { ...found.faults, causes: blame.causes } : found.faults,
    stopped: found.stopped ?? access.stopped,
    unknowns: blame?.unknowns ?? [],
    overhead: isChanged ? measureOverhead(source.circuit.design, circuit.design) : { area: 0, pins: 0 },
    details: found.details ?? {},
    sections: found.sections ?? [],
    warnings: [...model.warnings, ...(found.warnings ?? [])],
  };
}
