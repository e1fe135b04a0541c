// A block of definitions may have a name, by which a burst or `PatternExec` selects it.
import { quote } from '@core/diagnostics';
import type { Grammar } from './grammar.js';
import { unquote, withKeyword, type Statement } from './parse.js';

/** In `Timing` and `ScanStructures`, a keyword comes before the name. */
export function definedName({ words }: Statement): string {
  return unquote(words.at(-1));
}

/**
 * The definitions in the blocks of one keyword that hold in a scope, in order: a later one overrides an earlier one.
 * If the scope selects no block, it sees those names of the named blocks that have only one definition.
 */
function visibleIn(blocks: readonly Statement[], selected: readonly Statement[], grammar: Grammar): Statement[] {
  const entries = (chosen: readonly Statement[]): Statement[] => chosen.flatMap(({ block }) => grammar.entries(block));
  const [unnamed, named] = [true, false].map((bare) => blocks.filter(({ words }) => (words.length === 1) === bare));
  const chosen = selected.flatMap((selection) => {
    const name = unquote(selection.words[1]);
    const found = named.filter(({ words }) => unquote(words[1]) === name);
    if (found.length > 0) return found;
    throw grammar.source.syntax(selection, `no ${selection.words[0]} block is called ${quote(name)}`);
  });
  if (chosen.length > 0) return entries([...unnamed, ...chosen]);
  const counts = new Map<string, number>();
  for (const name of entries(blocks).map(definedName)) counts.set(name, (counts.get(name) ?? 0) + 1);
  return [...entries(unnamed), ...entries(named).filter((entry) => counts.get(definedName(entry)) === 1)];
}

/** The definitions that hold in any of the scopes. Throws an `InputError` if a name means different things in them. */
export function definitionsIn(
  file: readonly Statement[],
  keyword: string,
  scopes: readonly (readonly Statement[])[],
  grammar: Grammar,
): Statement[] {
  const blocks = withKeyword(file, keyword);
  const selections = new Map(
    scopes.map((scope) => withKeyword(scope, keyword)).map((own) => [own.map(({ words }) => words[1]).join(' '), own]),
  );
  const all = new Set<Statement>();
  const meanings = new Map<string, Statement>();
  let steps = 0;
  for (const selected of selections.values()) {
    if (selected.length > 0) {
      steps += selected.length * blocks.reduce((count, { block }) => count + 1 + block.length, 0);
      grammar.source.check(selected[0], 'stilDefinitions', steps);
    }
    const visible = visibleIn(blocks, selected, grammar);
    for (const definition of visible) all.add(definition);
    for (const [name, definition] of new Map(visible.map((each) => [definedName(each), each]))) {
      if ((meanings.get(name) ?? definition) !== definition) {
        const message = `${quote(name)} has this definition for some patterns, and another for others`;
        throw grammar.source.error(
          definition,
          'unsupported-stil',
          message,
          'Rename it, or grade those patterns apart.',
        );
      }
      meanings.set(name, definition);
    }
  }
  return [...all];
}
