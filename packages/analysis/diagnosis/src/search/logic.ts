// Defects that leave the chains whole.
import { searchBridges } from './bridges.js';
import type { Candidate } from './candidate.js';
import { scoreHazards } from './hazards.js';
import { byBits, isExact, type Base, type Judge, type Scored } from './judge.js';
import { scoreOpens, tallyPins } from './opens.js';
import type { Search } from './search.js';
import { sharpen } from './sharpen.js';
import { traceBack } from './trace-back.js';

/** Of the faults that are traced from only some of the failing tests, so many are simulated. */
const MOST_PARTIAL = 4000;
const MOST_OPENS = 200;
/** Behind a broken chain a candidate costs as much as the whole circuit, or as every shift. */
const [WORK_BEHIND_BREAK, MOST_SHIFTED] = [8e6, 512];

function mostCandidates(judge: Judge, { defect }: Base): number {
  if (defect.powerUp) return judge.shiftsAll ? MOST_SHIFTED : 0;
  return defect.breaks.length > 0 ? judge.affordable(WORK_BEHIND_BREAK) : Infinity;
}

/** Stuck-at and transition faults, opens and bridges that could cause the `residue`, the best first. */
export async function searchLogic(search: Search, base: Base, residue: Int32Array): Promise<Scored[]> {
  const { judge, sites } = search;
  const most = mostCandidates(judge, base);
  if (most === 0) return [];
  const { counts, tests } = await traceBack(judge, sites, residue, most === Infinity);
  const traced = [...counts.keys()].filter((index) => counts[index] > 0).sort((a, b) => counts[b] - counts[a]);
  const [tried, gains] = [new Set<Candidate>(), new Map<Candidate, number>()];
  let next = 0;
  const scoreWhile = async (goesOn: (index: number) => boolean): Promise<Scored[]> => {
    const known = tried.size;
    for (; next < traced.length && tried.size < most && goesOn(traced[next]); next++) {
      const index = traced[next];
      if (sites.shiftEffect(index).breaks.length === 0) tried.add(sites.stuckAt(index));
      if (judge.plan.hasFastCycles) tried.add(sites.transition(index));
    }
    const scored = await judge.score([...tried].slice(known), base);
    for (const { candidate, gain } of scored) gains.set(candidate, gain);
    return scored;
  };

  let scored = await scoreWhile((index) => counts[index] === tests);
  scored = await sharpen(judge, base, scored);
  const isSettled = scored.some(isExact);
  if (!isSettled) {
    const enough = tried.size + MOST_PARTIAL;
    scored = [...scored, ...(await scoreWhile(() => tried.size < enough))];
  }
  if (base.defect.powerUp) return scored.sort(byBits);

  const gainOf = (index: number): number => (counts[index] > 0 ? (gains.get(sites.stuckAt(index)) ?? 0) : 0);
  const pins = Array.from(new Set(traced.slice(0, next).map((index) => index & ~1)), (index) => ({
    index,
    gain: gainOf(index) + gainOf(index + 1),
  }))
    .filter(({ index, gain }) => gain > 0 && !sites.canBreakChain(index) && !sites.isOnClock(index))
    .sort((a, b) => b.gain - a.gain)
    .slice(0, Math.min(MOST_OPENS, most / 4))
    .map(({ index }) => index);
  const opens = scoreOpens(judge, sites, base, await tallyPins(judge, sites, base, pins));
  const slowGainOf = (index: number): number => gainOf(index) + (gains.get(sites.transition(index)) ?? 0);
  const slow = (judge.plan.hasFastCycles && most === Infinity ? traced.slice(0, next) : [])
    .filter((index) => slowGainOf(index) > 0 && !sites.isOnClock(index))
    .sort((a, b) => slowGainOf(b) - slowGainOf(a));
  const distinct = new Map(slow.slice(0, MOST_OPENS).map((index) => [sites.transition(index), index]));
  const hazards = await scoreHazards(judge, sites, base, [...distinct.values()]);
  const bridges =
    isSettled || most < Infinity || pins.length === 0
      ? []
      : await searchBridges(judge, sites, search.ends(), base, pins);
  return [...scored, ...hazards, ...opens, ...bridges].sort(byBits);
}
