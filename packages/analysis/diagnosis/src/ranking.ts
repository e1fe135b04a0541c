// Turns explanations into groups of suspects, and declines those that say less than the log itself.
import { bitsToChoose } from './search/bits.js';
import { isListed, type Site } from './search/candidate.js';
import type { Explanation } from './search/cover.js';
import { contradictions, isExact, type Scored } from './search/judge.js';
import type { Observed } from './search/observed.js';

export interface Member extends Site {
  readonly scored: Scored;
}

/** Suspects that the log cannot tell apart. */
export interface Group {
  readonly members: readonly Member[];
  /** How many defects their explanation has. */
  readonly defects: number;
}

/** An explanation must be so much shorter than the bare list of failures that chance is out of the question. */
const SAVING = { bits: 8, share: 0.1 };
/** A victim with more possible aggressors than this says no more than its open does. */
const MOST_LATER_BRIDGES = 16;

const firstGap = ({ candidate }: Scored): number => candidate.defect.breaks.at(0)?.gap ?? 0;

function isCredible(scored: Scored, defects: number, { listed, failures }: Observed): boolean {
  // Glitches can be made to explain any one failure.
  const isFault = isListed(scored.candidate) || (scored.candidate.kind === 'glitch' && scored.explained > 1);
  if (defects === 1 && isExact(scored) && isFault) return true;
  const saving = SAVING.bits + SAVING.share * bitsToChoose(listed, failures.length);
  return scored.bits + saving <= bitsToChoose(listed, failures.length) && 2 * scored.missed <= failures.length;
}

/** Faults that agree with the whole log stay together, even if one of them leaves a value unknown that another does not. */
function keyOf(scored: Scored): string {
  const { candidate, signature, bits } = scored;
  if (isExact(scored) && isListed(candidate)) return 'exact';
  return `${isListed(candidate) || candidate.kind} ${signature} ${bits.toFixed(3)}`;
}

/** The best groups, of which the first few are the defects of the best explanation. There are none if that is not credible. */
export function rankGroups(explanations: readonly Explanation[], observed: Observed, most: number): Group[] {
  const credible = explanations.filter((lists) => isCredible(lists[0][0], lists.length, observed));
  const tied = credible.flatMap((lists, order) =>
    lists.flatMap((list) => {
      const byKey = new Map<string, Scored[]>();
      // Once something fits, whatever else agrees with the whole log is worth a place behind it.
      for (const scored of list.filter((each) => isExact(each) || isCredible(each, lists.length, observed)))
        if (!byKey.get(keyOf(scored))?.push(scored)) byKey.set(keyOf(scored), [scored]);
      return Array.from(byKey.values(), (all, place) => ({ all, defects: lists.length, leads: order + place === 0 }));
    }),
  );
  tied.sort((a, b) => Number(b.leads) - Number(a.leads) || a.all[0].bits - b.all[0].bits);

  const [groups, named] = [new Array<Group>(), new Set<string>()];
  const worst = 2 * contradictions(tied.at(0)?.all[0] ?? { missed: 0, mispredicted: 0 }) + observed.failures.length / 2;
  for (const { all, defects, leads } of tied) {
    if (groups.length >= most && !leads) break;
    if (
      !leads &&
      (contradictions(all[0]) > worst || (all[0].candidate.kind === 'bridge' && all.length > MOST_LATER_BRIDGES))
    )
      continue;
    const members: Member[] = [];
    for (const scored of all.toSorted((a, b) => firstGap(a) - firstGap(b))) {
      for (const site of scored.candidate.sites()) {
        // That a pin is wrong only sometimes is no news once it has been named for a better reason.
        const key = `${site.fault} ${site.pin}`;
        if (!named.has(key)) members.push({ ...site, scored });
        named.add(key).add(`open ${site.pin}`);
      }
    }
    if (members.length > 0) groups.push({ members, defects });
  }
  return groups;
}
