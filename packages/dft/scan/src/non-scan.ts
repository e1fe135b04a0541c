// What the methods share that add a little logic to any sequential design, and test it with one sequence.
import { proveUntestable } from '@atpg/sequential/internal';
import type { EngineOptions } from '@atpg/stuck-at';
import type { Circuit, Design, Library, LowerOptions } from '@core/design';
import { InputError, type RunOptions, type StopReason } from '@core/diagnostics';
import type { Budget } from '@core/diagnostics/internal';
import { FaultStatus, type FaultList, type GradedFaults } from '@core/faults';
import { FaultReason, statusOf, stopReason } from '@core/faults/internal';
import type { Netlist } from '@core/netlist';
import { accessOf, type TestSet } from '@core/patterns';
import { gradeTests, simulateTests } from '@sim/fault';
import { hiddenNets, workingInputs } from './access.js';
import { assignBlame, type UnknownCost } from './blame.js';
import { overheadOf } from './overhead.js';
import { withStoppedClocks } from './stopped-clocks.js';

/** The rest of a time limit is kept for the proofs. */
const GENERATING_SHARE = 0.85;

export interface NonScanOptions extends EngineOptions, LowerOptions {
  /** Where the added gates come from. Without it, they are generic. */
  readonly library?: Library;
}

export interface NonScanResult<Details> {
  /** The design with its test logic. */
  readonly circuit: Circuit;
  /** One sequence, from an unknown state. */
  readonly tests: TestSet;
  readonly list: FaultList;
  readonly faults: GradedFaults;
  readonly unknowns: readonly UnknownCost[];
  readonly stopped?: StopReason;
  readonly overhead: { readonly area: number; readonly pins: number };
  readonly details: Details;
}

/** What a method has made. */
export interface NonScanSequence {
  readonly circuit: Circuit;
  /** The values of the circuit's inputs in each cycle. */
  readonly vectors: readonly string[];
  /** For each of the circuit's faults, whether the search gave up on it. */
  readonly aborted: (index: number) => boolean;
  readonly stopped?: StopReason;
}

export function checkSequential({ design, netlist }: Circuit): void {
  if (netlist.flipFlops.length > 0) return;
  const message = `${design.name} has no flip-flop whose clock and resets a tester controls`;
  throw new InputError({ code: 'not-applicable', message, remedy: 'Run tauforge atpg on it as it is.' });
}

/** The user's constraints, by net. */
export function constraintsOf({ netlist }: Circuit, { constraints }: LowerOptions): Map<number, 0 | 1> {
  return new Map(Array.from(constraints ?? [], ([name, value]) => [netlist.find(name) ?? -1, value]));
}

/** The constraints, with every other clock pulsing. */
export function runningInputs(circuit: Circuit, options: LowerOptions): Map<number, 0 | 1> {
  return workingInputs(circuit, { constraints: constraintsOf(circuit, options) });
}

export function generatingOptions(budget: Budget, { effort }: EngineOptions): EngineOptions & RunOptions {
  const { timeLimit = Infinity, ...rest } = budget.remaining;
  return { ...rest, effort, timeLimit: GENERATING_SHARE * timeLimit };
}

/** One test without scan, with the responses that simulation gives. `fast` lists the cycles at the rated clock. */
export function sequenceOf(netlist: Netlist, vectors: readonly string[], fast?: ReadonlySet<number>): TestSet {
  const outputs = 'X'.repeat(netlist.outputs.length);
  const cycles = vectors.map((inputs, cycle) => ({
    inputs,
    load: '',
    outputs,
    capture: '',
    ...(fast?.has(cycle) && { fast: true }),
  }));
  return simulateTests(netlist, { ...accessOf(netlist, []), tests: cycles.length > 0 ? [cycles] : [] });
}

/** Simulates the sequence on the real circuit. Only a proof about that circuit makes a fault untestable. */
export async function gradeSequence(
  original: Design,
  { circuit, vectors, aborted, stopped: stoppedEarlier }: NonScanSequence,
  budget: Budget,
  options: NonScanOptions,
): Promise<Omit<NonScanResult<never>, 'details'>> {
  const { design, netlist } = circuit;
  const constraints = constraintsOf(circuit, options);
  const hidden = hiddenNets(circuit);
  const graded = await withStoppedClocks(circuit, circuit.faults.faults, async (faults) => {
    const result = await gradeTests(netlist, sequenceOf(netlist, vectors), { faults });
    const { status, reason } = result.faults;
    const missed = Int32Array.from(faults.keys()).filter((index) => status[index] === FaultStatus.Undetected);
    const proofs = await proveUntestable(
      netlist,
      missed.map((index) => faults[index]),
      { ...budget.remaining, effort: options.effort, constraints, hidden },
    );
    await budget.proceed();
    const stopped = stoppedEarlier ?? budget.stopped;
    missed.forEach((index, position) => {
      const open = stopped ? stopReason(stopped) : aborted(index) ? FaultReason.SearchLimit : FaultReason.None;
      reason[index] = proofs[position] || open;
      status[index] = statusOf(reason[index]);
    });
    return { ...result, stopped };
  });
  const { causes, unknowns } = assignBlame(circuit, new Set(netlist.flipFlops), constraints, graded.faults);
  return {
    circuit,
    tests: graded.tests,
    list: circuit.faults,
    faults: { ...graded.faults, causes },
    unknowns,
    stopped: graded.stopped,
    overhead: overheadOf(original, design),
  };
}
