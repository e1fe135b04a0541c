import type { Cone } from './cones.js';

export interface TimingRules {
  /** Whether the cones may spread over more cycles than the deepest one needs, in order to line up. */
  readonly spread?: boolean;
  /** The sources that take the same input pin as this one, and so cannot be read in the same cycle. */
  readonly rivalsOf?: (source: number) => readonly number[];
}

/** The largest cone first, and then always one that shares a source with an earlier one, while there is any. */
function connectedOrder(cones: readonly Cone[]): Set<number> {
  const sizes = cones.map(({ reads }) => reads.reduce((sum, sources) => sum + sources.length, 0));
  const bySize = [...cones.keys()].sort((a, b) => sizes[b] - sizes[a]);
  const readers = new Map<number, number[]>();
  for (const index of bySize) {
    for (const sources of cones[index].reads) {
      for (const source of sources) {
        const list = readers.get(source);
        if (!list) readers.set(source, [index]);
        else if (list[list.length - 1] !== index) list.push(index);
      }
    }
  }
  const order = new Set<number>();
  for (const first of bySize) {
    if (order.has(first)) continue;
    const component = new Set([first]);
    for (const index of component) {
      order.add(index);
      for (const sources of cones[index].reads) {
        for (const source of sources) {
          for (const reader of readers.get(source) ?? []) component.add(reader);
          readers.delete(source);
        }
      }
    }
  }
  return order;
}

/**
 * The cycle in which to observe each cone, such that none reaches back before cycle 0. Any choice gives a correct model.
 * Each cone goes where most of what it reads is there already, so that the cones share their copies.
 */
export function chooseTimes(cones: readonly Cone[], { spread = false, rivalsOf }: TimingRules = {}): number[] {
  const depth = cones.reduce((most, { reads }) => Math.max(most, reads.length - 1), 0);
  const present = new Map<number, number[]>();
  const times = cones.map(() => depth);
  for (const index of connectedOrder(cones)) {
    const { reads } = cones[index];
    const [first, last] = spread ? [-Infinity, Infinity] : [reads.length - 1, depth];
    const votes: number[] = [];
    const barred = new Set<number>();
    reads.forEach((sources, delay) => {
      for (const source of sources) {
        for (const time of present.get(source) ?? []) votes[time + delay] = (votes[time + delay] ?? 0) + 1;
        for (const rival of rivalsOf?.(source) ?? [])
          for (const time of present.get(rival) ?? []) barred.add(time + delay);
      }
    });
    let best = depth;
    while (barred.has(best)) best++;
    for (const time of Object.keys(votes).map(Number)) {
      if (time >= first && time <= last && !barred.has(time) && votes[time] > (votes[best] ?? 0)) best = time;
    }
    times[index] = best;
    reads.forEach((sources, delay) => {
      for (const source of sources) {
        const known = present.get(source);
        if (!known) present.set(source, [best - delay]);
        else if (!known.includes(best - delay)) known.push(best - delay);
      }
    });
  }
  const start = times.reduce((least, time, index) => Math.min(least, time + 1 - cones[index].reads.length), Infinity);
  return times.map((time) => time - start);
}

export function spanOf(times: readonly number[]): number {
  return times.reduce((span, time) => Math.max(span, time + 1), 1);
}
