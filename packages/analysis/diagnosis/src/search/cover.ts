// Explains a log by as few defects as will do. Each further one is sought in a circuit that has those found so far, so
// defects that mask each other or fail the same tests are simulated as they are.
import { isListed, type Candidate } from './candidate.js';
import { searchChains, searchRareShifts, suspectChains } from './chains.js';
import { failsCodecTests, pointsToCodec, searchCodec } from './codec.js';
import { byBits, contradictions, isExact, type Base, type Scored } from './judge.js';
import { searchLogic } from './logic.js';
import type { Search } from './search.js';

/** For each of some defects that are there at once, the candidates with the evidence of all together, the best first. */
export type Explanation = readonly (readonly Scored[])[];

const MOST_DEFECTS = 4;
/** So many of the best single defects are tried as the first of two. */
const STARTS = 3;
/** With this share of its values wrong, a log is not the work of a fault that acts rarely. */
const HEAVY_SHARE = 0.08;
/** An open, a bridge or a slow chain can be made to fit so many failures, whatever their cause. */
const FEW_FAILURES = 3;
const MOST_RESCORED = 128;

const bitsOf = ([first]: Explanation): number => first[0].bits;
const breaksChain = ({ defect }: Candidate): boolean => defect.breaks.length > 0;
/** If the best defect accounts for less, the most that are allowed cannot account for half of the failures. */
const isWeighty = ({ explained, possible, missed }: Scored): boolean =>
  (2 * MOST_DEFECTS - 1) * (explained + possible) >= missed;
const isSettled = (best?: Scored): boolean => !!best && isExact(best) && isListed(best.candidate);

/** The candidates for one more defect, beside some others. */
async function searchBeside(search: Search, others: readonly Candidate[]): Promise<Scored[]> {
  const { judge } = search;
  const base = await judge.baseOf(others);
  const residue = await judge.residue(base);
  if (residue.length === 0 || judge.budget.stopped) return [];
  if (!failsCodecTests(judge, residue)) return searchChainsAndLogic(search, base, residue);
  const steps = [
    (): Promise<Scored[]> => searchChainsAndLogic(search, base, residue),
    (): Promise<Scored[]> => searchCodec(search, base),
  ];
  const [first, second] = pointsToCodec(judge) ? steps.reverse() : steps;
  const found = await first();
  return isSettled(found.at(0)) ? found : [...found, ...(await second())].sort(byBits);
}

async function searchChainsAndLogic(search: Search, base: Base, residue: Int32Array): Promise<Scored[]> {
  const { judge } = search;
  const { chains, reason } = suspectChains(judge, base, residue);
  const steps = [
    (): Promise<Scored[]> => searchLogic(search, base, residue),
    async (): Promise<Scored[]> =>
      chains.length > 0 && !judge.observed.log.isParallel ? searchChains(search, base, chains) : [],
  ];
  const [first, second] = reason === 'chain test' ? steps.reverse() : steps;
  const found = await first();
  const isSure = reason === 'chain test' ? (found.at(0)?.explained ?? 0) > FEW_FAILURES : reason !== 'unseen';
  return found.length > 0 && isExact(found[0]) && isSure ? found : [...found, ...(await second())].sort(byBits);
}

/** An open or a bridge can be made to fit several faults, so the best faults are tried as starts too. */
function startsOf(singles: readonly Scored[]): Candidate[] {
  const [best] = singles;
  const faults = singles.filter(({ candidate, gain }) => isListed(candidate) && gain > 0);
  const distinct = new Map(faults.toReversed().map((each) => [each.signature, each]));
  const starts = [...distinct.values()].sort(byBits);
  // Beside a defect that needs every shift, one search takes as long as all the others.
  const affordable = starts.filter(({ candidate }, place) => place === 0 || !candidate.defect.powerUp).slice(0, STARTS);
  // What a bridge on a chain leaves unexplained is more likely its own doing than another defect's.
  return [...new Set([best, ...affordable])]
    .filter(
      (each) =>
        isWeighty(each) &&
        contradictions(each) > 0 &&
        !(each.candidate.kind === 'bridge' && breaksChain(each.candidate)),
    )
    .map(({ candidate }) => candidate);
}

