import type { Unrolling } from '@atpg/sequential';
import { CAPTURE, LAUNCH } from '@atpg/transition/internal';
import { controllingValue, GateType, isInverting, isParity, isSource, type Netlist } from '@core/netlist';

/** A value of a net of the model, as 2 × net + value. */
export type Goal = number;

/** The side inputs of a wider gate are not listed for each pin. */
const WIDEST_LISTED = 32;

/** Any two successive cycles of a circuit in a model: `copy` takes `LAUNCH` or `CAPTURE` for the time. */
export type FramePair = Pick<Unrolling, 'builder' | 'copy'>;

/** Adds to two time frames the logic for statements about them, such as that a net is steady. */
export class GoalBuilder {
  readonly #netlist: Netlist;
  readonly #unrolling: FramePair;
  readonly #inverses = new Map<number, number>();
  readonly #sides = new Map<string, Goal[][]>();
  #steady: Int32Array | undefined;

  constructor(netlist: Netlist, unrolling: FramePair) {
    this.#netlist = netlist;
    this.#unrolling = unrolling;
  }

  before(net: number, value: number): Goal {
    return 2 * this.#unrolling.copy(net, LAUNCH) + value;
  }

  after(net: number, value: number): Goal {
    return 2 * this.#unrolling.copy(net, CAPTURE) + value;
  }

  /** A net has a value in both cycles, and no hazard between them whatever the delays. */
  steady(net: number, value: number): Goal {
    return (this.#steady ??= this.#buildSteady())[2 * net + value];
  }

  all(goals: readonly Goal[]): Goal {
    return this.#combine(GateType.And, goals);
  }

  any(goals: readonly Goal[]): Goal {
    return this.#combine(GateType.Or, goals);
  }

  /** For each of some goals, two that say that all the others hold. Running conjunctions keep the logic linear. */
  allButOne(goals: readonly Goal[]): Goal[][] {
    const [earlier, later] = [goals, goals.toReversed()].map((list) => {
      const running = [this.all([])];
      for (const goal of list) running.push(this.all([running[running.length - 1], goal]));
      return running;
    });
    return goals.map((_, index) => [earlier[index], later[goals.length - 1 - index]]);
  }

  /** Goals that say that `goalOf` holds for the other inputs of a pin's gate. At one gate, a `name` means one `goalOf`. */
  forSides(pin: number, name: string, goalOf: (side: number) => Goal): Goal[] {
    const gate = this.#netlist.pinGate[pin];
    const [inputs, own] = [this.#netlist.faninOf(gate), pin - this.#netlist.faninStart[gate]];
    if (inputs.length <= WIDEST_LISTED) return [...inputs].filter((_, index) => index !== own).map(goalOf);
    const sides = this.#sides.get(`${gate} ${name}`) ?? this.allButOne(Array.from(inputs, goalOf));
    this.#sides.set(`${gate} ${name}`, sides);
    return [...sides[own]];
  }

  #combine(type: GateType, goals: readonly Goal[]): Goal {
    const { builder } = this.#unrolling;
    if (goals.length === 1) return goals[0];
    if (goals.length === 0) return 2 * builder.gate('always', GateType.One) + Number(type === GateType.And);
    const nets = goals.map((goal) => {
      if (goal & 1) return goal >> 1;
      const inverse = this.#inverses.get(goal) ?? builder.gate('low', GateType.Not, [goal >> 1]);
      this.#inverses.set(goal, inverse);
      return inverse;
    });
    return 2 * builder.gate('goal', type, nets) + 1;
  }

  #buildSteady(): Int32Array {
    const { size, types } = this.#netlist;
    const steady = new Int32Array(2 * size);
    for (let net = 0; net < size; net++) {
      const [type, inputs] = [types[net], [...this.#netlist.faninOf(net)]];
      const calm = isParity(type) ? inputs.map((input) => this.any([steady[2 * input], steady[2 * input + 1]])) : [];
      for (const value of [0, 1]) {
        const own = value ^ Number(isInverting(type));
        const same = isSource(type) ? [] : inputs.map((input) => steady[2 * input + own]);
        const causes = isSource(type)
          ? [this.before(net, value)]
          : isParity(type)
            ? calm
            : own === controllingValue(type)
              ? [this.any(same)]
              : same;
        // The final value follows from the causes, but with it implication finds conflicts sooner.
        steady[2 * net + value] = same.length === 1 ? same[0] : this.all([this.after(net, value), ...causes]);
      }
    }
    return steady;
  }
}
