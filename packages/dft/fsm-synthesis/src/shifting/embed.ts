import type { Column } from './columns.js';

/** A column that is to act on the codes as `step` does. */
export interface Demand {
  readonly column: Column;
  readonly step: (code: string) => string;
}

const MOST_PLACEMENTS = 4000;

/** The states that a demand concerns, those with the most states behind them first, since their codes force the most. */
function placingOrder(count: number, demands: readonly Demand[]): number[] {
  const bound = new Set<number>();
  const reach = Array.from({ length: count }, (_, state) => {
    const reached = new Set([state]);
    for (const from of reached) {
      for (const to of demands.map(({ column }) => column.next[from])) {
        if (to === undefined) continue;
        reached.add(to);
        bound.add(from).add(to);
      }
    }
    return reached.size;
  });
  return [...bound].sort((a, b) => reach[b] - reach[a]);
}

/**
 * Gives each of `count` states one of `codes`, such that every demand is met. The search backtracks, and gives up after a
 * fixed number of placements. The states that no demand concerns take the remaining codes in order.
 */
export function embedStates(count: number, codes: readonly string[], demands: readonly Demand[]): string[] | undefined {
  const order = placingOrder(count, demands);
  const codeOf = new Map<number, string>();
  const used = new Set<string>();
  const place = (state: number, code: string, placed: number[]): boolean => {
    const forced: [number, string][] = [[state, code]];
    for (const [each, own] of forced) {
      if (codeOf.get(each) === own) continue;
      if (codeOf.has(each) || used.has(own)) return false;
      codeOf.set(each, own);
      used.add(own);
      placed.push(each);
      for (const { column, step } of demands) {
        const to = column.next[each];
        if (to !== undefined) forced.push([to, step(own)]);
      }
    }
    return true;
  };

  const choices: { state: number; tried: number; placed: number[] }[] = [];
  let fits = true;
  for (let placements = 0; ; placements++) {
    if (fits) {
      const state = order.find((each) => !codeOf.has(each));
      if (state === undefined) break;
      choices.push({ state, tried: 0, placed: [] });
    }
    const choice = choices.at(-1);
    if (!choice || placements === MOST_PLACEMENTS) return undefined;
    for (const state of choice.placed.splice(0)) {
      used.delete(codeOf.get(state) ?? '');
      codeOf.delete(state);
    }
    while (used.has(codes[choice.tried])) choice.tried++;
    const isExhausted: boolean = choice.tried >= codes.length;
    if (isExhausted) choices.pop();
    fits = !isExhausted && place(choice.state, codes[choice.tried++], choice.placed);
  }
  const free = codes.filter((code) => !used.has(code)).reverse();
  return Array.from({ length: count }, (_, state) => codeOf.get(state) ?? free.pop() ?? '');
}
