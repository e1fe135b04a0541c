// A test of the logic loads the port's flip-flops as if by magic, and so says nothing of faults that break the port. Those
// are credited only to sequences at the pins: the port's own tests, or the tester's whole sequence.
import { Budget } from '@core/execution';
import { FaultPart, FaultReason, FaultStatus, selectFaults, stopReason, type GradedFaults } from '@core/faults';
import { isPortTest, type JtagPort, type Test, type TestSet } from '@core/patterns';
import { logicChain } from '@io/patterns/internal';
import type { FaultModel, Findings, TestOptions } from '../fault-models/fault-model.js';
import type { LineFaults } from '../fault-models/line-faults.js';
import { withLatchStates } from '../latch-states.js';
import { changeModel, type TestModel } from '../model.js';
import { withdraw } from '../verdicts/credit.js';
import { sortFaults } from './port-faults.js';
import { shownByWholeSequence } from './whole-sequence.js';

/** Some of the tests, by their indices, and what they show. */
interface Part extends Findings {
  readonly indices: readonly number[];
}

const isShown = ({ status }: GradedFaults, index: number): boolean =>
  status[index] === FaultStatus.Detected || status[index] === FaultStatus.Implied;

/** The model in which latches keep their values from one cycle of a test to the next, unless the chain shifts between those. */
export function withPortLatches(model: TestModel, { scan, tests }: TestSet): TestModel {
  const { chains, jtag } = model.access.trace.protocol;
  const shifted = new Set(jtag && logicChain(chains[0], jtag).cells.map(({ name }) => name));
  const isShifted = (values: string): boolean =>
    scan.some((name, column) => /[01]/.test(values[column]) && shifted.has(name));
  const scans = (test: Test): boolean =>
    test.slice(1).some(({ load }, before) => isShifted(load) || isShifted(test[before].capture));
  if (!model.circuit.latches?.length || tests.some((test) => !isPortTest(test) && scans(test))) return model;
  return withLatchStates(model, model.circuit.netlist.flipFlops.length);
}

async function gradePart(
  model: TestModel,
  faultModel: FaultModel,
  wanted: LineFaults,
  set: TestSet,
  indices: readonly number[],
  options: TestOptions,
): Promise<Part> {
  const tests = { ...set, tests: indices.map((index) => set.tests[index]) };
  const simulate = (faults: unknown): Promise<Findings> => faultModel.grade(model, faults, tests, options);
  const found = await (faultModel.correct?.(model, wanted, simulate, options) ?? simulate(wanted));
  found.faults.test.forEach((test, index, all) => (all[index] = indices[test] ?? -1));
  const mismatches = found.mismatches?.map((each) => ({ ...each, test: indices[each.test] }));
  return { ...found, mismatches, indices };
}

/** The verdicts on stuck-at faults of a design that is tested through a JTAG port. */
export async function gradeThroughPort(
  model: TestModel,
  jtag: JtagPort,
  faultModel: FaultModel,
  wanted: LineFaults,
  set: TestSet,
  options: TestOptions,
): Promise<Findings> {
  const budget = new Budget(options);
  const { circuit, access } = model;
  const all = [...wanted.faults.keys()];
  const [ofPort, ofLogic] = [true, false].map((own) =>
    [...set.tests.keys()].filter((at) => isPortTest(set.tests[at]) === own),
  );
  const owners = sortFaults(circuit, wanted.list, jtag);
  const logic = await gradePart(model, faultModel, wanted, set, ofLogic, { ...options, ...budget.remaining });
  const { faults, list } = logic;

  const open = all.filter((index) => owners[index] === 'transport' || !isShown(faults, index));
  const subset = selectFaults(wanted.list, open);
  const atPins = changeModel(model, { access: { ...access, usesChains: false } });
  const port = await gradePart(atPins, faultModel, { list: subset, faults: subset.faults }, set, ofPort, {
    ...options,
    ...budget.remaining,
  });
  const tests = [...set.tests];
  for (const part of [logic, port]) part.indices.forEach((index, at) => (tests[index] = part.tests.tests[at]));
  const listed = list.faults.slice();
  const doubted = open.filter((index, at) => {
    if (!isShown(port.faults, at)) return owners[index] !== 'logic' || faults.reason[index] === FaultReason.Shifting;
    for (const column of ['faults', 'status', 'reason', 'test'] as const)
      faults[column][index] = port.faults[column][at];
    if (faults.cycle) faults.cycle[index] = port.faults.cycle?.[at] ?? -1;
    listed[index] = port.list.faults[at];
    return false;
  });

  const checked = { ...set, tests };
  const shown = await shownByWholeSequence(
    circuit,
    checked,
    { ...access.trace.protocol, jtag },
    wanted.list,
    doubted,
    budget,
  );
  const stopped = logic.stopped ?? port.stopped ?? budget.stopped;
  for (const index of doubted) {
    if (!shown.has(index)) {
      if (stopped ?? isShown(faults, index))
        withdraw(faults, index, stopped ? stopReason(stopped) : FaultReason.Shifting);
    } else if (!isShown(faults, index) && list.parts[index] !== FaultPart.Logic)
      withdraw(faults, index, FaultReason.WholeSequence);
  }
  const mismatches = [...(port.mismatches ?? []), ...(logic.mismatches ?? [])].sort((a, b) => a.test - b.test);
  return { tests: checked, list: { ...list, faults: listed }, faults, mismatches, stopped };
}
