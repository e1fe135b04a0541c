// Finds what a broken chain does to its bits, and where. A break that is assumed too early claims that some cells unload
// well which do not, and one that is assumed too late claims the same of their loads. So the fit worsens on both sides.
import type { Break } from '../simulation/defect.js';
import type { TestPlan } from '../simulation/test-plan.js';
import type { Candidate } from './candidate.js';
import { byBits, type Base, type Judge, type Scored } from './judge.js';

export type Behaviour = Pick<Break, 'drive' | 'other'>;

/** A break with its evidence. */
export interface Located extends Scored {
  readonly at: Break;
}

const WIRINGS = ['and', 'or', 'dominant'] as const;
const BEHAVIOURS: readonly Behaviour[] = [
  { drive: 0 },
  { drive: 1 },
  ...(['before', 'after', 'unknown'] as const).flatMap((other) => WIRINGS.map((drive) => ({ drive, other }))),
];
const [FIRST_SAMPLES, KINDS_FOLLOWED] = [4, 3];
/** Places that fit within so many bits of the best are as likely as it. */
const MARGIN = 12;
const WORK = 2e6;
/** The first samples need only tell the kinds apart. */
const SCREENING_TESTS = 12;

export function kindOf({ drive, other }: Behaviour): Candidate['kind'] {
  return typeof drive === 'number'
    ? 'stuck-at'
    : other === 'before'
      ? 'slow shift'
      : other === 'after'
        ? 'hold'
        : 'open';
}

/** The name of the fault, on a wire that has the inverse of the chain's input if `inversion` is 1. */
export function faultOf({ drive, other }: Behaviour, inversion: number): string {
  if (typeof drive === 'number') return `sa${drive ^ inversion}`;
  if (other !== 'before') return other === 'after' ? 'hold' : 'open';
  return drive === 'dominant' ? 'slow' : ['str', 'stf'][Number(drive === 'or') ^ inversion];
}

/** A break that is named after the cell before it, which is all that can be said where the scan path is not known. */
function atCell(judge: Judge, at: Break, bits: number): Candidate {
  const { cells, input } = judge.plan.protocol.chains[at.chain];
  const cell = at.gap > 0 ? cells[at.gap - 1] : { name: input, inverted: false };
  return {
    kind: kindOf(at),
    defect: { effects: [], breaks: [at], isAbstract: true },
    bits,
    sites: () => [{ pin: cell.name, fault: faultOf(at, Number(cell.inverted)) }],
  };
}

/** A break in the wrong one of a codec's short chains fits no better for being near, so each of those gets a sample. */
function firstGaps({ chains, codec }: TestPlan, chain: number): number[] {
  const [{ length }, cuts] = [chains[chain].nets, codec?.cuts[chain]];
  if (cuts) return [0, ...cuts.slice(1).map((end, at) => (cuts[at] + end + 1) >> 1), length];
  return Array.from({ length: FIRST_SAMPLES + 1 }, (_, sample) => Math.round((sample * length) / FIRST_SAMPLES));
}

/** The middles of the stretches beside the best places. Once the work is used up, only the ends of a tie are sought. */
function nextGaps(known: readonly Located[], most: number): number[] {
  const [best, second] = known.map(({ bits }) => bits).sort((a, b) => a - b);
  const sorted = known.toSorted((a, b) => a.at.gap - b.at.gap);
  return sorted.slice(1).flatMap((right, index) => {
    const left = sorted[index];
    const isGood = Math.min(left.bits, right.bits) <= (known.length < most ? Math.max(best + MARGIN, second) : best);
    const isWanted = isGood && (known.length < most || left.bits !== right.bits);
    return isWanted && right.at.gap - left.at.gap > 1 ? (left.at.gap + right.at.gap) >> 1 : [];
  });
}

/** The likely breaks of one chain, the best first. */
export async function locateBreak(judge: Judge, base: Base, chain: number, bits: number): Promise<Located[]> {
  const score = async (breaks: readonly Break[], end?: number): Promise<Located[]> => {
    const scored = await judge.score(
      breaks.map((at) => atCell(judge, at, bits)),
      base,
      end,
    );
    return scored.map((each) => ({ ...each, at: each.candidate.defect.breaks[0] }));
  };
  const gaps = new Set(firstGaps(judge.plan, chain));
  const samples = (behaviour: Behaviour): Break[] => Array.from(gaps, (gap) => ({ ...behaviour, chain, gap }));
  const screened = await score(BEHAVIOURS.flatMap(samples), judge.endAfter(judge.observed.log.first, SCREENING_TESTS));
  const kinds = new Set(
    screened.flatMap(({ at }) => BEHAVIOURS.filter(({ drive, other }) => drive === at.drive && other === at.other)),
  );

  const found: Located[] = [];
  for (const behaviour of [...kinds].slice(0, KINDS_FOLLOWED)) {
    const known: Located[] = [];
    for (let next = samples(behaviour); next.length > 0 && !judge.budget.stopped;) {
      known.push(...(await score(next)));
      next = nextGaps(known, judge.affordable(WORK)).map((gap) => ({ ...behaviour, chain, gap }));
    }
    const [best] = known.sort(byBits);
    found.push(...known.filter((each, place) => place < KINDS_FOLLOWED || each.bits <= best.bits + MARGIN));
    if (known.length > 0 && best.missed + best.mispredicted + best.possible === 0) break;
  }
  return found.sort(byBits);
}
