// Grades a controller method's sequence on the real circuit.
import { generateTests } from '@atpg/stuck-at';
import { generateTransitionTests } from '@atpg/transition';
import { measureAreas, type Circuit } from '@core/design';
import type { Budget } from '@core/diagnostics/internal';
import { FaultPart, FaultStatus, faultLine, stuckValue, type GradedFaults, type LineFaultModel } from '@core/faults';
import { FaultReason, statusOf, stopReason } from '@core/faults/internal';
import { lineName } from '@core/netlist';
import { depthOf } from '@core/netlist/internal';
import { type TestSet } from '@core/patterns';
import { gradeCircuitTests, sequenceOf, withStoppedClocks } from '@dft/scan/internal';
import type { Machine } from './controller.js';
import { byNet, type PinValues } from './pins.js';
import type { ControllerResult } from './result.js';
import type { TestPattern, TestPatterns } from './test-patterns.js';

/** What a method has made. */
export interface Outcome {
  readonly machine: Machine;
  readonly patterns: Pick<TestPatterns, 'redundant'>;
  readonly completed: readonly TestPattern[];
  readonly circuit: Circuit;
  readonly cycles: readonly PinValues[];
  /** Why a fault of the user's logic can be missed. */
  readonly missReason?: FaultReason;
  /** Default `stuck-at`. With `transition`, every cycle but the first is fast. */
  readonly model?: LineFaultModel;
  /** Makes those cycles fast for stuck-at faults too. */
  readonly atSpeed?: boolean;
  /** For each fault, the `FaultReason` by which the method has proved that it has no test, if it has. */
  readonly proofs?: Uint8Array;
}

export function faultName(
  { netlist, faults: { faults, pins } }: Circuit,
  index: number,
  model?: LineFaultModel,
): string {
  const kinds = model === 'transition' ? ['str', 'stf'] : ['sa0', 'sa1'];
  return `${pins?.[index] ?? lineName(netlist, faultLine(faults[index]))} ${kinds[stuckValue(faults[index])]}`;
}

export function testsOf({ circuit: { netlist }, cycles, model, atSpeed = model === 'transition' }: Outcome): TestSet {
  const vectors = cycles.map((values) =>
    Array.from(netlist.inputs, (net) => values.get(netlist.names[net]) ?? 0).join(''),
  );
  return sequenceOf(netlist, vectors, new Set(atSpeed ? [...cycles.keys()].slice(1) : []));
}

/** With both vectors free, a fault that has no test has none in any sequence. */
const generateEnhanced: typeof generateTransitionTests = (netlist, options) =>
  generateTransitionTests(netlist, { ...options, launch: 'enhanced' });

/** Simulates the sequence on the real circuit, and tries to prove what it misses redundant. */
async function grade(outcome: Outcome, budget: Budget): Promise<{ tests: TestSet; faults: GradedFaults }> {
  const { circuit, machine, model } = outcome;
  const { netlist } = circuit;
  const constraints = byNet(netlist, machine.source.constraints);
  const prove = model === 'transition' ? generateEnhanced : generateTests;
  const run = async (faults: Int32Array): Promise<{ tests: TestSet; faults: GradedFaults }> => {
    const graded = await gradeCircuitTests(circuit, testsOf(outcome), { faults, model });
    const { status, reason } = graded.faults;
    const missed = Int32Array.from(faults.keys()).filter((index) => status[index] === FaultStatus.Undetected);
    const proofs = await prove(netlist, {
      ...budget.remaining,
      onProgress: undefined,
      effort: 'fast',
      constraints,
      faults: missed.map((index) => faults[index]),
    });
    missed.forEach((index, position) => {
      if (proofs.faults.status[position] !== FaultStatus.Detected)
        [status[index], reason[index]] = [proofs.faults.status[position], proofs.faults.reason[position]];
    });
    return graded;
  };
  const { faults } = circuit.faults;
  return model === 'transition' ? run(faults) : withStoppedClocks(circuit, faults, run);
}

/** Grades a method's sequence, and sums up. */
export async function finish(outcome: Outcome, budget: Budget): Promise<ControllerResult> {
  const { machine, patterns, circuit, completed, model, missReason = FaultReason.None } = outcome;
  const { tests, faults } = await grade(outcome, budget);
  outcome.proofs?.forEach((reason: FaultReason, index) => {
    if (reason !== FaultReason.None && faults.status[index] === FaultStatus.Undetected)
      [faults.status[index], faults.reason[index]] = [statusOf(reason), reason];
  });
  await budget.proceed();
  const { stopped } = budget;
  const redundant = new Set(patterns.redundant.map((index) => faultName(machine.circuit, index, model)));
  const parts = circuit.faults.parts.map((part: FaultPart, index) => {
    if (part !== FaultPart.Logic || faults.status[index] !== FaultStatus.Undetected) return part;
    // An input or a state bit that the controller ignores can still feed the test logic, and matters only there.
    if (redundant.has(faultName(circuit, index, model))) return FaultPart.Dft;
    if (stopped) faults.status[index] = FaultStatus.Aborted;
    faults.reason[index] = stopped ? stopReason(stopped) : missReason;
    return part;
  });

  const logic = [...parts.keys()].filter((index) => parts[index] === FaultPart.Logic);
  const [detected, untestable] = [FaultStatus.Detected, FaultStatus.Untestable].map(
    (status) => logic.filter((index) => faults.status[index] === status).length,
  );
  const decided = [FaultStatus.Detected, FaultStatus.Untestable, FaultStatus.Constrained];
  const missed = logic.filter((index) => !decided.includes(faults.status[index]));
  const { design } = machine.source;
  const {
    unit,
    areas: [before, after],
  } = measureAreas([design, circuit.design]);
  const valid = new Set(machine.graph.states);
  const testStates = [...new Set(completed.map(({ state }) => state))];
  const validTest = testStates.filter((state) => valid.has(state)).length;
  return {
    circuit,
    tests,
    list: { ...circuit.faults, parts },
    faults,
    stopped,
    warnings: [],
    overhead: { area: after / before - 1, pins: circuit.design.ports.length - design.ports.length },
    states: {
      flipFlops: Array.from(machine.circuit.netlist.flipFlops, (net) => machine.circuit.netlist.names[net]),
      graph: machine.graph,
      resetting: machine.resetting,
      tested: testStates,
    },
    details: {
      states: {
        bits: machine.flipFlops.length,
        valid: valid.size,
        validTest,
        invalidTest: testStates.length - validTest,
      },
      logic: {
        total: logic.length,
        detected,
        untestable,
        missed: missed.map((index) => faultName(circuit, index, model)),
      },
      area: { unit, controller: before, added: after - before },
      depth: depthOf(machine.circuit.netlist),
    },
  };
}