/** Seeks each of the earlier defects anew, beside the best of the others. */
async function revise(search: Search, earlier: readonly Candidate[], last: readonly Scored[]): Promise<Explanation> {
  const members = [...earlier, last[0].candidate];
  const lists: (readonly Scored[])[] = [];
  let isChanged = false;
  for (const index of members.keys()) {
    const others = members.toSpliced(index, 1);
    const own: readonly Scored[] = index === earlier.length && !isChanged ? last : await searchBeside(search, others);
    const kept = await search.judge.score([members[index]], await search.judge.baseOf(others));
    const isBetter: boolean = own.length > 0 && kept.length > 0 && own[0].bits < kept[0].bits;
    if (isBetter) [members[index], isChanged] = [own[0].candidate, true];
    lists.push([...kept, ...own].sort(byBits));
  }
  // The lists of the earlier defects were scored beside members that have since been replaced.
  for (const index of isChanged ? earlier.keys() : []) {
    const candidates = lists[index].slice(0, MOST_RESCORED).map(({ candidate }) => candidate);
    lists[index] = await search.judge.score(candidates, await search.judge.baseOf(members.toSpliced(index, 1)));
  }
  return lists;
}

/** The explanations by two defects and by more, as long as each further one helps. */
async function explainBySeveral(search: Search, singles: readonly Scored[]): Promise<Explanation[]> {
  const found: Explanation[] = [[singles]];
  let starts = singles.length === 0 || isSettled(singles[0]) ? [] : startsOf(singles).map((candidate) => [candidate]);
  while (starts.length > 0) {
    let best: { earlier: Candidate[]; last: Scored[] } | undefined;
    for (const earlier of starts) {
      const last = (await searchBeside(search, earlier)).filter(({ gain }) => gain > 0);
      if (last.length > 0 && last[0].bits < (best?.last[0].bits ?? Infinity)) best = { earlier, last };
      if (isSettled(last.at(0)) && earlier.every(isListed)) break;
    }
    if (!best || (best.earlier.some(breaksChain) && best.last[0].bits >= bitsOf(found[0]))) break;
    const revised = await revise(search, best.earlier, best.last);
    if (revised.some(({ length }) => length === 0)) break;
    const goesOn = bitsOf(revised) < bitsOf(found[found.length - 1]) && contradictions(revised[0][0]) > 0;
    found.push(revised);
    starts =
      goesOn && revised.length < MOST_DEFECTS && !revised.some(([{ candidate }]) => breaksChain(candidate))
        ? [revised.map(([{ candidate }]) => candidate)]
        : [];
  }
  return found.slice(1);
}

/** The explanations by one defect and by more, the best first. */
export async function explain(search: Search): Promise<Explanation[]> {
  let singles = await searchBeside(search, []);
  const several = await explainBySeveral(search, singles);
  const isGood = (lists: Explanation): boolean =>
    lists.every(
      ([best]) => isExact(best) && (isListed(best.candidate) || (lists.length === 1 && best.explained > FEW_FAILURES)),
    );
  const isBroken =
    singles.length > 0 &&
    breaksChain(singles[0].candidate) &&
    singles[0].explained > FEW_FAILURES + singles[0].possible + contradictions(singles[0]);
  const isHeavy = search.judge.observed.failures.length > HEAVY_SHARE * search.judge.observed.listed;
  if (!isBroken && !isHeavy && ![...(singles.length > 0 ? [[singles]] : []), ...several].some(isGood))
    singles = [...singles, ...(await searchRareShifts(search))].sort(byBits);
  return [...(singles.length > 0 ? [[singles]] : []), ...several].sort((a, b) => bitsOf(a) - bitsOf(b));
}
