import type { ObservedMachine } from '@atpg/fsm';
import { solveTargets, type EngineOptions } from '@atpg/stuck-at';
import type { Circuit } from '@core/design';
import { Budget } from '@core/execution';
import { collapseFaults, FaultReason, FaultStatus } from '@core/faults';
import type { Machine } from './controller.js';
import type { PinValues } from './pins.js';
import { stateModel } from './state-model.js';

export interface ValidStateTests {
  /** Vectors of the inputs and a valid state: those in which the controller runs, and those that reset it. */
  readonly running: readonly string[];
  readonly resetting: readonly string[];
  /** One fault for each class that the running tests detect. */
  readonly testable: Int32Array;
  /** For each fault of the circuit's list, why no sequence detects it, where that is proved. */
  readonly proofs: Uint8Array;
}

/**
 * Tests for the stuck-at faults that show in a valid state. Any other fault is untestable: a good and a faulty circuit
 * that power up in the same valid state never differ, whatever the inputs, the clock and the reset do.
 */
export async function generateValidStateTests(
  { source, graph, held, resetting }: Machine,
  { netlist, faults: { faults } }: Circuit,
  { resetHidesState }: ObservedMachine,
  options: EngineOptions,
): Promise<ValidStateTests> {
  const budget = new Budget(options);
  const { representatives, classOf } = collapseFaults(netlist, faults);
  let open = representatives;
  const solve = async (pins: PinValues): Promise<{ vectors: readonly string[]; met: Int32Array }> => {
    const model = stateModel(netlist, pins, graph.states, 'observed');
    const targets = model.targets(open, 'listed');
    const { vectors, status } = await solveTargets(model.netlist, targets, { ...options, ...budget.remaining });
    const met = open.filter((_, index) => status[index] === FaultStatus.Detected);
    open = open.filter((_, index) => status[index] === FaultStatus.Untestable);
    // A run that is stopped fills up with vectors that meet no requirement.
    const obeys = (vector: string): boolean =>
      graph.states.includes(vector.slice(netlist.inputs.length)) &&
      netlist.inputs.every((net, index) => vector[index] !== String(1 - (pins.get(netlist.names[net]) ?? NaN)));
    return { vectors: vectors.filter(obeys), met };
  };
  const running = await solve(held);
  const resets = resetHidesState ? [] : (await solve(new Map([...held, ...resetting]))).vectors;
  const constraints: PinValues = source.constraints ?? new Map();
  await solve(constraints);

  // Several sets and resets can lead out of the valid states, and then nothing is proved.
  const proved = new Set(resetting.size > 1 ? [] : open);
  const reason = constraints.size > 0 ? FaultReason.PinConstraint : FaultReason.UnreachableState;
  return {
    running: running.vectors,
    resetting: resets,
    testable: running.met,
    proofs: Uint8Array.from(classOf, (index) => (proved.has(representatives[index]) ? reason : FaultReason.None)),
  };
}
