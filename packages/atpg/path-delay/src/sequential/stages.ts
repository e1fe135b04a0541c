import type { SequentialKernel } from '@analysis/structure';
import type { Unrolled, Unrolling } from '@atpg/sequential';
import { timeExpansionModel } from '@atpg/sequential/internal';
import { FAST, unrollLaunch, type Assignment } from '@atpg/transition/internal';
import { linePin, type Line, type Netlist } from '@core/netlist';
import type { PathOptions } from '../options.js';
import type { Placement } from './segment-model.js';

/** One choice of the fast cycle in a combinational model of a kernel. A path has a test exactly if it has one in some stage. */
export interface Stage extends Pick<Placement, 'lineOf'> {
  unroll(): Unrolling;
  /** The sequence transformation: the input and the cycle that each value of the model's vectors goes to. */
  timing(model: Unrolled): Omit<Assignment, 'values'>;
}

/** The branch into a port or a scanned flip-flop, in one cycle. */
export interface Observation {
  readonly sink: Line;
  readonly time: number;
}

export function observe(netlist: Netlist, unrolling: Unrolling, { sink, time }: Observation): void {
  const pin = linePin(netlist, sink);
  if (pin >= 0) unrolling.observeCapture(netlist.pinGate[pin], time);
  else unrolling.observeOutput(sink - netlist.size - netlist.fanin.length, time);
}

/** Whether the tester sees there what happens in the cycle `fast`. */
export function follows(netlist: Netlist, { sink, time }: Observation, fast: number, options: PathOptions): boolean {
  return time > fast || (time === fast && !(options.maskOutputs && linePin(netlist, sink) < 0));
}

/**
 * The stages of any kernel without loops, one for each frame of its time-expansion model. The first vector is that model
 * a cycle earlier. Where the two have an input in the same cycle it is one input, which is the pattern dependency of the
 * double time-expansion model (Iwagaki, Ohtake and Fujiwara), and a broadside launch adds the cones of what was captured.
 */
export function expansionStages(kernel: SequentialKernel, options: PathOptions): Stage[] {
  const { netlist } = kernel;
  const { unrolled, observed, span } = timeExpansionModel(kernel);
  // Late frames first: their tests set up the most state, and so detect the most paths of other frames by chance.
  return Array.from({ length: span }, (_, index) => span - 1 - index).map((frame) => ({
    lineOf: (line) => (unrolled.lineAt(line, frame) === undefined ? undefined : line),
    unroll() {
      const unrolling = unrollLaunch(kernel, options);
      for (const { sink, time } of observed.filter((each) => follows(netlist, each, frame, options)))
        observe(netlist, unrolling, { sink, time: FAST + time - frame });
      return unrolling;
    },
    timing: ({ inputs, times }) => ({ moments: inputs, first: times[0], last: times.at(-1) ?? FAST }),
  }));
}
