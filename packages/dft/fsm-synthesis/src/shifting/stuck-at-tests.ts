import { generateSequentialTests } from '@atpg/sequential';
import { generateTests, type EngineOptions, type GenerateResult } from '@atpg/stuck-at';
import { Budget } from '@core/diagnostics/internal';
import { collapseFaults, FaultPart, FaultStatus } from '@core/faults';
import { FaultReason, statusOf, stopReason } from '@core/faults/internal';
import type { Netlist } from '@core/netlist';
import { sequenceOf } from '@dft/scan/internal';
import { gradeTests } from '@sim/fault';
import { deriveExcitations } from './excitations.js';
import type { SteerableMachine } from './hardware.js';
import { overlapTests } from './overlap.js';
import { Walk } from './walk.js';

/**
 * Why faults that no valid state excites have no test. One that an invalid state would excite has none either: the
 * circuit may power up in a valid state, and then neither it nor its faulty copy ever leaves them.
 */
async function explain(netlist: Netlist, faults: Int32Array, options: EngineOptions): Promise<Uint8Array> {
  const { status, reason } = (await generateTests(netlist, { ...options, effort: 'fast', faults })).faults;
  return reason.map((own, index) => (status[index] === FaultStatus.Untestable ? own : FaultReason.UnreachableState));
}

/**
 * One sequence for the stuck-at faults of a machine that shifts or counts: excitation by the engine, then justification
 * and differentiation by its moves. A fault that upsets the moves themselves, and so escapes, goes to a sequential search.
 */
export async function generateSteeredTests(
  machine: SteerableMachine,
  options: EngineOptions = {},
): Promise<GenerateResult> {
  const budget = new Budget(options);
  const remaining = (): EngineOptions => ({ ...options, ...budget.remaining });
  const { netlist, faults: list } = machine.circuit;
  const { representatives, classOf } = collapseFaults(netlist, list.faults);
  const faultsOf = (members: Iterable<number>): Int32Array => Int32Array.from(members, (each) => representatives[each]);

  const { excitations, impossible } = await deriveExcitations(machine, representatives, remaining());
  const proofs = await explain(netlist, faultsOf(impossible), { ...remaining(), onProgress: undefined });
  const reasons = new Map(Array.from(impossible, (member, index) => [member, proofs[index]]));
  const possible = Int32Array.from(representatives.keys()).filter((member) => !impossible.has(member));
  const walk = new Walk(netlist, representatives, possible);
  await overlapTests(walk, machine.steering, excitations, remaining());

  // A fault of the reset can keep the state unknown for good, and a search for those is long and finds nothing.
  const own = new Set(classOf.filter((_, fault) => list.parts[fault] === FaultPart.Logic));
  const missed = [...walk.machines.differences()].flatMap(([member, bits]) =>
    own.has(member) || ![...bits.values()].includes('X') ? [member] : [],
  );
  if (missed.length > 0 && (await budget.proceed())) {
    const repair = await generateSequentialTests(netlist, { ...remaining(), faults: faultsOf(missed) });
    walk.extend(repair.tests.tests.flat().map(({ inputs }) => inputs));
    missed.forEach((member, index) => reasons.set(member, repair.faults.reason[index]));
  }

  await budget.proceed();
  const { stopped } = budget;
  const { tests, faults } = await gradeTests(netlist, sequenceOf(netlist, walk.inputs), { faults: list.faults });
  classOf.forEach((member, fault) => {
    const reason = reasons.get(member) ?? (stopped ? stopReason(stopped) : FaultReason.None);
    if (faults.status[fault] !== FaultStatus.Detected)
      [faults.status[fault], faults.reason[fault]] = [statusOf(reason), reason];
    else if (statusOf(reason) === FaultStatus.Untestable)
      throw new Error(`simulation contradicts the proof for fault ${list.faults[fault]}`);
  });
  return { tests, faults, stopped };
}
