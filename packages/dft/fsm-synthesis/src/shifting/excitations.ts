import { solveTargets, type EngineOptions } from '@atpg/stuck-at';
import { FaultStatus } from '@core/faults';
import { stateModel } from '@dft/isg/internal';
import { Kernel } from '@sim/kernel';
import type { SteerableMachine } from './hardware.js';

/** A state and inputs under which some faults reach an output or the next state. */
export interface Excitation {
  readonly state: string;
  readonly inputs: string;
  /** Indices into the list of faults. */
  readonly faults: readonly number[];
}

export interface Excitations {
  readonly excitations: readonly Excitation[];
  /** The faults that are proved to leave no trace in any valid state. */
  readonly impossible: ReadonlySet<number>;
}

/** Tests for the combinational part. Where only some states are valid, the model holds a checker that demands one. */
export async function deriveExcitations(
  { circuit: { netlist }, steering: { validStates }, details }: SteerableMachine,
  faults: Int32Array,
  options: EngineOptions,
): Promise<Excitations> {
  const model = stateModel(netlist, new Map(), validStates ?? [details.codes[0].code], 'observed');
  const targets = model.targets(faults, validStates ? 'listed' : 'any');
  const { vectors, status } = await solveTargets(model.netlist, targets, options);

  const all = faults.map((_, index) => index);
  const kernel = new Kernel(model.netlist, { lanes: 128, targets });
  const met = vectors.map((): number[] => []);
  for (let start = 0; start < vectors.length; start += kernel.lanes) {
    const batch = vectors.slice(start, start + kernel.lanes);
    kernel.apply(batch);
    kernel.simulate();
    kernel.detect(all, (fault, words, offset) => {
      for (let lane = 0; lane < batch.length; lane++)
        if ((words[offset + (lane >> 5)] >> lane) & 1) met[start + lane].push(fault);
    });
  }
  const split = netlist.inputs.length;
  return {
    excitations: vectors.map((vector, index) => ({
      state: vector.slice(split),
      inputs: vector.slice(0, split),
      faults: met[index],
    })),
    impossible: new Set(all.filter((fault) => status[fault] === FaultStatus.Untestable)),
  };
}
