// Defects that act while the chains shift.
import type { Break } from '../simulation/defect.js';
import type { Candidate } from './candidate.js';
import { byBits, contradictions, type Base, type Judge, type Scored } from './judge.js';
import { locateBreak, type Located } from './locate-break.js';
import { Seen } from './observed.js';
import type { Search } from './search.js';
import { raceShifts, scoreBreaks } from './sharpen.js';

/** A chain is suspected if this share of its values is wrong: without a chain test, and though it passes one. */
const WRONG_SHARES = [0.02, 0.08];
/** Fewer failures in the chain test of a long chain may be strays. */
const FEWEST_FLUSHED = 3;
const MOST_CHAINS = 3;
/** A pin also acts in the cycles of the tests, which can move its best place by a cell or two. */
const REACH = 2;
const WORK = 1e7;
const FEWEST_CANDIDATES = 48;
/** Nets times pairs of nets, for the bridges on a chain. */
const BRIDGE_WORK = 5e7;

export interface SuspectChains {
  /** The worst first. */
  readonly chains: readonly number[];
  /** They fail a chain test, much of them is wrong, or the log ends before it has shown them whole. */
  readonly reason: 'chain test' | 'many failures' | 'unseen';
}

export function suspectChains({ plan, observed }: Judge, base: Base, residue: Int32Array): SuspectChains {
  const { width, starts, set } = plan;
  const chainOf = new Int32Array(width).fill(-1);
  plan.chains.forEach(({ columns }, chain) =>
    columns.forEach((column) => (chainOf[set.outputs.length + column] = chain)),
  );
  const countIn = (values: Iterable<number>): Int32Array => {
    const counts = new Int32Array(plan.chains.length);
    for (const value of values) if (chainOf[value % width] >= 0) counts[chainOf[value % width]]++;
    return counts;
  };
  const worst = (counts: Int32Array, isSuspect: (chain: number) => boolean): number[] =>
    [...counts.keys()]
      .filter(isSuspect)
      .sort((a, b) => counts[b] - counts[a])
      .slice(0, MOST_CHAINS);

  const chainTests = observed.listedTests.filter((test) => plan.isChainTest(test));
  const flushed = countIn(
    residue.filter((value) => chainTests.some((test) => value >= starts[test] && value < starts[test + 1])),
  );
  const failing = worst(
    flushed,
    (chain) => flushed[chain] >= Math.min(FEWEST_FLUSHED, plan.chains[chain].nets.length / 8),
  );
  if (failing.length > 0) return { chains: failing, reason: 'chain test' };
  const [wrong, listed] = [countIn(residue), new Int32Array(plan.chains.length)];
  observed.seen.forEach((seen: Seen, value) => {
    if (seen !== Seen.NotCompared && seen !== Seen.Unlisted && chainOf[value % width] >= 0)
      listed[chainOf[value % width]]++;
  });
  const share = WRONG_SHARES[Math.sign(chainTests.length)];
  const isUnseen = (chain: number): boolean => listed[chain] < plan.chains[chain].nets.length;
  // A second break before a known one shows only through its loads.
  const mayHide = (chain: number): boolean =>
    residue.length > observed.listedTests.length / 2 && base.defect.breaks.some((each) => each.chain === chain);
  const chains = worst(wrong, (chain) => wrong[chain] > share * listed[chain] || isUnseen(chain) || mayHide(chain));
  return { chains, reason: chains.some(isUnseen) ? 'unseen' : 'many failures' };
}

/** The faults of the list that break a chain, those nearest to a likely break first. */
function nearestFaults({ judge, sites, ...search }: Search, located: readonly Located[]): Candidate[] {
  const path = search.scanPath();
  const chains = new Set(located.map(({ at }) => at.chain));
  // Nothing gets past a chain's last break, so that is the one which its unloads show.
  const distance = (breaks: readonly Break[]): number => {
    const lasts = Array.from(chains, (chain) => breaks.findLast((each) => each.chain === chain));
    const apart = (last: Break, { at }: Located, place: number): number =>
      last.chain === at.chain && (last.other ?? at.other ?? last.drive === at.drive)
        ? Math.abs(last.gap - at.gap) + place / located.length
        : Number.MAX_SAFE_INTEGER;
    return Math.min(...lasts.flatMap((last) => (last ? located.map((each, place) => apart(last, each, place)) : [])));
  };
  const flipFlopOf = ({ chain, gap }: Break): { net: number; inversion: number } => {
    const { nets, inversions } = judge.plan.chains[chain];
    return { net: nets[gap], inversion: inversions[gap] };
  };
  const isEarly = located.some(({ at }) => at.other === 'after');
  const near = path.breakers.flatMap((index) => {
    if (!sites.shiftEffect(index).breaks.some(({ chain }) => chains.has(chain))) return [];
    const all = [
      ...path.stuck(index, flipFlopOf, !judge.observed.hasUnknowns),
      ...(isEarly ? path.lateClocks(index) : []),
    ];
    return all.map((candidate) => ({ candidate, distance: distance(candidate.defect.breaks) }));
  });
  return near.sort((a, b) => a.distance - b.distance).map(({ candidate }) => candidate);
}

