import { generateSequentialTests } from '@atpg/sequential';
import { generateTests, type EngineOptions, type GenerateResult } from '@atpg/stuck-at';
import { Budget } from '@core/execution';
import { collapseFaults, FaultPart, FaultReason, FaultStatus, statusOf, stopReason } from '@core/faults';
import type { Netlist } from '@core/netlist';
import { chooseScan, grade, prepare, sequenceOf, type TestModel, type TestRun } from '@dft/model';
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
export async function testSteered(
  model: TestModel,
  machine: SteerableMachine,
  options: EngineOptions,
): Promise<TestRun> {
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
  const reasonOf = (fault: number): FaultReason =>
    reasons.get(classOf[fault]) ?? (stopped ? stopReason(stopped) : FaultReason.None);
  const run = await grade(model, sequenceOf(netlist, walk.inputs), {
    prove: (_, indices) => Promise.resolve(indices.map(reasonOf)),
  });
  run.faults.status.forEach((status: FaultStatus, fault) => {
    if (status === FaultStatus.Detected && statusOf(reasonOf(fault)) === FaultStatus.Untestable)
      throw new Error(`simulation contradicts the proof for fault ${list.faults[fault]}`);
  });
  return { ...run, stopped };
}

/** One sequence for the stuck-at faults of a machine that shifts or counts. */
export async function generateSteeredTests(
  machine: SteerableMachine,
  options: EngineOptions = {},
): Promise<GenerateResult> {
  const { tests, faults, stopped } = await testSteered(
    await chooseScan(prepare(machine.circuit), 'none'),
    machine,
    options,
  );
  return { tests, faults, stopped };
}
