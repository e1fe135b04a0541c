// Finds which flip-flop of a netlist is which of the RTL, by induction as in van Eijk's register correspondence.
import { InputError, quote } from '@core/diagnostics';
import type { Budget, Random } from '@core/execution';
import { GateType } from '@core/netlist';
import { withUnknownsAs } from '@core/netlist/internal';
import { Kernel } from '@sim/kernel';
import { Invariant } from './invariant.js';
import { Miter, type Stimulus } from './miter.js';
import { GATES, mismatch, RTL, type Pair } from './pair.js';

const LANES = 128;
/** So many rounds of simulation without news come before a proof is tried. */
const QUIET_ROUNDS = 6;
const MOST_STATES = 1024;

/** Mostly zeros, mostly ones, or even. Long carries and equal words need the first two. */
function biasedBits(random: Random): () => number {
  const ones = random.pick([1, 16, 16, 31]);
  return () => Number(random.below(32) < ones);
}

export function randomStimulus(invariant: Invariant, random: Random): Stimulus {
  const inputOf = biasedBits(random);
  const inputs = new Map(invariant.pair.inputs.map((name) => [name, inputOf()]));
  const joint = invariant.complete(random.pick([...invariant.table.values()]), biasedBits(random));
  return { inputOf: (name) => inputs.get(name) ?? 0, joint };
}

/** A stimulus as the kernel takes it for one side. */
export function vectorOf(pair: Pair, side: number, { inputOf, joint }: Stimulus): string {
  const { inputs, names, flipFlops } = pair.netlists[side];
  const values = Array.from(inputs, (net) => pair.held.get(names[net]) ?? inputOf(names[net]));
  return values.join('') + joint.slice(pair.firstOf(side), pair.firstOf(side) + flipFlops.length);
}

/** One side without unknown values. Those that are left only act while a flip-flop is both set and reset. */
export function twoValued(pair: Pair, side: number): Pair['netlists'][number] {
  return withUnknownsAs(pair.netlists[side], GateType.Zero);
}

class PairSimulator {
  readonly #pair: Pair;
  readonly #kernels: readonly Kernel[];

  constructor(pair: Pair) {
    this.#pair = pair;
    this.#kernels = [RTL, GATES].map((side) => new Kernel(twoValued(pair, side), { lanes: LANES }));
  }

  /** The next joint states, and an output that differs. */
  step(stimuli: readonly Stimulus[]): { joints: string[]; differs?: string } {
    const { netlists, outputs } = this.#pair;
    const [own, other] = this.#kernels.map((kernel, side) => {
      kernel.apply(stimuli.map((stimulus) => vectorOf(this.#pair, side, stimulus)));
      kernel.simulate();
      return stimuli.map((_, lane) => kernel.response(lane));
    });
    const output = outputs.findIndex((position, index) =>
      own.some((response, lane) => response[index] !== other[lane][position]),
    );
    return {
      joints: own.map(
        (response, lane) => response.slice(outputs.length) + other[lane].slice(netlists[GATES].outputs.length),
      ),
      differs: output < 0 ? undefined : netlists[RTL].names[netlists[RTL].outputs[output]],
    };
  }
}

type Reset = readonly [name: string, value: number];

/** The flip-flops that a reset decides have their values, and the others are 0. */
function firstState(pair: Pair, simulator: PairSimulator, random: Random, reset?: Reset): string {
  if (!reset) return '0'.repeat(pair.flipFlops);
  const { joints } = simulator.step(
    Array.from({ length: LANES }, () => ({
      inputOf: (name: string) => (name === reset[0] ? reset[1] : random.below(2)),
      joint: Array.from({ length: pair.flipFlops }, () => random.below(2)).join(''),
    })),
  );
  return joints[0].replace(/1/g, (_, flipFlop: number) =>
    String(Number(joints.every((joint) => joint[flipFlop] === '1'))),
  );
}

/**
 * An invariant that holds after reset, is kept by every cycle, and makes the outputs equal. Throws an `InputError` if
 * there is none, and has no result if the budget ends.
 */
export async function correspond(
  pair: Pair,
  state: readonly number[],
  reset: Reset | undefined,
  random: Random,
  budget: Budget,
): Promise<Invariant | undefined> {
  const simulator = new PairSimulator(pair);
  const invariant = new Invariant(pair, state, firstState(pair, simulator, random, reset));
  const learn = (stimuli: readonly Stimulus[]): boolean => {
    const { joints, differs } = simulator.step(stimuli);
    if (differs !== undefined)
      throw mismatch(
        `the netlist and the RTL cannot be matched register by register: they differ at the output ${quote(differs)}`,
      );
    if (invariant.table.size > MOST_STATES) throw mismatch('the netlist and the RTL cannot be matched state by state');
    return invariant.admit(joints);
  };
  while (await budget.proceed()) {
    for (let quiet = 0; quiet < QUIET_ROUNDS; quiet++)
      if (learn(Array.from({ length: LANES }, () => randomStimulus(invariant, random)))) quiet = -1;
    const result = await new Miter(invariant).check(budget);
    if (result === 'equivalent') return invariant;
    if (result !== 'unknown') {
      if (!learn([result])) throw new Error('simulation contradicts the equivalence check');
    } else if (!budget.stopped)
      throw new InputError({
        code: 'netlist-mismatch',
        message: 'the netlist could not be proved equivalent to the RTL, although no difference was found',
        remedy: 'Its arithmetic may be built in another way. Leave out --netlist, and use the gates of design.v.',
      });
  }
  return undefined;
}
