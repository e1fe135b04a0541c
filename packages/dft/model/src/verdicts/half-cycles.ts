import { generateTests } from '@atpg/stuck-at';
import { constraintsOf } from '@core/design';
import { Budget } from '@core/execution';
import { FaultReason, FaultStatus, statusOf, stopReason, type LineFaultModel } from '@core/faults';
import { selectVerdicts } from '@core/faults/internal';
import { copiedFault, gradeCopies, isLate, type CopiedFault, type LineGrader } from '../chip/grade-copies.js';
import { asSimulated, copiesOf, idleValueAt, withSwitches } from '../chip/sites.js';
import type { Findings } from '../fault-models/fault-model.js';
import type { TestModel } from '../model.js';
import { withdraw } from './credit.js';

/** For each fault, why no stuck-at test shows all its copies together, or `None`. */
async function proveCopies(
  { circuit, access }: TestModel,
  { search, stopped }: Findings,
  faults: readonly CopiedFault[],
  budget: Budget,
): Promise<ArrayLike<FaultReason>> {
  if (faults.length === 0 || stopped) return new Uint8Array(faults.length);
  const switched = withSwitches(
    circuit.netlist,
    faults.map(({ copies }) => copies),
  );
  const { faults: proved } = await generateTests(switched.netlist, {
    faults: switched.faults,
    scanned: search && !search.kernel ? access.scanned : undefined,
    constraints: constraintsOf(circuit),
    effort: 'fast',
    ...budget.remaining,
    onProgress: undefined,
  });
  return proved.reason;
}

/** What is left of the verdict on a single copy that the tests do not show on the chip. */
function remainingReason(own: FaultReason, together: FaultReason): FaultReason {
  if (statusOf(together) === FaultStatus.Constrained) return together;
  const isKept = [statusOf(together), statusOf(own)].every((status) => status === FaultStatus.Untestable);
  return isKept || statusOf(own) === FaultStatus.Aborted ? own : FaultReason.HalfCycle;
}

/** Restates for the chip the verdicts on faults that act in both halves of a cycle, which a search takes one at a time. */
export async function withHalfCycles(
  model: TestModel,
  found: Findings,
  kind: LineFaultModel,
  gradeLines: LineGrader,
  budget: Budget,
): Promise<Findings> {
  const { circuit } = model;
  const { list } = found;
  if (!circuit.copies) return found;
  const indices = [...list.faults.keys()].filter((index) => {
    const copies = copiesOf(circuit, list, index);
    if (kind === 'stuck-at') return copies.length > 1;
    if (copies.some((fault) => idleValueAt(circuit, fault) >= 0)) return false;
    // A line that the netlist has only after the leading edge can make an edge that no two of its cycles show.
    return copies.length > 1 || (isLate(circuit, copies[0]) && found.faults.status[index] === FaultStatus.Untestable);
  });
  const copied = indices.map((index) => copiedFault(circuit, list, index, kind));
  const finishing = new Budget(budget.finishing);
  const detections = await gradeCopies(circuit, found.tests, copied, kind, gradeLines, finishing);
  const stopped = found.stopped ?? finishing.stopped;

  const { status, reason, test, cycle, classes } = found.faults;
  const faults = list.faults.slice();
  const open = [...indices.keys()].filter((at) => !detections[at] && status[indices[at]] !== FaultStatus.Undetected);
  const isSearched = found.search !== undefined || open.some((at) => reason[indices[at]] && test[indices[at]] < 0);
  const proofs = await proveCopies(
    model,
    { ...found, stopped },
    isSearched ? open.map((at) => copied[at]) : [],
    budget,
  );
  open.forEach((at, position) => {
    const index = indices[at];
    const isStill = kind === 'transition' && status[index] === FaultStatus.Constrained;
    if (!isStill)
      withdraw(found.faults, index, remainingReason(reason[index], isSearched ? proofs[position] : FaultReason.None));
  });
  indices.forEach((index, at) => {
    const detection = detections[at];
    classes.classOf[index] = classes.representatives.length + at;
    if (!detection && finishing.stopped) withdraw(found.faults, index, stopReason(finishing.stopped));
    if (!detection) return;
    const stopsClock = asSimulated(circuit, detection.witness) !== detection.witness;
    [faults[index], test[index]] = [detection.witness, detection.test];
    reason[index] = stopsClock ? FaultReason.StoppedClock : FaultReason.None;
    status[index] = stopsClock ? FaultStatus.Implied : FaultStatus.Detected;
    if (cycle) cycle[index] = detection.cycle;
  });
  const representatives = Int32Array.from([...classes.representatives, ...indices.map((index) => faults[index])]);
  const graded = { ...found.faults, faults, classes: { ...classes, representatives } };
  return { ...found, stopped, list: { ...list, faults }, faults: selectVerdicts(graded, [...faults.keys()]) };
}
