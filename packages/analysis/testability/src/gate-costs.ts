// What one gate adds to each measure.
import { controllingValue, isInverting, isParity, type GateType } from '@core/netlist';
import { countConflicts, mergeNeeds, NO_NEEDS, type Needs } from './needs.js';

/** `scoap` counts gates and `sequential-scoap` cycles. `conflict` and `conflict+` count 10 a cycle and 10 a conflict. */
export type Measure = 'scoap' | 'sequential-scoap' | 'conflict' | 'conflict+';

export const COSTS: Readonly<Record<Measure, { input: number; gate: number; cycle: number; conflict: number }>> = {
  scoap: { input: 1, gate: 1, cycle: 2, conflict: 0 },
  'sequential-scoap': { input: 0, gate: 0, cycle: 1, conflict: 0 },
  conflict: { input: 0, gate: 0, cycle: 10, conflict: 10 },
  'conflict+': { input: 0, gate: 0, cycle: 10, conflict: 10 },
};

/** The inputs of a wider gate are not compared in pairs. */
const WIDEST_COMPARED = 8;

/** The easiest way to a value. */
export interface Way {
  readonly cost: number;
  readonly needs: Needs;
}

export const NO_WAY: Way = { cost: Infinity, needs: NO_NEEDS };
const FREE: Way = { cost: 0, needs: NO_NEEDS };

/** The ways to 0 and to 1. */
export type Ways = readonly [Way, Way];

function easier(a: Way, b: Way): Way {
  return b.cost < a.cost ? b : a;
}

function both(a: Way, b: Way, penalty: number): Way {
  if (a.cost + b.cost === Infinity) return NO_WAY;
  return { cost: a.cost + b.cost + penalty * countConflicts(a.needs, b.needs), needs: mergeNeeds(a.needs, b.needs) };
}

/** The ways to a gate's output values, without the cost of the gate itself. */
export function justify(type: GateType, inputs: readonly Ways[], measure: Measure): Ways {
  const { conflict } = COSTS[measure];
  const controlling = controllingValue(type);
  // For a parity gate, "controlled" is an even number of ones.
  let [controlled, other] = isParity(type) ? [FREE, NO_WAY] : [NO_WAY, FREE];
  for (const ways of inputs) {
    const [control, pass] = [ways[controlling], ways[1 - controlling]];
    [controlled, other] = isParity(type)
      ? [
          easier(both(controlled, control, conflict), both(other, pass, conflict)),
          easier(both(controlled, pass, conflict), both(other, control, conflict)),
        ]
      : [easier(controlled, control), both(other, pass, conflict)];
  }
  return controlling === Number(isInverting(type)) ? [controlled, other] : [other, controlled];
}

/**
 * At 2 × pin + value, the cost of the side inputs that pass on an effect whose fault-free value that is. `conflict` adds
 * the conflicts among them and with the way to that value. `conflict+` adds those of the gate's non-controlled value, for
 * D and for its inverse alike.
 */
export function sensitize(type: GateType, inputs: readonly Ways[], measure: Measure): number[] {
  const passing = 1 - controllingValue(type);
  const sides = inputs.map((ways) => (isParity(type) ? easier(...ways) : ways[passing]));
  const costs = new Array<number>(2 * inputs.length).fill(0);
  for (let pin = 1; pin < sides.length; pin++) costs[2 * pin] = costs[2 * pin - 2] + sides[pin - 1].cost;
  for (let pin = sides.length - 1, after = 0; pin >= 0; after += sides[pin--].cost)
    costs[2 * pin + 1] = costs[2 * pin] += after;

  const { conflict } = COSTS[measure];
  if (conflict === 0 || sides.length > WIDEST_COMPARED) return costs;
  const against = (needs: Needs, pin: number): number =>
    sides.reduce((sum, side, other) => (other === pin ? sum : sum + countConflicts(needs, side.needs)), 0);
  const own = sides.map(({ needs }, pin) => against(needs, pin));
  const all = own.reduce((sum, count) => sum + count) / 2;
  return costs.map((cost, index) => {
    const [pin, way] = [index >> 1, inputs[index >> 1][index & 1]];
    const isSide = measure === 'conflict+' || way === sides[pin];
    return cost + conflict * (isSide ? all : all - own[pin] + against(way.needs, pin));
  });
}
