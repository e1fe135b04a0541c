// The cycles that bring a circuit with control points out of its unknown state.
import { Kernel } from '@sim/kernel';
import { buildModel } from '../model.js';
import type { Placement } from '../placement.js';

const LANES = 128;
/** The cycles that are chosen at a time, and the most such steps in a row that may leave as much unknown as before. */
const [STEP, PATIENCE] = [6, 8];

/** The value that an input which drives no point, such as a reset, has at work. */
export type Idle = (net: number) => 0 | 1;

/** A stimulus for a circuit with its test points. All their drivers have one bit, which is `X` for random values. */
export function stimulusOf(
  { netlist, access, sites }: Placement,
  driven: '1' | 'X',
  others: (net: number) => number | 'X',
): string {
  const [scanned, drivers] = [new Set(access.scanned), new Set(sites.drivers)];
  const bitOf = (net: number): number | string => access.working.get(net) ?? (drivers.has(net) ? driven : others(net));
  const state = Array.from(netlist.flipFlops, (net) => (scanned.has(net) ? bitOf(net) : '-'));
  return [...Array.from(netlist.inputs, bitOf), 1, ...state].join('');
}

/**
 * Builds a sequence a few cycles at a time, each time from the lane of random cycles that leaves the fewest flip-flops
 * unknown. Every other step begins by firing all points, which cuts all the loops that they are in at once.
 */
export function findFlushing(placement: Placement): string[] {
  const { netlist } = buildModel(placement.netlist, placement.points);
  const kernel = new Kernel(netlist, { lanes: LANES, threeValued: true });
  const [firing, free] = (['1', 'X'] as const).map((driven) => stimulusOf(placement, driven, () => 'X'));
  const unknownIn = (stimulus: string): number => stimulus.split('X').length - 1;
  const lanes = Array.from({ length: LANES }, (_, lane) => lane);
  const sequence: string[] = [];
  let [state, useful] = ['X'.repeat(netlist.flipFlops.length), 0];
  for (let step = 0; state.includes('X') && sequence.length - useful < PATIENCE * STEP; step++) {
    kernel.applyToAll('X'.repeat(netlist.inputs.length) + state);
    const cycles = Array.from({ length: STEP }, (_, cycle) => {
      kernel.applyFilled(step % 2 === 0 && cycle < STEP / 2 ? firing : free, placement.random);
      const stimuli = lanes.map((lane) => kernel.stimulus(lane));
      kernel.simulate();
      kernel.clock();
      return stimuli;
    });
    const states = lanes.map((lane) => kernel.stimulus(lane).slice(netlist.inputs.length));
    const counts = states.map(unknownIn);
    const best = counts.indexOf(Math.min(...counts));
    for (const stimuli of cycles) sequence.push(free.replace(/X/g, (_, position: number) => stimuli[best][position]));
    if (counts[best] < unknownIn(state)) useful = sequence.length;
    state = states[best];
  }
  return sequence.slice(0, useful);
}
