// A test of the logic loads the port's flip-flops as if by magic, and so says nothing of faults that break the port. Those
// are credited only to sequences at the pins: the port's own tests, or the tester's whole sequence.
import { Budget } from '@core/execution';
import {
  FaultPart,
  FaultReason,
  FaultStatus,
  selectFaults,
  stopReason,
  type FaultList,
  type GradedFaults,
} from '@core/faults';
import { selectVerdicts } from '@core/faults/internal';
import { isPortTest, type JtagPort, type TestSet } from '@core/patterns';
import { gradeTests } from '@sim/fault';
import { shiftsWithin } from '../chip/shift-cycles.js';
import type { FaultModel, Findings, TestOptions } from '../fault-models/fault-model.js';
import { withLatchStates } from '../latch-states.js';
import { changeModel, type TestModel } from '../model.js';
import { withdraw } from '../verdicts/credit.js';
import { portAlone, type Subject } from './port-alone.js';
import { placeOf, sortFaults } from './port-faults.js';
import { shownByWholeSequence, shownWithAnyUpdate } from './whole-sequence.js';

const isShown = ({ status }: GradedFaults, index: number): boolean =>
  status[index] === FaultStatus.Detected || status[index] === FaultStatus.Implied;

/** The model in which latches keep their values from one cycle of a test to the next, unless the chain shifts between those. */
export function withPortLatches(model: TestModel, set: TestSet): TestModel {
  if (!model.circuit.latches?.length) return model;
  const shifts = shiftsWithin(set, model.access.trace.protocol);
  if (set.tests.some((test) => !isPortTest(test) && shifts(test))) return model;
  return withLatchStates(model, model.circuit.netlist.flipFlops.length);
}

function gradeSubject(
  model: TestModel,
  faultModel: FaultModel,
  { circuit, list, tests }: Subject,
  options: TestOptions,
): Promise<Findings> {
  const [own, wanted] = [changeModel(model, { circuit }), { list, faults: list.faults }];
  const simulate = (faults: unknown): Promise<Findings> => faultModel.grade(own, faults, tests, options);
  return faultModel.correct?.(own, wanted, simulate, options) ?? simulate(wanted);
}

/** Gives the faults that the port's tests show their verdicts, and returns their indices. `tests` are the numbers of those. */
function takeOver(
  { faults, list }: Findings,
  port: Findings,
  { indices, wholeFault }: Subject,
  tests: readonly number[],
): Set<number> {
  const shown = [...indices.keys()].filter((at) => isShown(port.faults, at));
  for (const at of shown) {
    const index = indices[at];
    faults.faults[index] = list.faults[index] = wholeFault(port.list.faults[at]);
    [faults.status[index], faults.reason[index]] = [port.faults.status[at], port.faults.reason[at]];
    faults.test[index] = tests[port.faults.test[at]];
    if (faults.cycle) faults.cycle[index] = port.faults.cycle?.[at] ?? -1;
  }
  return new Set(shown.map((at) => indices[at]));
}

/** The verdicts on stuck-at faults of a design that is tested through a JTAG port. */
export async function gradeThroughPort(
  model: TestModel,
  jtag: JtagPort,
  faultModel: FaultModel,
  wanted: FaultList,
  given: TestSet,
  options: TestOptions,
): Promise<Findings> {
  const budget = new Budget(options);
  const [{ circuit, access }, all] = [model, [...wanted.faults.keys()]];
  const { tests, mismatches } = await gradeTests(circuit.netlist, given, { faults: new Int32Array() });
  const [ofPort, ofLogic] = [true, false].map((own) =>
    [...tests.tests.keys()].filter((at) => isPortTest(tests.tests[at]) === own),
  );
  const some = (numbers: readonly number[]): TestSet => ({
    ...tests,
    tests: numbers.map((number) => tests.tests[number]),
  });
  const owners = sortFaults(circuit, wanted, jtag);

  const logic: Subject = { circuit, tests: some(ofLogic), list: wanted, indices: all, wholeFault: (fault) => fault };
  const graded = await gradeSubject(model, faultModel, logic, { ...options, ...budget.remaining });
  const found = { ...graded, list: selectFaults(graded.list, all), faults: selectVerdicts(graded.faults, all) };
  const { faults, list } = found;
  faults.test.forEach((test, index) => (faults.test[index] = ofLogic[test] ?? -1));

  const open = all.filter((index) => owners[index] === 'transport' || !isShown(faults, index));
  const port = portAlone(circuit, jtag, some(ofPort), wanted, open);
  const atPins = changeModel(model, { access: { ...access, usesChains: false } });
  const direct = await gradeSubject(atPins, faultModel, port, { ...options, ...budget.remaining });
  const settled = takeOver(found, direct, port, ofPort);

  const left = open.filter((index) => !settled.has(index));
  const harmless = left.filter((index) => owners[index] === 'port' && faults.reason[index] !== FaultReason.Shifting);
  const protocol = { ...access.trace.protocol, jtag };
  const isInCodec = (index: number): boolean =>
    !!protocol.codec && placeOf(circuit, wanted, index).startsWith(protocol.codec.prefix);
  const doubted = left.filter(
    (index) => owners[index] === 'transport' || faults.reason[index] === FaultReason.Shifting || isInCodec(index),
  );
  const shown = new Set([
    ...(await shownByWholeSequence(port, undefined, protocol, harmless, budget)),
    ...(await shownWithAnyUpdate(logic, jtag, harmless, budget)),
    ...(await shownByWholeSequence(port, logic, protocol, doubted, budget)),
  ]);
  const stopped = graded.stopped ?? direct.stopped ?? budget.stopped;
  for (const index of [...harmless, ...doubted]) {
    if (!shown.has(index)) {
      if (stopped ?? isShown(faults, index))
        withdraw(faults, index, stopped ? stopReason(stopped) : FaultReason.Shifting);
    } else if (!isShown(faults, index) && list.parts[index] !== FaultPart.Logic)
      withdraw(faults, index, FaultReason.WholeSequence);
  }
  return { tests, list, faults, mismatches, stopped };
}
