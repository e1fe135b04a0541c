import type { SequentialKernel } from '@analysis/structure';
import type { Random } from '@core/execution';
import { GateType, type Netlist } from '@core/netlist';
import { Kernel } from '@sim/kernel';

const [SETTLING_CYCLES, MEASURED_CYCLES, MEASURED_LANES] = [64, 8, 32];
/** Controllability is measured again at most this often while flip-flops are chosen. */
const MOST_MEASUREMENTS = 32;

/** What random inputs do to a flip-flop: how often it is unknown, and how often it has its rarer value. */
export interface Activity {
  readonly unknown: number;
  readonly rarer: number;
}

/** Simulates from an unknown state. The flip-flops in `loaded`, by index, get random values in every other cycle. */
export function measureActivity(
  netlist: Netlist,
  held: ReadonlyMap<number, 0 | 1>,
  loaded: ReadonlySet<number>,
  random: Random,
): Activity[] {
  const kernel = new Kernel(netlist, { lanes: 128, threeValued: true });
  const inputs = Array.from(netlist.inputs, (net) => held.get(net) ?? 'X').join('');
  const loads = Array.from(netlist.flipFlops, (_, index) => (loaded.has(index) ? 'X' : '-')).join('');
  const counts = Array.from(netlist.flipFlops, () => ({ 0: 0, 1: 0, X: 0 }));
  kernel.applyToAll('X'.repeat(inputs.length + loads.length));
  for (let cycle = 0; cycle < SETTLING_CYCLES + MEASURED_CYCLES; cycle++) {
    kernel.applyFilled(inputs + (cycle % 2 === 0 ? loads : '-'.repeat(loads.length)), random);
    kernel.simulate();
    for (let lane = 0; cycle >= SETTLING_CYCLES && lane < MEASURED_LANES; lane++)
      netlist.flipFlops.forEach((net, index) => counts[index][kernel.value(net, lane)]++);
    kernel.clock();
  }
  const samples = MEASURED_CYCLES * MEASURED_LANES;
  return counts.map((count) => ({ unknown: count.X / samples, rarer: Math.min(count[0], count[1]) / samples }));
}

/** For each flip-flop, the others that feed it through logic alone. */
function feeders({ netlist, cut }: SequentialKernel): number[][] {
  const { flipFlops, faninStart, fanin, types } = netlist;
  const indexOf = new Map(Array.from(flipFlops, (net, index) => [net, index]));
  const visitor = new Int32Array(netlist.size).fill(-1);
  return Array.from(flipFlops, (flipFlop, index) => {
    const [found, open] = [[] as number[], [flipFlop]];
    visitor[flipFlop] = index;
    for (const gate of open) {
      for (let pin = faninStart[gate]; pin < faninStart[gate + 1]; pin++) {
        const net = fanin[pin];
        if (cut[pin] === 1 || visitor[net] === index) continue;
        visitor[net] = index;
        if (types[net] === GateType.FlipFlop) found.push(indexOf.get(net) ?? -1);
        else open.push(net);
      }
    }
    return found;
  });
}

/** In-degree times out-degree, once the chosen flip-flops are gone, and then all that lack a feeder or a reader. */
function loopWeights(from: readonly number[][], to: readonly number[][], chosen: ReadonlySet<number>): number[] {
  const [entering, leaving] = [from, to].map((lists) => lists.map(({ length }) => length));
  const gone = new Set([...chosen, ...[...from.keys()].filter((index) => entering[index] * leaving[index] === 0)]);
  for (const index of gone) {
    for (const reader of to[index]) if (--entering[reader] === 0) gone.add(reader);
    for (const feeder of from[index]) if (--leaving[feeder] === 0) gone.add(feeder);
  }
  return entering.map((count, index) => (gone.has(index) ? 0 : count * leaving[index]));
}

/**
 * The indices of the `count` flip-flops to load. While loops through several flip-flops remain, each choice is one that
 * lies on many and is hard to control. The rest go by controllability alone, and by how many others they feed.
 */
export function chooseLoaded(
  kernel: SequentialKernel,
  held: ReadonlyMap<number, 0 | 1>,
  count: number,
  random: Random,
): number[] {
  const all = [...kernel.netlist.flipFlops.keys()];
  if (count >= all.length) return all;
  const from = feeders(kernel);
  const to = all.map((): number[] => []);
  from.forEach((list, index) => list.forEach((feeder) => to[feeder].push(index)));
  const chosen = new Set<number>();
  let activity: Activity[] = [];
  while (chosen.size < count) {
    if (chosen.size % Math.ceil(count / MOST_MEASUREMENTS) === 0)
      activity = measureActivity(kernel.netlist, held, chosen, random);
    const loops = loopWeights(from, to, chosen);
    const weights = loops.some(Boolean) ? loops : to.map(({ length }) => length + 1);
    // The small constant keeps a well-controlled flip-flop on a loop ahead of any that is on none.
    const scores = activity.map(({ unknown, rarer }, index) =>
      chosen.has(index) ? -1 : Math.sqrt(weights[index]) * (0.51 - rarer + unknown),
    );
    chosen.add(all.reduce((best, index) => (scores[index] > scores[best] ? index : best)));
  }
  return [...chosen].sort((a, b) => a - b);
}
