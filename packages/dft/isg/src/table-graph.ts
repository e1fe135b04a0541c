import { reachableStates, type StateGraph, type StateTable } from '@core/fsm';
import type { Netlist } from '@core/netlist';
import { Kernel } from '@sim/kernel';
import type { PinValues } from './pins.js';

export interface TableGraph {
  readonly graph: StateGraph;
  /** Each transition as a cube of 0, 1 and `-`, for the netlist's inputs and then its state. */
  readonly transitions: readonly string[];
}

/**
 * The state graph that a table specifies, without what synthesis made of its don't cares. There is none if the
 * netlist's flip-flops do not follow the table bit for bit.
 */
export function graphOfTable(
  netlist: Netlist,
  held: PinValues,
  { machine, codes }: StateTable,
): TableGraph | undefined {
  if (codes[0].length !== netlist.flipFlops.length) return undefined;
  const possible = machine.transitions.filter(({ input }) =>
    machine.inputs.every((name, column) => input[column] !== String(1 - (held.get(name) ?? NaN))),
  );
  const states = reachableStates({ ...machine, transitions: possible });
  const names = Array.from(netlist.inputs, (net) => netlist.names[net]);
  const kernel = new Kernel(netlist, { lanes: 128 });
  const transitions: string[] = [];
  const edges = [];
  for (const state of states) {
    const successors = new Map<number, string>();
    for (const { input, from = state, to } of possible) {
      if (from !== state || to === undefined) continue;
      const cube = names.map((name) => held.get(name) ?? (input.charAt(machine.inputs.indexOf(name)) || '-')).join('');
      const inputs = cube.replaceAll('-', '0');
      kernel.applyToAll(inputs + codes[state]);
      kernel.simulate();
      if (kernel.response(0).slice(netlist.outputs.length) !== codes[to]) return undefined;
      transitions.push(cube + codes[state]);
      successors.set(states.indexOf(to), inputs);
    }
    edges.push(Array.from(successors, ([to, inputs]) => ({ to, inputs })));
  }
  return { graph: { states: states.map((state) => codes[state]), edges }, transitions };
}
