import type { Scout } from './scout.js';
import type { Search } from './search.js';

const DETECTIONS_KEPT = 12;
/** So many open faults take about as long to simulate as the rest of a cycle. */
const FAULTS_PER_UNIT = 512;

/**
 * The cycles that led up to a detection, again, with a few bits changed and a few cycles repeated. Guo, Reddy and
 * Pomeranz, "PROPTEST: a property based test pattern generator for sequential circuits using test compaction", 1999.
 */
function replay({ random, form, stimuli }: Search, end: number): string[] {
  const source = stimuli.slice(Math.max(0, end - random.pick([16, 48, 128])), end + 1);
  return source.flatMap((stimulus) => {
    const bit = random.below(form.length);
    const flips = form[bit] === 'X' && random.below(4) === 0;
    const changed = flips
      ? stimulus.slice(0, bit) + String(1 - Number(stimulus[bit])) + stimulus.slice(bit + 1)
      : stimulus;
    return new Array<string>(random.below(16) === 0 ? 2 + random.below(16) : 1).fill(changed);
  });
}

/**
 * Extends the sequence for as long as simulation finds faults: `patience` is the cycles that may pass without one. `work`
 * is a bound on the cycles, of which each counts for more while many faults are open.
 */
export async function explore(search: Search, scout: Scout, patience: number, work = Infinity): Promise<void> {
  const { netlist, random, limits } = search;
  const recent: number[] = [];
  let [takeBack, idle] = [search.mark(), 0];
  for (let left = limits.simulation / netlist.size; idle < patience && left > 0 && search.machines.count > 0;) {
    if (work <= 0 || search.eventsLeft <= 0 || !(await search.proceed('simulating sequences'))) break;
    const replays = recent.length > 0 && random.below(4) === 0;
    const stimuli = replays ? replay(search, random.pick(recent)) : scout.propose();
    const found = search.append(stimuli);
    left -= stimuli.length;
    work -= stimuli.length * (1 + search.machines.count / FAULTS_PER_UNIT);
    idle = found > 0 ? 0 : idle + stimuli.length;
    if (found === 0) continue;
    takeBack = search.mark();
    if (recent.push(search.detectedAt.reduce((last, cycle) => Math.max(last, cycle))) > DETECTIONS_KEPT) recent.shift();
  }
  takeBack();
}
