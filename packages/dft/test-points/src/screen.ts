// Hundreds of candidate control points in one fault-free simulation, each in lanes of its own.
import { singleFaultTargets } from '@core/faults';
import { Kernel } from '@sim/kernel';
import { Detection } from '@sim/kernel/internal';
import { buildModel, type PlacedPoint } from './model.js';
import type { Placement } from './placement.js';
import type { Round } from './round.js';

export const LANES = 512;
const WORDS = LANES / 32;

/** What a point does for the open faults, by their indices: those that it shows, and those that it brings to a flip-flop. */
export interface Effect {
  readonly point: PlacedPoint;
  readonly shown: readonly number[];
  readonly captured: readonly number[];
}

interface Screening {
  readonly faults: Int32Array;
  /** The flip-flops, by index, whose wrong values reach an output. */
  readonly isWatched: (index: number) => boolean;
  /** The lanes of each candidate, a power of two up to 32. Each lane has its own stretch of the round's cycles. */
  readonly copies: number;
  readonly cycles: number;
}

/** The first group of lanes has no candidate, and what it finds is nobody's merit. */
export function screenControls(
  { netlist, points, random }: Placement,
  { exercise, state }: Round,
  candidates: readonly PlacedPoint[],
  { faults, isWatched, copies, cycles }: Screening,
): Effect[] {
  const model = buildModel(netlist, points, { switched: candidates });
  const kernel = new Kernel(model.netlist, {
    lanes: LANES,
    threeValued: true,
    targets: singleFaultTargets(faults.map(model.faultOf)),
  });
  const inputs = netlist.inputs.length + 1;
  kernel.applyToAll('0'.repeat(inputs + candidates.length) + state);
  const group = (index: number): [word: number, mask: number] => [
    (index * copies) >> 5,
    (-1 >>> (32 - copies)) << (index * copies),
  ];
  candidates.forEach((_, index) => {
    const [word, mask] = group(index + 1);
    kernel.applyRow(inputs + index, new Int32Array(WORDS).fill(mask, word, word + 1));
  });

  const outputs = '0'.repeat(model.netlist.outputs.length);
  const views = [isWatched, () => true].map((isCompared) => ({
    compared: outputs + Array.from(state, (_, index) => (isCompared(index) ? '0' : 'X')).join(''),
    targets: kernel.byRegion,
    rows: new Int32Array(faults.length * WORDS),
  }));
  const isPlain = (rows: Int32Array, fault: number): boolean => (rows[fault * WORDS] & group(0)[1]) !== 0;
  const starts = Array.from({ length: copies }, () => random.below(exercise.length));
  const [row, repeat] = [new Int32Array(WORDS), (2 ** 32 - 1) / (2 ** copies - 1)];
  const free = Array.from(exercise[0], (_, position) => position).filter((position) => exercise[0][position] !== '-');
  for (let cycle = 0; cycle < cycles; cycle++) {
    const stimuli = starts.map((start) => exercise[(start + cycle) % exercise.length]);
    for (const position of free) {
      const bits = stimuli.reduce((word, stimulus, copy) => word | (Number(stimulus[position] === '1') << copy), 0);
      kernel.applyRow(position < inputs ? position : position + candidates.length, row.fill(Math.imul(bits, repeat)));
    }
    kernel.simulate();
    const view = views[cycle % 2];
    const { rows } = view;
    kernel.compareInAll(view.compared);
    kernel.detect(
      view.targets,
      (fault, words, offset) => {
        for (let word = 0; word < WORDS; word++) rows[fault * WORDS + word] |= words[offset + word];
      },
      Detection.Screened,
    );
    if (cycle % 16 < 2) view.targets = view.targets.filter((fault) => !isPlain(rows, fault));
    kernel.clock();
  }

  const [shown, captured] = views.map(({ rows }) => {
    const lists = candidates.map((): number[] => []);
    for (let fault = 0; fault < faults.length; fault++) {
      if (isPlain(rows, fault)) continue;
      for (let word = 0; word < WORDS; word++) {
        for (let lanes = rows[fault * WORDS + word]; lanes !== 0;) {
          const index = Math.floor((32 * word + 31 - Math.clz32(lanes & -lanes)) / copies);
          lists.at(index - 1)?.push(fault);
          lanes &= ~group(index)[1];
        }
      }
    }
    return lists;
  });
  return candidates.map((point, index) => ({ point, shown: shown[index], captured: captured[index] }));
}