/** The pins beside each likely break that is not stuck, with its behaviour. */
function misbehavingPins(search: Search, located: readonly Located[]): Candidate[] {
  const [path, made] = [search.scanPath(), new Map<string, Candidate>()];
  for (const { at } of located.filter((each) => each.at.other)) {
    for (const pin of path.pins) {
      if (pin.chain === at.chain && Math.abs(pin.gap - at.gap) <= REACH)
        made.set(`${pin.index} ${at.drive} ${at.other}`, path.misbehaving(pin, at));
    }
  }
  return [...made.values()];
}

/** A chain that fails only sometimes may be tied to another net. Every net is tried, on the first few tests. */
async function searchChainBridges(search: Search, base: Base, scored: readonly Scored[]): Promise<Scored[]> {
  const { judge } = search;
  const ends = search.ends();
  const victims = scored.flatMap(({ candidate: { kind, defect } }) => {
    const [effect] = defect.effects;
    const victim = kind === 'open' ? ends.all.find(({ net }) => net === effect.line) : undefined;
    return victim && typeof effect.drive === 'string' ? { victim, drive: effect.drive, breaks: defect.breaks } : [];
  });
  const bridges = victims
    .slice(0, Math.ceil(BRIDGE_WORK / judge.plan.netlist.size / ends.all.length))
    .flatMap(({ victim, drive, breaks }) =>
      ends.all.flatMap((aggressor): Candidate[] => {
        const bridge = ends.bridge(victim, aggressor, drive);
        return aggressor === victim ? [] : [{ ...bridge, defect: { ...bridge.defect, breaks, powerUp: 'X' } }];
      }),
    );
  // A neighbour of the true victim with some other net gets much right, but it is a worse answer than the open.
  const tolerated = contradictions(scored[0]) + WRONG_SHARES[0] * judge.observed.failures.length;
  return (await raceShifts(judge, base, bridges, scored[0].candidate)).filter(
    (each) => contradictions(each) <= tolerated,
  );
}

/** The faults that disturb a shift only from some states, which may be so few that no chain looks broken. */
export function searchRareShifts({ judge, sites }: Search): Promise<Scored[]> {
  const candidates = (judge.shiftsAll ? sites.representatives : []).flatMap((index): Candidate[] => {
    const { isRare, isRough, frozen } = sites.shiftEffect(index);
    if (!isRare && (!isRough || frozen.length > 0)) return [];
    const candidate = sites.stuckAt(index);
    return [{ ...candidate, defect: { ...candidate.defect, powerUp: 'X' } }];
  });
  return raceShifts(judge, judge.empty, candidates);
}

/** What could have broken some chains, the best first. */
export async function searchChains(search: Search, base: Base, chains: readonly number[]): Promise<Scored[]> {
  const { judge, sites } = search;
  if (base.defect.powerUp) return [];
  const located: Located[] = [];
  for (const chain of chains) located.push(...(await locateBreak(judge, base, chain, sites.bits)));
  if (!sites.probe || located.length === 0) return located.sort(byBits);
  located.sort(byBits);

  const most = Math.max(FEWEST_CANDIDATES, judge.affordable(WORK));
  const candidates = [
    ...nearestFaults(search, located).slice(0, most),
    ...misbehavingPins(search, located).slice(0, most),
  ];
  const scored = await scoreBreaks(judge, base, candidates);
  if (scored.length === 0) return located;
  if (scored[0].candidate.kind !== 'open' || !judge.shiftsAll || base !== judge.empty) return scored;
  return [...scored, ...(await searchChainBridges(search, base, scored))].sort(byBits);
}
