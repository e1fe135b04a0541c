import { quote } from '@core/diagnostics';
import { readAttributes, type Attributes, type DataForm, type Termination } from './attributes.js';
import type { Grammar } from './grammar.js';
import { unquote, type Source, type Statement } from './parse.js';
import { sidesOf } from './sides.js';

const TOKEN = /"[^"]*"(?:\[[^\]]*\])?|[^\s"'+()[-]+(?:\[[^\]]*\])?|[^\s']/g;
const DIRECTIONS = ['In', 'Out', 'InOut', 'Supply', 'Pseudo'];

/** What a name in a vector refers to. */
export interface Reference extends DataForm {
  readonly signals: readonly number[];
  /** For each of them, the side that the name stands for. */
  readonly sides: readonly number[];
}

/** The signals of a file, numbered in order, and the groups of them. */
export class Signals {
  readonly declared: { readonly name: string; readonly statement: Statement }[] = [];
  readonly source: Source;
  /** By signal, whether it or one of its groups has the attribute. */
  readonly defaults = new Map<number, NonNullable<Attributes['defaultState']>>();
  readonly characterMaps = new Map<number, NonNullable<Attributes['characterMap']>>();
  readonly terminations: Termination[] = [];
  readonly #references = new Map<string, Reference>();
  readonly #directions: string[] = [];
  #entries = 0;

  constructor(
    signals: readonly Statement[],
    groups: readonly Statement[],
    readonly grammar: Grammar,
  ) {
    const source = (this.source = grammar.source);
    for (const statement of signals) {
      if (statement.words.length !== 2 || !DIRECTIONS.includes(statement.words[1]))
        throw source.syntax(statement, `expected a signal's name, and one of ${DIRECTIONS.join(', ')}`);
      const attributes = readAttributes(statement, grammar);
      for (const name of this.#expand(statement.words[0], statement)) {
        if (this.#references.has(name))
          throw source.error(statement, 'duplicate-signal', `${quote(name)} is declared twice`, 'Remove one.');
        source.check(statement, 'stilSignals', this.declared.length + 1);
        this.#directions.push(statement.words[1]);
        const own = [this.declared.push({ name, statement }) - 1];
        this.#define(name, own, own, attributes, statement);
      }
    }
    for (const group of groups) {
      const [name, members] = [unquote(group.words[0]), this.#evaluate(group.value ?? '', group)];
      this.#define(name, members, sidesOf(name, members, this.#directions), readAttributes(group, grammar), group);
    }
  }

  /** A signal, a group, or an expression of them in single quotes. */
  find(word: string, at: Statement): Reference {
    const known = this.#references.get(unquote(word));
    if (known) return known;
    const signals = this.#evaluate(word, at);
    return { signals, sides: signals, scanLength: this.#scanLengthOf(signals) };
  }

  /** Counts what a definition makes for each signal. */
  addEntries(at: Statement, count: number): void {
    this.source.check(at, 'stilDefinitions', (this.#entries += count));
  }

  #define(
    name: string,
    signals: readonly number[],
    sides: readonly number[],
    { form, defaultState, characterMap, termination }: Attributes,
    statement: Statement,
  ): void {
    this.addEntries(statement, signals.length);
    this.#references.set(name, { signals, sides, ...form, scanLength: form.scanLength ?? this.#scanLengthOf(signals) });
    for (const signal of signals) {
      if (defaultState) this.defaults.set(signal, defaultState);
      if (characterMap) this.characterMaps.set(signal, characterMap);
    }
    if (termination) this.terminations.push({ signals, statement: termination });
  }

  /** A group without a length of its own has the one that its members share. */
  #scanLengthOf(signals: readonly number[]): number | undefined {
    const lengthOf = (signal: number): number | undefined =>
      this.#references.get(this.declared[signal].name)?.scanLength;
    const first = signals.length > 0 ? lengthOf(signals[0]) : undefined;
    return first !== undefined && signals.every((signal) => lengthOf(signal) === first) ? first : undefined;
  }

  /** `a[3..1]` is `a[3]`, `a[2]` and `a[1]`. */
  #expand(word: string, at: Statement): string[] {
    const [, stem, from, to] = /^(.*)\[(\d+)\.\.(\d+)\]$/.exec(word) ?? [];
    if (!stem) return [unquote(word)];
    const [first, span] = [Number(from), Number(to) - Number(from)];
    this.source.check(at, 'stilSignals', Number.isNaN(span) ? Infinity : Math.abs(span) + 1);
    return Array.from(
      { length: Math.abs(span) + 1 },
      (_, step) => `${unquote(stem)}[${first + step * Math.sign(span)}]`,
    );
  }

  #evaluate(expression: string, at: Statement): number[] {
    const outer: { sum: number[]; operator: string }[] = [];
    let [sum, operator]: [number[], string] = [[], '+'];
    const combine = (term: readonly number[]): void => {
      if (operator === '-') {
        const dropped = new Set(term);
        sum = sum.filter((signal) => !dropped.has(signal));
      } else for (const signal of term) sum.push(signal);
      this.source.check(at, 'stilSignals', sum.length);
    };
    for (const [token] of expression.matchAll(TOKEN)) {
      if (token === '+' || token === '-') operator = token;
      else if (token === '(') {
        this.source.check(at, 'nesting', outer.push({ sum, operator }));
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
