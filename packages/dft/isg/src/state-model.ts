import { packTargets, rewrittenFault, type TargetList } from '@core/faults';
import { GateType, NetlistRewriter, type Netlist, type NetlistBuilder } from '@core/netlist';
import type { PinValues } from './pins.js';

export interface StateModel {
  readonly netlist: Netlist;
  /** Targets for faults of the controller: to be met in one of the model's states, or in any state. */
  targets(faults: Iterable<number>, within: 'listed' | 'any'): TargetList;
}

/** For each cube of 0, 1 and `-`, a net that tells whether the values of `nets` lie in it. */
export function matchCubes(builder: NetlistBuilder, nets: readonly number[], cubes: readonly string[]): number[] {
  const literals = nets.map((net) => [builder.gate('low', GateType.Not, [net]), net]);
  return cubes.map((cube) =>
    builder.gate(
      'state',
      GateType.And,
      literals.flatMap((literal, bit) => (cube[bit] === '-' ? [] : [literal[Number(cube[bit])]])),
    ),
  );
}

/**
 * The combinational test generation model of a controller, with a net that tells whether the state is one of a list.
 * Its vectors have the controller's inputs and then its state.
 */
export function stateModel(
  netlist: Netlist,
  held: PinValues,
  states: readonly string[],
  nextState: 'observed' | 'hidden',
): StateModel {
  const builder = new NetlistRewriter(netlist);
  builder.copy(netlist.inputs);
  const zero = builder.gate('zero', GateType.Zero);
  builder.copy(netlist.flipFlops, (net) => (nextState === 'observed' ? net : zero));
  builder.copy();
  builder.copyOutputs();
  const listed = builder.gate('listed', GateType.Or, matchCubes(builder, [...netlist.flipFlops], states));
  const built = builder.finish();
  const pins = Array.from(held, ([name, value]) => ({ net: built.ids[builder.net(name)], value }));
  const requirements = { any: pins, listed: [...pins, { net: built.ids[listed], value: 1 as const }] };
  return {
    netlist: built.netlist,
    targets: (faults, within) =>
      packTargets(
        Array.from(faults, (fault) => ({
          sites: [rewrittenFault(built, fault)],
          requires: requirements[within],
        })),
      ),
  };
}
