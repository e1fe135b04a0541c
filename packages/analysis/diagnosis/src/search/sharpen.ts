// Simulating every shift is the exact judge of a fault that acts while the chains shift, and it is too slow for many.
import type { Defect } from '../simulation/defect.js';
import type { Candidate } from './candidate.js';
import { byBits, contradictions, isExact, type Base, type Judge, type Scored } from './judge.js';

/** All candidates run the first few tests, and those that fit them about as well as the best go on. */
const [FIRST_TESTS, MOST_STARTERS, MOST_FINISHERS] = [3, 1024, 128];
const SCREENING_TESTS = 12;
const MARGIN = { bits: 24, share: 0.25 };
/** A rough prediction claims little, so few of its claims may be wrong. */
const WRONG_SHARE = 0.05;

const isRough = ({ candidate: { defect } }: Scored): boolean =>
  !!defect.isRough && !defect.isAbstract && !defect.powerUp;
const candidatesOf = (scored: readonly Scored[]): Candidate[] => scored.map(({ candidate }) => candidate);

/** Those of some candidates, which come best first, that fit about as well as the best. */
function nearBest(scored: readonly Scored[]): Scored[] {
  const bound = (scored.at(0)?.bits ?? 0) * (1 + MARGIN.share) + MARGIN.bits;
  return scored.filter(({ bits }) => bits <= bound);
}

/** The rough ones among them that little speaks against. */
function stillPossible(scored: readonly Scored[]): Candidate[] {
  const best = scored.at(0);
  if (!best) return [];
  const failures = best.explained + best.possible + best.missed;
  const tolerated = isExact(best) ? 0 : 2 * contradictions(best) + WRONG_SHARE * failures;
  return candidatesOf(scored.filter((each) => isRough(each) && contradictions(each) <= tolerated));
}

/** A simulator shows the unknown state that a chip powers up in. On a real chip each cell has one or the other value. */
function powerUpsOf({ isFrozen, breaks }: Defect, isSimulated: boolean): Defect['powerUp'][] {
  if (isSimulated || !isFrozen) return ['X'];
  return breaks.length > 1 ? ['X', '0', '1'] : ['0', '1'];
}

/** Candidates whose every shift is simulated, but for those that the first tests rule out. `rival` sets the standard there. */
export async function raceShifts(
  judge: Judge,
  base: Base,
  shifted: readonly Candidate[],
  rival?: Candidate,
): Promise<Scored[]> {
  const { observed, shiftEnd } = judge;
  const firstFailing = observed.tests.find((test) => observed.failuresOf[test] > 0) ?? 0;
  const heat = async (runners: readonly Candidate[], end: number): Promise<Scored[]> => {
    const scored = await judge.score([...runners, ...(rival ? [rival] : [])], base, Math.min(shiftEnd, end));
    return nearBest(scored).filter(({ candidate }) => candidate !== rival);
  };
  // Most candidates fail tests that the chip has passed, which a short heat shows.
  const opening = observed.log.first + FIRST_TESTS;
  const quiet = firstFailing > opening ? candidatesOf(await heat(shifted, opening)) : shifted;
  const early = quiet.length > 0 ? await heat(quiet, judge.endAfter(firstFailing, FIRST_TESTS)) : [];
  const finishers = early.filter(({ gain }) => gain > 0 || firstFailing >= shiftEnd).slice(0, MOST_FINISHERS);
  return judge.score(candidatesOf(finishers), base);
}

/** Replaces the rough ones among some candidates, which come best first, by their exact forms where that is affordable. */
export async function sharpen(
  judge: Judge,
  base: Base,
  scored: readonly Scored[],
  starters = stillPossible(scored),
): Promise<Scored[]> {
  const sharp = scored.filter((each) => !isRough(each));
  const isNeedless = !judge.shiftsAll && scored.some(isExact);
  if (starters.length === 0 || !judge.canShift || isNeedless || base.defect.isAbstract || base.defect.powerUp)
    return [...scored];
  const shifted = starters.flatMap((candidate) =>
    powerUpsOf(candidate.defect, judge.observed.hasUnknowns).map((powerUp) => ({
      ...candidate,
      defect: { ...candidate.defect, powerUp },
    })),
  );
  const most = judge.shiftsAll ? 2 * MOST_STARTERS : MOST_FINISHERS;
  const raced = await raceShifts(judge, base, shifted.slice(0, most), sharp.at(0)?.candidate);
  return judge.budget.stopped ? [...scored] : [...sharp, ...raced].sort(byBits);
}

/** Scores candidates that break chains. Each changes half of all values, so the first tests choose those that get the rest. */
export async function scoreBreaks(judge: Judge, base: Base, candidates: readonly Candidate[]): Promise<Scored[]> {
  const screened = await judge.score(candidates, base, judge.endAfter(judge.observed.log.first, SCREENING_TESTS));
  return sharpen(judge, base, await judge.score(candidatesOf(nearBest(screened)), base), stillPossible(screened));
}
