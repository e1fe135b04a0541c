// How often each net of a circuit with test points has each value, under random inputs.
import { controllingValue, GateType, isInverting, isParity, isSource, type Netlist } from '@core/netlist';
import { bitCount } from '@sim/fault/internal';
import { Kernel } from '@sim/kernel';
import type { Model } from '../model.js';
import type { Placement } from '../placement.js';
import { stimulusOf, type Idle } from './flushing.js';

const LANES = 128;
const WORDS = LANES / 32;
/** All control points fire in so many first cycles from a state that is partly unknown. */
const FIRING = 4;
const [CYCLES, SAMPLED] = [36, 12];
/** With fewer samples of a value than these, its chance is estimated from the gate's inputs. */
const FEWEST_SAMPLES = 4;
const LEAST_CHANCE = 1e-12;

export interface Signals {
  /** At 2 × net + value: the chance of that value in a cycle. It is never 0. */
  readonly chances: Float64Array;
  /** For each net, the share of the cycles in which it is unknown. */
  readonly unknown: Float64Array;
  /** The flip-flops' values in one lane at the end. */
  readonly state: string;
}

/** The chance of a value if a gate's inputs were independent (Brglez's COP, 1984). */
export function estimateChance(
  { types, faninStart, fanin }: Netlist,
  chances: Float64Array,
  gate: number,
  value: number,
): number {
  const [type, first, end] = [types[gate] as GateType, faninStart[gate], faninStart[gate + 1]];
  if (isSource(type)) return type === GateType.FlipFlop ? chances[2 * fanin[first] + value] : 0;
  const inner = value ^ Number(isInverting(type));
  let [even, odd, all, any] = [1, 0, 1, 0];
  for (let pin = first; pin < end; pin++) {
    const [zero, one] = [chances[2 * fanin[pin]], chances[2 * fanin[pin] + 1]];
    [even, odd] = [even * zero + odd * one, even * one + odd * zero];
    all *= inner === 0 ? zero : one;
    any += inner === 0 ? zero : one;
  }
  return isParity(type) ? (inner === 0 ? even : odd) : inner === controllingValue(type) ? any : all;
}

/** Simulates random cycles from a state on. */
export function measureSignals(placement: Placement, { netlist }: Model, start: string, idle: Idle): Signals {
  const kernel = new Kernel(netlist, { lanes: LANES, threeValued: true });
  const [firing, free] = (['1', 'X'] as const).map((driven) => stimulusOf(placement, driven, idle));
  const counts = new Float64Array(2 * netlist.size);
  kernel.applyToAll('X'.repeat(netlist.inputs.length) + start);
  for (let cycle = 0; cycle < CYCLES; cycle++) {
    kernel.applyFilled(cycle < FIRING && start.includes('X') ? firing : free, placement.random);
    kernel.simulate();
    if (cycle >= CYCLES - SAMPLED) {
      const lanesWith = kernel.snapshot();
      for (let goal = 0; goal < counts.length; goal++)
        for (let word = 0; word < WORDS; word++) counts[goal] += bitCount(lanesWith(goal >> 1, goal & 1, word));
    }
    kernel.clock();
  }
  const samples = LANES * SAMPLED;
  const chances = counts.map((count) => Math.max(count, 0.5) / samples);
  for (let pass = 0; pass < 2; pass++) {
    for (let goal = 0; goal < counts.length; goal++) {
      if (counts[goal] >= FEWEST_SAMPLES) continue;
      const guess = Math.min((counts[goal] + 1) / samples, estimateChance(netlist, chances, goal >> 1, goal & 1));
      chances[goal] = Math.max(LEAST_CHANCE, counts[goal] / samples, guess);
    }
  }
  const unknown = new Float64Array(netlist.size).map((_, net) => 1 - (counts[2 * net] + counts[2 * net + 1]) / samples);
  return { chances, unknown, state: kernel.stimulus(0).slice(netlist.inputs.length) };
}
