import { quote } from '@core/diagnostics';
import { unquote, type Source, type Statement } from './parse.js';
import type { Variables } from './spec.js';

const PREFIXES: Readonly<Partial<Record<string, number>>> = {
  f: 1e-15,
  p: 1e-12,
  n: 1e-9,
  u: 1e-6,
  m: 1e-3,
  k: 1e3,
  M: 1e6,
  G: 1e9,
};
const TOKEN = /([\d.]+(?:[eE][+-]?\d+)?)\s*(?:([fpnumkMG]?)(?:s|Hz)\b)?|"[^"]*"|\w+|[^\s']/g;

/** The value of a time expression, in seconds. `@` is the time of the event before. */
export function evaluateTime(at: Statement, previous: number, variables: Variables, source: Source): number {
  const bad = (): Error => source.syntax(at, `cannot evaluate the time ${quote(at.words[0])}`);
  const known = new Map<string, number>();
  const evaluate = (expression: string, outerDepth: number): number => {
    const tokens = [...expression.matchAll(TOKEN)];
    let next = 0;
    const accept = (symbol: string): boolean => tokens.at(next)?.[0] === symbol && ++next > 0;
    const factor = (depth: number): number => {
      source.check(at, 'nesting', depth);
      if (next === tokens.length) throw bad();
      if (accept('-')) return -factor(depth + 1);
      if (accept('@')) return previous;
      if (accept('(')) {
        const value = sum(depth + 1);
        return accept(')') ? value : NaN;
      }
      const [token, number, prefix] = tokens[next++];
      if (number) return Number(number) * (PREFIXES[prefix] ?? 1);
      const value = known.get(token) ?? evaluate(variables(unquote(token)) ?? '', depth + 1);
      known.set(token, value);
      return value;
    };
    const product = (depth: number): number => {
      let value = factor(depth);
      for (;;) {
        if (accept('*')) value *= factor(depth);
        else if (accept('/')) value /= factor(depth);
        else return value;
      }
    };
    const sum = (depth: number): number => {
      let value = product(depth);
      for (;;) {
        if (accept('+')) value += product(depth);
        else if (accept('-')) value -= product(depth);
        else return value;
      }
    };
    const value = sum(outerDepth);
    if (next < tokens.length || !Number.isFinite(value)) throw bad();
    return value;
  };
  // Times that are equal on paper must compare as equal.
  return Number(evaluate(at.words[0], 0).toPrecision(12));
}
