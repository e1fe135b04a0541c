import type { Random } from '@core/diagnostics';
import type { Search } from './search.js';

const CHUNK = 128;
const STYLES_KEPT = 12;
/** Chances in 64ths. */
const WEIGHTS = [0, 1, 8, 32, 56, 63, 64];
const HOLDS = [0, 0, 0, 32, 48, 60];

/** A way to draw cycles: how often each bit is 1, and how often it keeps its last value. */
interface Style {
  readonly weights: readonly number[];
  readonly hold: number;
}

function pick<Item>(random: Random, items: readonly Item[]): Item {
  return items[random.below(items.length)];
}

/** Changes a few of a style's weights, or many. */
function mutate(random: Random, { weights, hold }: Style): Style {
  const odds = pick(random, [2, 4, 8, weights.length, weights.length]);
  return {
    weights: weights.map((weight) => (random.below(odds) === 0 ? pick(random, WEIGHTS) : weight)),
    hold: random.below(3) === 0 ? pick(random, HOLDS) : hold,
  };
}

function draw(random: Random, form: string, { weights, hold }: Style, length: number): string[] {
  const free = [...weights.keys()].filter((index) => form[index] === 'X');
  const [bytes, decoder] = [new TextEncoder().encode(form), new TextDecoder()];
  return Array.from({ length }, (_, cycle) => {
    for (const index of free)
      if (cycle === 0 || random.below(64) >= hold) bytes[index] = random.below(64) < weights[index] ? 0x31 : 0x30;
    return decoder.decode(bytes);
  });
}

/**
 * The cycles that led up to a detection, again, with a few bits changed and a few cycles repeated. Guo, Reddy and
 * Pomeranz, "PROPTEST: a property based test pattern generator for sequential circuits using test compaction", 1999.
 */
function replay({ random, form, stimuli }: Search, end: number): string[] {
  const source = stimuli.slice(Math.max(0, end - pick(random, [16, 48, CHUNK])), end + 1);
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
 * Extends the sequence with random cycles for as long as they find faults. Even odds would reset most circuits every other
 * cycle and never let a counter run, so the odds evolve: styles that detect something are kept, and varied.
 */
export async function explore(search: Search, patience: number): Promise<void> {
  const { netlist, random, form, access, limits } = search;
  const weights = Array.from(form, (_, index) => {
    const favoured = access.favoured?.get(netlist.inputs[index]);
    return favoured === undefined ? 32 : favoured === 1 ? 60 : 4;
  });
  const even: Style = { weights, hold: 0 };
  const styles = [even];
  const recent: number[] = [];
  let [takeBack, style, idle] = [search.mark(), even, 0];
  for (let left = limits.simulation / netlist.size; idle < patience && left > 0 && search.machines.count > 0;) {
    if (!(await search.proceed('simulating sequences'))) break;
    const replays = idle > 0 && recent.length > 0 && random.below(4) === 0;
    const stimuli = replays ? replay(search, pick(random, recent)) : draw(random, form, style, CHUNK);
    const found = search.append(stimuli);
    left -= stimuli.length;
    idle = found > 0 ? 0 : idle + stimuli.length;
    if (found > 0) {
      takeBack = search.mark();
      recent.push(search.detectedAt.reduce((last, cycle) => Math.max(last, cycle)));
      if (!replays) styles.push(style);
      for (const list of [styles, recent]) if (list.length > STYLES_KEPT) list.shift();
    }
    if (found === 0 || random.below(2) === 0)
      style = mutate(random, random.below(6) === 0 ? even : pick(random, styles));
  }
  takeBack();
}
