// The victim of a bridge looks like an open. Its aggressor is a net that has the victim's wrong value in just the tests that fail.
import { bitCount } from '@sim/fault/internal';
import { blocksOf, simulateCycle, WORDS } from '../simulation/blocks.js';
import type { BridgeEnds, End, Wiring } from './bridge-ends.js';
import type { FaultSites } from './fault-sites.js';
import { Count, type Base, type Judge, type Scored } from './judge.js';
import { helpedTests, tallyPins } from './opens.js';

const [MOST_VICTIMS, MOST_BRIDGES, MOST_BLOCKS] = [24, 1500, 4];
/** A pair may contradict so many more tests than the best one, since a wired bridge has a second victim. */
const SLACK = 2;

interface Pair {
  readonly victim: End;
  readonly aggressor: End;
  readonly drive: Wiring;
  readonly errors: number;
}

/** The fault-free values of every end in the last cycles of some tests: for each end its words of 0, then those of 1. */
function lastValues(
  { plan, simulator, observed }: Judge,
  ends: readonly End[],
): { laneOf: Map<number, number>; words: number; values: Int32Array } {
  const { kernel, overlay } = simulator;
  const failingFirst = observed.listedTests.toSorted(
    (a, b) => Math.sign(observed.failuresOf[b]) - Math.sign(observed.failuresOf[a]),
  );
  const blocks = blocksOf(plan, failingFirst.slice(0, MOST_BLOCKS * kernel.lanes)).filter(({ isShared }) => !isShared);
  const [laneOf, words] = [new Map<number, number>(), WORDS * blocks.length];
  const values = new Int32Array(2 * words * ends.length);
  blocks.forEach((block, number) => {
    for (let cycle = 0; cycle < block.length; cycle++) {
      simulateCycle(kernel, plan, block, cycle);
      const ending = new Int32Array(WORDS);
      block.tests.forEach((test, lane) => {
        laneOf.set(test, number * kernel.lanes + lane);
        if (plan.cycles[test].length === cycle + 1) ending[lane >> 5] |= 1 << lane;
      });
      ends.forEach(({ net }, end) => {
        for (let word = 0, at = 2 * words * end + WORDS * number; word < WORDS; word++, at++) {
          values[at] |= overlay.words[overlay.net(net) + WORDS + word] & ending[word];
          values[at + words] |= overlay.words[overlay.net(net) + word] & ending[word];
        }
      });
    }
  });
  return { laneOf, words, values };
}

/** Bridges off the scan path whose victims are the nets of some pins, which come best first. */
export async function searchBridges(
  judge: Judge,
  sites: FaultSites,
  ends: BridgeEnds,
  base: Base,
  pins: readonly number[],
): Promise<Scored[]> {
  const victims = [...new Set(pins.flatMap((index) => ends.of(index) ?? []))]
    .filter(({ index }) => !sites.canBreakChain(index))
    .slice(0, MOST_VICTIMS);
  const tallies = await tallyPins(
    judge,
    sites,
    base,
    victims.map(({ index }) => index),
  );
  const { laneOf, words, values } = lastValues(judge, ends.all);
  const rowOf = (tests: readonly number[]): Int32Array => {
    const row = new Int32Array(words);
    for (const lane of tests.flatMap((test) => laneOf.get(test) ?? [])) row[lane >> 5] |= 1 << lane;
    return row;
  };

  const pairs = tallies.flatMap((pin, at): Pair[] => {
    const rows = helpedTests(judge, base, pin).map(({ helped, changed }, value) => {
      const refuting = changed.filter(
        (test) => judge.count(pin.stuck[value], test, Count.Mispredicted) > 0 && !helped.includes(test),
      );
      return { needed: rowOf(helped), refuting: rowOf(refuting), count: helped.length };
    });
    const [victim, found] = [victims[at], new Array<Pair>()];
    const shown = rows[0].count + rows[1].count;
    let fewest = shown - 1 - SLACK;
    ends.all.forEach((aggressor, end) => {
      const [low, high] = rows.map(({ needed, refuting }, value) => {
        let errors = 0;
        for (let word = 0, from = (2 * end + value) * words; word < words; word++)
          errors += bitCount((needed[word] & ~values[from + word]) | (refuting[word] & values[from + word]));
        return errors;
      });
      const consider = (drive: Wiring, errors: number): void => {
        fewest = Math.min(fewest, errors);
        if (errors <= fewest + SLACK) found.push({ victim, aggressor, drive, errors: errors - shown });
      };
      if (aggressor === victim) return;
      consider('and', low + rows[1].count);
      consider('or', high + rows[0].count);
      consider('dominant', low + high);
    });
    return found
      .filter(
        ({ errors, drive, aggressor }) =>
          errors + shown <= fewest + SLACK && (drive === 'dominant' || !sites.canBreakChain(aggressor.index)),
      )
      .sort((a, b) => a.errors - b.errors)
      .slice(0, MOST_BRIDGES / 4);
  });
  const best = pairs.sort((a, b) => a.errors - b.errors).slice(0, MOST_BRIDGES);
  return judge.score(
    best.map(({ victim, aggressor, drive }) => ends.bridge(victim, aggressor, drive)),
    base,
  );
}
