// The variables of time expressions. `PatternExec` chooses their categories, and with selectors among their values.
import { quote } from '@core/diagnostics';
import { choice } from './attributes.js';
import type { Grammar } from './grammar.js';
import { unquote, withKeyword, type Statement } from './parse.js';

/** Gives the expression of a variable. Throws an `InputError` if the file leaves open which one is meant. */
export type Variables = (name: string) => string | undefined;

interface Definition {
  readonly category: string;
  readonly statement: Statement;
}

function definitionsOf(file: readonly Statement[], grammar: Grammar): Map<string, Definition[]> {
  const definitions = new Map<string, Definition[]>();
  for (const { words, block } of withKeyword(file, 'Spec').flatMap((spec) => grammar.statements(spec.block, 'Spec'))) {
    for (const statement of grammar.entries(block)) {
      const [outer, inner] = [unquote(words[1]), unquote(statement.words[0])];
      const [name, category] = words[0] === 'Category' ? [inner, outer] : [outer, inner];
      if (!definitions.get(name)?.push({ category, statement })) definitions.set(name, [{ category, statement }]);
    }
  }
  return definitions;
}

function selectionsOf(
  file: readonly Statement[],
  chosen: readonly Statement[],
  grammar: Grammar,
): Map<string, Statement> {
  const selectors = new Map(withKeyword(file, 'Selector').map((block) => [unquote(block.words[1]), block]));
  const entries = withKeyword(chosen, 'Selector').flatMap((use) => {
    const selector = selectors.get(unquote(use.words[1]));
    if (selector) return grammar.entries(selector.block);
    throw grammar.source.syntax(use, `no Selector block is called ${quote(unquote(use.words[1]))}`);
  });
  return new Map(entries.map((entry) => [unquote(entry.words[0]), entry]));
}

/** `chosen` has the statements of `PatternExec`. */
export function specVariables(file: readonly Statement[], chosen: readonly Statement[], grammar: Grammar): Variables {
  const { source } = grammar;
  const [definitions, selections] = [definitionsOf(file, grammar), selectionsOf(file, chosen, grammar)];
  const categories = new Set(withKeyword(chosen, 'Category').map(({ words }) => unquote(words[1])));
  const valueOf = (name: string, statement: Statement): string => {
    const selection = selections.get(name);
    const kind = selection && choice(selection, { Min: 'Min', Typ: 'Typ', Max: 'Max', Meas: 'Meas' }, source);
    const values = grammar.entries(statement.block);
    const picked = !kind && values.length === 1 ? values : withKeyword(values, kind ?? 'Typ');
    const value = (kind === 'Meas' ? undefined : statement.value) ?? picked.at(0)?.words.at(1);
    if (value !== undefined) return value;
    const message = `the variable ${quote(name)} has no ${kind ?? 'Typ'} value`;
    throw source.error(statement, 'unsupported-stil', message, 'Give it one, or choose another with a Selector.');
  };
  return (name) => {
    const all = definitions.get(name) ?? [];
    const selected = all.filter(({ category }) => categories.has(category));
    const values = new Set((selected.length > 0 ? selected : all).map(({ statement }) => valueOf(name, statement)));
    if (values.size < 2) return [...values].at(0);
    const message = `the variable ${quote(name)} has different values in several categories`;
    throw source.error(all[0].statement, 'unsupported-stil', message, 'Choose one Category in PatternExec.');
  };
}
