// A line that keeps its value from the launch to the capture can still glitch, and a slow line then comes back too late.
// Logic simulation has no glitches, so those tests are taken as the log has them.
import { bitsToChoose } from './bits.js';
import type { FaultSites } from './fault-sites.js';
import { Count, type Base, type Judge, type Scored } from './judge.js';

const HAZARD_BITS = 1;

/** Each of some transition faults, together with the glitches that would explain more. */
export async function scoreHazards(
  judge: Judge,
  sites: FaultSites,
  base: Base,
  indices: readonly number[],
): Promise<Scored[]> {
  const pairs = indices.map((index) => {
    const effects = sites.stuckAt(index).defect.effects.map((effect) => ({ ...effect, when: 'fast' }) as const);
    return { slow: sites.transition(index), glitching: { effects, breaks: [] } };
  });
  const tallies: Int32Array[] = [];
  await judge.tally(
    pairs.flatMap(({ slow, glitching }) => [slow.defect, glitching]),
    base,
    (tally) => tallies.push(tally),
  );
  return pairs.slice(0, tallies.length >> 1).flatMap(({ slow, glitching }, at): Scored[] => {
    const [tally, stuck] = tallies.slice(2 * at, 2 * at + 2);
    const steady = judge.observed.listedTests.filter(
      (test) => judge.count(stuck, test, Count.Signature) !== judge.count(tally, test, Count.Signature),
    );
    const helped = steady.filter((test) => judge.errors(stuck, test) < judge.errors(tally, test));
    if (helped.length === 0) return [];
    const tests = new Uint8Array(judge.plan.cycles.length);
    for (const test of helped) {
      tests[test] = 1;
      judge.copyTest(stuck, tally, test);
    }
    const effects = [...slow.defect.effects, ...glitching.effects.map((effect) => ({ ...effect, tests }))];
    const bits = slow.bits + HAZARD_BITS + bitsToChoose(steady.length, helped.length);
    return [
      {
        candidate: { ...slow, kind: 'glitch', defect: { effects, breaks: [] }, bits },
        ...judge.evidence(tally, base, bits),
      },
    ];
  });
}
