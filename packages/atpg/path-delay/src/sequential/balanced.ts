import type { SequentialKernel } from '@analysis/structure';
import { Unrolling } from '@atpg/sequential';
import { conesOf, type Cone } from '@atpg/sequential/internal';
import { FAST, unrollLaunch } from '@atpg/transition/internal';
import { GateType } from '@core/netlist';
import type { PathOptions } from '../options.js';
import { follows, observe, type Observation, type Stage } from './stages.js';

/** Output cones that are strongly balanced together: each input and flip-flop is read in one cycle only. */
interface Group {
  readonly timeOf: Map<number, number>;
  readonly observed: Observation[];
}

/** Adds a cone to a group if it fits. One that shares nothing with the group ends in cycle 0. */
function join({ timeOf, observed }: Group, { sink, reads }: Cone): boolean {
  const ends = new Set<number>();
  reads.forEach((sources, delay) => {
    for (const source of sources) if (timeOf.has(source)) ends.add((timeOf.get(source) ?? 0) + delay);
  });
  if (ends.size > 1) return false;
  const [time = 0] = ends;
  reads.forEach((sources, delay) => sources.forEach((source) => timeOf.set(source, time - delay)));
  observed.push({ sink, time });
  return true;
}

function groupCones(kernel: SequentialKernel): Group[] {
  const groups: Group[] = [];
  const sizeOf = ({ reads }: Cone): number => reads.reduce((sum, sources) => sum + sources.length, 0);
  for (const cone of conesOf(kernel).sort((a, b) => sizeOf(b) - sizeOf(a))) {
    if (groups.some((group) => join(group, cone))) continue;
    groups.push({ timeOf: new Map(), observed: [] });
    join(groups[groups.length - 1], cone);
  }
  return groups;
}

/**
 * The stages of a balanced kernel, each of whose output cones is strongly balanced. With buffers
 * for its flip-flops a cone is combinational, and a path is a segment of it. The two vectors are independent, and each
 * input takes them in its own cycle and the one before. Ohtake, Miwa and Fujiwara, "A method of test generation for path
 * delay faults in balanced sequential circuits", 2002.
 */
export function balancedStages(kernel: SequentialKernel, options: PathOptions): Stage[] {
  const { netlist } = kernel;
  return groupCones(kernel).flatMap(({ observed }) => {
    const cones = unrollLaunch(kernel, { launch: 'enhanced' });
    for (const observation of observed) observe(netlist, cones, observation);
    const transformed = cones.build();
    const { inputs, times } = transformed;
    const timingOf = new Map(Array.from(transformed.netlist.inputs, (net, index) => [net, inputs[index]]));
    return times.toReversed().map((fast): Stage => ({
      lineOf: (line) => transformed.lineAt(line, fast),
      unroll() {
        const pair = new Unrolling(transformed.netlist, { source: () => GateType.Input });
        observed.forEach((each, index) => follows(netlist, each, fast, options) && pair.observeOutput(index, FAST));
        return pair;
      },
      timing: (model) => ({
        moments: model.inputs.map(({ net, time }) => {
          const own = timingOf.get(net) ?? { net, time: fast };
          return { net: own.net, time: own.time - fast + time };
        }),
        first: FAST + times[0] - 1 - fast,
        last: FAST + times[times.length - 1] - fast,
      }),
    }));
  });
}
