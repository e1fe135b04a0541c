// A line that is wrong in some tests only is judged one test at a time, as in SLAT diagnosis.
import { bitsToChoose } from './bits.js';
import type { Candidate } from './candidate.js';
import type { FaultSites } from './fault-sites.js';
import { byBits, Count, type Base, type Judge, type Scored } from './judge.js';

/** What a pin's two stuck-at faults do, each together with the base. `index` is that of the first. */
export interface PinTallies {
  readonly index: number;
  readonly stuck: readonly Int32Array[];
}

const OPEN_BITS = 3;

export async function tallyPins(
  judge: Judge,
  sites: FaultSites,
  base: Base,
  indices: readonly number[],
): Promise<PinTallies[]> {
  const tallies: Int32Array[] = [];
  const defects = indices.flatMap((index) => [index, index + 1].map((each) => sites.stuckAt(each).defect));
  await judge.tally(defects, base, (tally) => tallies.push(tally));
  return indices
    .slice(0, tallies.length >> 1)
    .map((index, at) => ({ index, stuck: tallies.slice(2 * at, 2 * at + 2) }));
}

/** For each value, the tests that a pin at that value would make better, and those that it would change at all. */
export function helpedTests(
  judge: Judge,
  base: Base,
  { stuck }: PinTallies,
): { helped: number[]; changed: number[] }[] {
  return stuck.map((tally, value) => {
    const changed = judge.observed.listedTests.filter(
      (test) => judge.count(tally, test, Count.Signature) !== judge.count(base.tally, test, Count.Signature),
    );
    const helped = changed.filter(
      (test) =>
        judge.errors(tally, test) <
        Math.min(judge.errors(base.tally, test), judge.errors(stuck[1 - value], test) + 1 - value),
    );
    return { helped, changed };
  });
}

/** Each pin as an open, which floats to 0 or to 1 in just those tests that it explains. */
export function scoreOpens(judge: Judge, sites: FaultSites, base: Base, pins: readonly PinTallies[]): Scored[] {
  const scored = pins.flatMap((pin): Scored[] => {
    const { index, stuck } = pin;
    const values = helpedTests(judge, base, pin).flatMap((tests, value) =>
      tests.helped.length > 0 ? { ...tests, value } : [],
    );
    const [helped, changed] = [
      values.flatMap((each) => each.helped).length,
      values.flatMap((each) => each.changed).length,
    ];
    if (helped === 0 || (values.length === 1 && helped === changed)) return [];
    const tally = base.tally.slice();
    const effects = values.flatMap(({ value, helped: own }) => {
      const tests = new Uint8Array(judge.plan.cycles.length);
      for (const test of own) {
        tests[test] = 1;
        judge.copyTest(stuck[value], tally, test);
      }
      return sites.stuckAt(index + value).defect.effects.map((effect) => ({ ...effect, tests }));
    });
    const bits = sites.bits + OPEN_BITS + bitsToChoose(changed, helped);
    const candidate: Candidate = {
      kind: 'open',
      defect: { effects, breaks: [] },
      bits,
      sites: () => [sites.site(index, 'open')],
    };
    return [{ candidate, ...judge.evidence(tally, base, bits) }];
  });
  return scored.sort(byBits);
}
