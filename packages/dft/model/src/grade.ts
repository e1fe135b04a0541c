import { InputError, usageError } from '@core/diagnostics';
import { Budget } from '@core/execution';
import { FaultStatus, statusOf, type FaultReason, type GradedFaults } from '@core/faults';
import type { JtagPort, TestSet } from '@core/patterns';
import { scansWithinTests } from './chip/shift-cycles.js';
import { asObserved, checkCompressed, isCompressed } from './codec/observed.js';
import type { FaultModel, FaultModelOptions, Findings, RandomTests } from './fault-models/fault-model.js';
import type { LineFaults } from './fault-models/line-faults.js';
import { stuckAtFaults } from './fault-models/stuck-at.js';
import { gradeThroughPort, withPortLatches } from './jtag/grade.js';
import { withLatchStates } from './latch-states.js';
import type { TestModel } from './model.js';
import type { TestRun } from './run.js';
import { decideFaults, type VerdictOptions } from './verdicts/pipeline.js';

/**
 * Says why stuck-at or transition faults that the tests miss have no test, as a `FaultReason` for each, or `None`.
 * `indices` are their places among the simulated faults.
 */
export type Prover = (faults: Int32Array, indices: Int32Array) => Promise<ArrayLike<FaultReason>>;

export interface GradingOptions extends FaultModelOptions, VerdictOptions {
  /** With it, the budget is the prover's alone, and the simulation always runs to its end. */
  readonly prove?: Prover;
}

async function proveMisses({ faults, status, reason }: GradedFaults, prove: Prover): Promise<void> {
  const missed = Int32Array.from(faults.keys()).filter((index) => status[index] === FaultStatus.Undetected);
  const reasons = await prove(
    missed.map((index) => faults[index]),
    missed,
  );
  missed.forEach((index, position) => {
    reason[index] = reasons[position];
    status[index] = statusOf(reasons[position]);
  });
}

async function gradeWithPort(
  model: TestModel,
  jtag: JtagPort,
  faultModel: FaultModel,
  tests: TestSet,
  options: GradingOptions,
): Promise<TestRun> {
  const graded = withPortLatches(model, tests);
  // Each part of the tests gets its corrections by itself.
  const run = await decideFaults(
    graded,
    { ...faultModel, correct: undefined },
    (faults) =>
      gradeThroughPort(
        graded,
        jtag,
        faultModel,
        (faults as LineFaults).list,
        throughCodec(graded, faultModel, tests),
        options,
      ),
    { ...options, causes: false },
  );
  return { ...run, faultModel };
}

function throughCodec({ access }: TestModel, { name }: FaultModel, tests: TestSet): TestSet {
  if (!tests.tests.some(isCompressed)) return tests;
  if (name !== 'stuck-at' && name !== 'transition') {
    const message = `${name} faults are not simulated behind a compactor`;
    throw new InputError({ code: 'not-applicable', message, remedy: 'Grade stuck-at or transition faults.' });
  }
  checkCompressed(tests, access.trace.protocol);
  return asObserved(tests, access.trace.protocol);
}

/** Simulates given or random tests, and checks their expected values. A fault that they miss is undetected, unless `prove` knows more. */
export function grade(model: TestModel, tests: TestSet | RandomTests, options: GradingOptions = {}): Promise<TestRun> {
  const budget = new Budget(options);
  const { prove } = options;
  const faultModel: FaultModel = options.faultModel ?? stuckAtFaults();
  const { jtag } = model.access.trace.protocol;
  if (jtag) {
    if ('random' in tests)
      return Promise.reject(
        usageError('random tests cannot be applied through a JTAG port', 'Grade them on the design without the port.'),
      );
    if (faultModel.name === 'stuck-at') return gradeWithPort(model, jtag, faultModel, tests, options);
  }
  const keepsModel = !faultModel.writesLatches || prove || 'random' in tests || !model.circuit.latches?.length;
  const graded = keepsModel || scansWithinTests(tests) ? model : withLatchStates(model, tests.scan.length);
  const simulate = async (faults: unknown): Promise<Findings> => {
    const found = await faultModel.grade(
      graded,
      faults,
      'random' in tests ? tests : throughCodec(graded, faultModel, tests),
      prove && !options.isFinishing ? { seed: options.seed } : { ...options, ...budget.remaining },
    );
    if (prove) await proveMisses(found.faults, prove);
    return found;
  };
  return decideFaults(graded, faultModel, simulate, { ...options, causes: options.causes ?? prove !== undefined });
}
