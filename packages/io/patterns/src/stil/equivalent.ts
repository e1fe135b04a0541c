// `Equivalent` promises that signals have the same characters. Generators give each its own all the same, so the promise
// is checked, and a file that relies on it to set a signal is refused.
import { quote } from '@core/diagnostics';
import type { Statement } from './parse.js';
import type { Signals } from './signals.js';

/** Each signal that follows a leader: with the same character, or after `\m` with the one that `WFCMap` gives for it. */
export type Equivalence = readonly { readonly leader: number; readonly signal: number; readonly isMapped: boolean }[];

/** Groups of one length are matched member by member. In any other list, all signals follow the first. */
export function equivalenceOf(statement: Statement, signals: Signals): Equivalence {
  const lists = [statement.words.slice(1), ...signals.grammar.entries(statement.block).map(({ words }) => words)];
  return lists.flatMap((words) => {
    const terms = words.flatMap((word, at) =>
      word === '\\m' ? [] : [{ members: signals.find(word, statement).signals, isMapped: words[at - 1] === '\\m' }],
    );
    const isParallel = terms.length > 1 && terms.every(({ members }) => members.length === terms[0].members.length);
    return terms.flatMap(({ members, isMapped }) =>
      members.map((signal, place) => ({ leader: terms[0].members[isParallel ? place : 0], signal, isMapped })),
    );
  });
}

export function checkEquivalence(
  equivalence: Equivalence,
  characters: readonly (string | undefined)[],
  { characterMaps, declared, source }: Signals,
  at: Statement,
): void {
  for (const { leader, signal, isMapped } of equivalence) {
    const [led, own] = [characters[leader], characters[signal]];
    if (led === undefined) continue;
    const allowed = isMapped ? (characterMaps.get(signal) ?? characterMaps.get(leader))?.get(led) : led;
    if (own !== undefined && (allowed?.includes(own) ?? true)) continue;
    const message = `${quote(declared[signal].name)} is declared equivalent to ${quote(declared[leader].name)}, but is not given its value`;
    throw source.error(at, 'unsupported-stil', message, 'Give both their values in each vector.');
  }
}
