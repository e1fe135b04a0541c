import type { SourceFile } from '@io/netlist';
import { declarationsOf, type Declarations } from './declarations.js';
import type { Include } from './search.js';

/**
 * Moves a file in front of those that need its packages, macros or types. Nothing else moves, so an order that works
 * is kept, with its meaning for macros that are defined twice. A macro that is only tested is needed only from a
 * file of nothing but definitions, which could have no other purpose.
 */
export async function inOrder(files: readonly SourceFile[], include: Include): Promise<readonly SourceFile[]> {
  if (files.length < 2) return files;
  const declared: Declarations[] = [];
  for (const file of files) declared.push(await declarationsOf(file, include));
  const firstGiver = new Map<string, number>();
  declared.forEach(({ gives }, index) => gives.forEach((name) => firstGiver.set(name, firstGiver.get(name) ?? index)));
  const headers = declared.map(({ isHeader }) => isHeader);
  const globals = declared.flatMap(({ hasGlobals }, index) => (hasGlobals ? [index] : []));
  const needs = declared.map(({ gives, uses, tests, isHeader }) => {
    const givers = (names: Set<string>): number[] =>
      [...names].flatMap((name) => (gives.has(name) ? [] : (firstGiver.get(name) ?? [])));
    return [...(isHeader ? [] : globals), ...givers(uses), ...givers(tests).filter((index) => headers[index])];
  });
  const [ordered, entered] = [new Set<number>(), new Set<number>()];
  for (const stack = [...files.keys()].reverse(); stack.length > 0;) {
    const index = stack[stack.length - 1];
    if (entered.has(index)) ordered.add(stack.pop() ?? index);
    else stack.push(...needs[index].filter((other) => other !== index && !entered.has(other)).sort((a, b) => b - a));
    entered.add(index);
  }
  return Array.from(ordered, (index) => files[index]);
}
