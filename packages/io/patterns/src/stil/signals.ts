import { quote } from '@core/diagnostics/internal';
import { unquote, type Source, type Statement } from './parse.js';

const MAX_RANGE = 1 << 16;
const TOKEN = /"[^"]*"(?:\[[^\]]*\])?|[^\s"'+()[-]+(?:\[[^\]]*\])?|[^\s']/g;

/** What a name in a vector refers to. */
export interface Reference {
  readonly signals: readonly number[];
  /** The words of its `Base` attribute, for data that is given as numbers. */
  readonly base?: readonly string[];
  /** Whether surplus bits of such data are dropped at the left. */
  readonly alignRight?: boolean;
}

/** The signals of a file, numbered in order, and the groups of them. */
export class Signals {
  readonly declared: { readonly name: string; readonly statement: Statement }[] = [];
  readonly #references = new Map<string, Reference>();

  constructor(
    signals: readonly Statement[],
    groups: readonly Statement[],
    readonly source: Source,
  ) {
    for (const statement of signals) {
      for (const name of this.#expand(statement.words[0], statement)) {
        if (this.#references.has(name))
          throw source.error(statement, 'duplicate-signal', `${quote(name)} is declared twice`, 'Remove one.');
        this.#define(name, [this.declared.push({ name, statement }) - 1], statement);
      }
    }
    for (const group of groups) this.#define(unquote(group.words[0]), this.#evaluate(group.value ?? '', group), group);
  }

  /** A signal, a group, or an expression of them in single quotes. */
  find(word: string, at: Statement): Reference {
    return this.#references.get(unquote(word)) ?? { signals: this.#evaluate(word, at) };
  }

  #define(name: string, signals: readonly number[], { block }: Statement): void {
    const attribute = (keyword: string): string[] | undefined =>
      block.find(({ words }) => words[0] === keyword)?.words.slice(1);
    this.#references.set(name, { signals, base: attribute('Base'), alignRight: attribute('Alignment')?.[0] === 'LSB' });
  }

  /** `a[3..1]` is `a[3]`, `a[2]` and `a[1]`. */
  #expand(word: string, at: Statement): string[] {
    const [, stem, from, to] = /^(.*)\[(\d+)\.\.(\d+)\]$/.exec(word) ?? [];
    if (!stem) return [unquote(word)];
    const [first, span] = [Number(from), Number(to) - Number(from)];
    if (!(Math.abs(span) < MAX_RANGE)) throw this.source.syntax(at, `the range of ${quote(word)} is too wide`);
    return Array.from(
      { length: Math.abs(span) + 1 },
      (_, step) => `${unquote(stem)}[${first + step * Math.sign(span)}]`,
    );
  }

  #evaluate(expression: string, at: Statement): number[] {
    const outer: { sum: number[]; operator: string }[] = [];
    let [sum, operator]: [number[], string] = [[], '+'];
    const combine = (term: readonly number[]): void => {
      if (operator === '-') sum = sum.filter((signal) => !term.includes(signal));
      else for (const signal of term) sum.push(signal);
    };
    for (const [token] of expression.matchAll(TOKEN)) {
      if (token === '+' || token === '-') operator = token;
      else if (token === '(') {
        outer.push({ sum, operator });
        [sum, operator] = [[], '+'];
      } else if (token === ')') {
        const [term, enclosing] = [sum, outer.pop()];
        if (!enclosing) throw this.source.syntax(at, 'unexpected ")"');
        ({ sum, operator } = enclosing);
        combine(term);
      } else combine(this.#expand(token, at).flatMap((name) => this.#named(name, at)));
    }
    if (outer.length > 0) throw this.source.syntax(at, 'a "(" is never closed');
    return sum;
  }

  #named(name: string, at: Statement): readonly number[] {
    const reference = this.#references.get(name);
    if (reference) return reference.signals;
    throw this.source.error(
      at,
      'unknown-signal',
      `${quote(name)} is not declared`,
      'Declare it in Signals or SignalGroups.',
    );
  }
}
