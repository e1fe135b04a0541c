import { OPEN, type Circuit } from '@core/design';
import { shiftLevel } from '@core/design/internal';
import { controllingValue, GateType, isInverting, isParity, isSource, type Netlist } from '@core/netlist';
import { Kernel } from '@sim/kernel';

/** Values of inputs, or wanted values of any nets. */
export type Assignment = Map<number, 0 | 1>;

/** The three-valued value of every net, with some inputs given and the state unknown. */
export function simulateInputs(netlist: Netlist, inputs: Assignment): (net: number) => '0' | '1' | 'X' {
  const kernel = new Kernel(netlist, { lanes: 128, threeValued: true });
  kernel.applyToAll(
    Array.from(netlist.inputs, (net) => inputs.get(net) ?? 'X').join('') + 'X'.repeat(netlist.flipFlops.length),
  );
  kernel.simulate();
  return (net) => kernel.value(net, 0);
}

/** At 2 × net + value: whether the inputs alone might give the net that value. */
function reachableValues({ size, types, faninStart, fanin }: Netlist, given: Assignment): Uint8Array {
  const can = new Uint8Array(2 * size);
  for (let net = 0; net < size; net++) {
    const type: GateType = types[net];
    const inputs = fanin.subarray(faninStart[net], faninStart[net + 1]);
    for (const value of [0, 1]) {
      const before = value ^ Number(isInverting(type));
      const has = (input: number): boolean => can[2 * input + before] === 1;
      if (isSource(type))
        can[2 * net + value] = Number(
          type === GateType.Input ? given.get(net) !== 1 - value : type === GateType.Zero + value,
        );
      else if (!isParity(type))
        can[2 * net + value] = Number(before === controllingValue(type) ? inputs.some(has) : inputs.every(has));
    }
  }
  return can;
}

/**
 * Extends an assignment of inputs so that nets get their wanted values. It is greedy, which suits the trees of buffers
 * and gates that carry enables and resets; whoever relies on the result simulates it.
 */
export function justify(netlist: Netlist, given: Assignment, goals: Assignment): Assignment {
  const inputs = new Map(given);
  const valueOf = simulateInputs(netlist, given);
  const pending = new Map([...goals].filter(([net]) => valueOf(net) === 'X'));
  const can = pending.size > 0 ? reachableValues(netlist, given) : new Uint8Array();
  for (const [net, value] of pending) {
    const type: GateType = netlist.types[net];
    if (can[2 * net + value] === 0 || valueOf(net) !== 'X') continue;
    if (type === GateType.Input) inputs.set(net, value);
    const before = isInverting(type) === (value === 1) ? 0 : 1;
    const able = netlist
      .faninOf(net)
      .filter((input) => can[2 * input + before] === 1 && pending.get(input) !== 1 - before);
    for (const input of before === controllingValue(type) ? able.subarray(0, 1) : able) pending.set(input, before);
  }
  return inputs;
}

const USUAL_ENABLE = /^(i_)?(scan|test)_?(se|en|enable)(_?[nb])?(_\d+)?(_i)?$/i;

/** The settings of the inputs that may put a circuit in shift mode, best first. */
export function enableCandidates(
  { design, netlist, netOf, registers }: Circuit,
  named: number | undefined,
): Assignment[] {
  const goals: Assignment = new Map();
  for (const { cell, inputs } of registers.map(({ instance }) => design.instances[instance])) {
    const net = cell.scan ? inputs[cell.inputs.indexOf(cell.scan.enable)] : OPEN;
    if (net !== OPEN) goals.set(netOf[net], shiftLevel(cell));
  }
  const fromCells =
    named === undefined && goals.size > 0 ? justify(netlist, new Map(), goals) : new Map<number, 0 | 1>();
  // Without scan cells a chain looks like any shift register, so it counts only with an enable that is named as one.
  const usual = [...netlist.inputs].filter((net) => USUAL_ENABLE.test(netlist.names[net]));
  const byName = (named === undefined ? usual : [named]).flatMap((net) =>
    ([1, 0] as const).map((value): Assignment => new Map([[net, value]])),
  );
  return [...(fromCells.size > 0 ? [fromCells] : []), ...byName];
}
