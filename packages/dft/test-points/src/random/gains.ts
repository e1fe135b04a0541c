// What points are worth together, when each helps or harms some of the same faults.
import type { PointKey } from './remedies.js';

/** Part of a fault's worth is paid for coming closer, since some faults need several points. It halves after so many bits. */
const [APPROACH, HALVING_BITS] = [0.3, 8];

/** A sample of the faults that the patterns may miss. */
export interface HardFaults {
  readonly faults: Int32Array;
  /** How many of the circuit's faults each stands for. */
  readonly weights: Float64Array;
  readonly chances: Float64Array;
}

/** A point, and the chances that it would give to the hard faults at some positions. */
export interface Effect {
  readonly point: PointKey;
  readonly positions: number[];
  readonly chances: number[];
}

export interface Choice extends Effect {
  /** In faults. */
  gain: number;
}

/** From 0 for a fault that no pattern detects, to 1 for one that the patterns are sure to. */
function worthOf(expected: number): number {
  const lacking = Math.max(0, Math.log2(4 / expected));
  return (1 - APPROACH) * (1 - Math.exp(-expected)) + APPROACH / (1 + lacking / HALVING_BITS);
}

/** Yields the points by falling gain, each rated with those before it in place. A gain is worked out again only when it leads. */
export function* byGain(hard: HardFaults, effects: readonly Effect[], patterns: number): Generator<Choice> {
  const chances = hard.chances.slice();
  const worths = chances.map((chance) => worthOf(patterns * chance));
  const after = (position: number, chance: number): number =>
    chance < hard.chances[position]
      ? (chances[position] * chance) / hard.chances[position]
      : Math.max(chances[position], chance);
  const gainOf = ({ positions, chances: given }: Effect): number => {
    let sum = 0;
    positions.forEach((position, at) => {
      const chance = after(position, given[at]);
      if (chance !== chances[position]) sum += hard.weights[position] * (worthOf(patterns * chance) - worths[position]);
    });
    return sum;
  };
  const rated = effects.map((effect) => ({ ...effect, gain: gainOf(effect) })).sort((a, b) => a.gain - b.gain);
  for (let best = rated.pop(); best && best.gain > 0; best = rated.pop()) {
    const { positions, chances: given } = best;
    const gain = (best.gain = gainOf(best));
    if (gain <= 0) continue;
    if (gain < (rated.at(-1)?.gain ?? 0)) {
      rated.splice(rated.findLastIndex((other) => other.gain <= gain) + 1, 0, best);
      continue;
    }
    yield best;
    positions.forEach((position, at) => {
      chances[position] = after(position, given[at]);
      worths[position] = worthOf(patterns * chances[position]);
    });
  }
}
