// For the methods that test a design without scan, by one sequence.
import type { PathOptions } from '@atpg/path-delay';
import { proveUntestable } from '@atpg/sequential/internal';
import type { EngineOptions, GenerateResult } from '@atpg/stuck-at';
import { constraintsOf, runningInputs, type Circuit } from '@core/design';
import { InputError } from '@core/diagnostics';
import { Budget, type StopReason } from '@core/execution';
import { FaultReason, stopReason } from '@core/faults';
import type { Netlist } from '@core/netlist';
import { accessOf, type TestSet } from '@core/patterns';
import { simulateTests } from '@sim/fault';
import { workingKernel } from './access.js';
import { releasePins } from './chip/contention.js';
import type { FaultModel, Findings, TestOptions } from './fault-models/fault-model.js';
import type { LineFaults } from './fault-models/line-faults.js';
import { pathFindings, scopePaths, type PathDelayOptions, type RequestedPaths } from './fault-models/path-choice.js';
import { pathDelayFaults } from './fault-models/path-delay.js';
import { stuckAtFaults } from './fault-models/stuck-at.js';
import { grade, type Prover } from './grade.js';
import type { TestModel } from './model.js';
import type { TestRun } from './run.js';
import { decideFaults } from './verdicts/pipeline.js';

/** What a method's search has made. */
export interface SearchedSequence {
  /** The values of the circuit's inputs in each cycle. */
  readonly vectors: readonly string[];
  /** For each of the circuit's faults, whether the search gave up on it. */
  readonly aborted?: (index: number) => boolean;
  readonly stopped?: StopReason;
}

/** The share of a time limit for such a search. The rest is kept for the proofs. */
export const SEQUENCE_SHARE = 0.85;

/** Throws an `InputError` with the code `not-applicable` for a circuit without a usable flip-flop. */
export function checkSequential({ design, netlist }: Circuit): void {
  if (netlist.flipFlops.length > 0) return;
  const message = `${design.name} has no flip-flop whose clock and resets a tester controls`;
  throw new InputError({ code: 'not-applicable', message, remedy: 'Run tauforge atpg on it as it is.' });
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

/** Stuck-at faults, with credit for those that keep a flip-flop from ever loading. */
export function sequenceFaults(): FaultModel<LineFaults> {
  const plain = stuckAtFaults();
  return {
    ...plain,
    grade: async (model, ...rest) => ({
      ...(await plain.grade(model, ...rest)),
      search: { kernel: workingKernel(model) },
    }),
  };
}

/** Grades a sequence for all stuck-at faults. Only a proof about the model's own circuit makes a missed one untestable. */
export async function gradeSequence(
  model: TestModel,
  { vectors, aborted, stopped: earlier }: SearchedSequence,
  options: EngineOptions = {},
): Promise<TestRun> {
  const budget = new Budget(options);
  const { circuit } = model;
  const { netlist } = circuit;
  const prove: Prover = async (faults, indices) => {
    const limits = { constraints: constraintsOf(circuit), hidden: netlist.hidden };
    const proofs = await proveUntestable(netlist, faults, { ...budget.remaining, effort: options.effort, ...limits });
    await budget.proceed();
    const stopped = earlier ?? budget.stopped;
    const open = (index: number): FaultReason =>
      stopped ? stopReason(stopped) : aborted?.(index) ? FaultReason.SearchLimit : FaultReason.None;
    return indices.map((index, position) => proofs[position] || open(index));
  };
  const run = await grade(model, releasePins(circuit, sequenceOf(netlist, vectors)), {
    ...budget.finishing,
    prove,
    faultModel: sequenceFaults(),
  });
  return { ...run, stopped: earlier ?? budget.stopped ?? run.stopped };
}

/**
 * Verdicts for paths whose tests a method makes in its own way. `search` gets the chosen paths, as if every flip-flop
 * were scanned and the `held` inputs kept their values.
 */
export function decidePaths(
  model: TestModel,
  search: (options: Pick<PathOptions, 'paths' | 'sensitize' | 'delays'>) => Promise<GenerateResult>,
  options: Pick<PathDelayOptions, 'paths' | 'sensitize' | 'delays'> & TestOptions,
  held: ReadonlyMap<number, 0 | 1> = runningInputs(model.circuit),
): Promise<TestRun> {
  const { circuit } = model;
  const run = async (wanted: RequestedPaths): Promise<Findings> => {
    const { options: scoped, warnings } = scopePaths(
      circuit,
      wanted,
      { constraints: held, clocks: circuit.clocks },
      options,
    );
    const { paths, sensitize, delays } = scoped;
    return { ...pathFindings(circuit, wanted, await search({ paths, sensitize, delays })), warnings };
  };
  const { paths, sensitize, delays } = options;
  return decideFaults(model, pathDelayFaults({ paths, sensitize, delays }), run, { ...options, causes: false });
}
