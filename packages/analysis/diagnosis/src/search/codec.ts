// Defects of a decompressor or a compactor.
import type { Defect } from '../simulation/defect.js';
import type { TestPlan } from '../simulation/test-plan.js';
import type { Candidate } from './candidate.js';
import type { Base, Judge, Scored } from './judge.js';
import type { Search } from './search.js';
import { raceShifts } from './sharpen.js';

function failsUnload({ starts, set }: TestPlan, wrong: Int32Array, tests: readonly number[]): boolean {
  return wrong.some((value) =>
    tests.some((test) => value >= starts[test] + set.outputs.length && value < starts[test + 1]),
  );
}

/** Whether some of the wrong values are unloaded by the codec's own tests, in which the logic has no part. */
export function failsCodecTests({ plan }: Judge, wrong: Int32Array): boolean {
  return failsUnload(plan, wrong, plan.codecTests);
}

/** Whether a chip fails those tests, though the same chains pass theirs through the bypass. */
export function pointsToCodec(judge: Judge): boolean {
  const { plan, observed } = judge;
  if (!failsCodecTests(judge, observed.failures)) return false;
  const chainTests = observed.listedTests.filter((test) => plan.isChainTest(test));
  return chainTests.length > 0 && !failsUnload(plan, observed.failures, chainTests);
}

/** Whether it spoils the codec and leaves the bypass whole. */
export function isInCodec({ spoilsCodec, breaks }: Defect): boolean {
  return !!spoilsCodec && breaks.length === 0;
}

/** The stuck-at faults that act in the codec, the best first. Every shift is simulated for them. */
export async function searchCodec({ judge, sites }: Search, base: Base): Promise<Scored[]> {
  if (!judge.canShift || base.defect.isAbstract || base.defect.powerUp) return [];
  // A register of the codec that never loads keeps what it powered up with.
  const states = judge.observed.hasUnknowns ? (['X'] as const) : (['0', '1'] as const);
  const candidates = sites.representatives.flatMap((index): Candidate[] => {
    if (!sites.shiftEffect(index).spoilsCodec) return [];
    const candidate = sites.stuckAt(index);
    return states.map((powerUp) => ({ ...candidate, defect: { ...candidate.defect, powerUp } }));
  });
  return raceShifts(judge, base, candidates);
}
