import { logic, type Expression } from '@core/design';

/** The search is cubic in it. */
const MOST_TERMS = 32;

/** The literals of a product of pins, each as its pin after `+` or `-`. */
function literalsOf(term: Expression): string[] | undefined {
  if (term.op === 'pin') return [`+${term.name}`];
  if (term.op === 'not') return term.inputs[0].op === 'pin' ? [`-${term.inputs[0].name}`] : undefined;
  const parts = term.op === 'and' ? term.inputs.map(literalsOf) : [undefined];
  return parts.every((part) => part !== undefined) ? parts.flat() : undefined;
}

const opposite = (literal: string): string => (literal.startsWith('+') ? '-' : '+') + literal.slice(1);

function isConsensus(term: readonly string[], others: readonly (readonly string[])[]): boolean {
  const extras = others.map((other) => other.filter((literal) => !term.includes(literal)));
  const singles = extras.filter(({ length }) => length === 1).flat();
  return singles.some((literal) => singles.includes(opposite(literal)));
}

const termsOf = (sum: Expression): Expression[] => (sum.op === 'or' ? sum.inputs.flatMap(termsOf) : [sum]);

/**
 * Drops each product of a sum that two others cover, as `D & SI` in `D & !SE | SI & SE | D & SI`. Libraries add these so
 * that a multiplexer has a value while its select is unknown. But such a term is a second path from each data pin, which
 * the select does not shut off, so no scan chain could be traced through it. Without it the function is the same, and
 * is only unknown more often.
 */
export function withoutConsensus(expression: Expression): Expression {
  if (!('inputs' in expression)) return expression;
  const terms = termsOf(expression);
  if (terms.length > 2 && terms.length <= MOST_TERMS) {
    const kept = new Map(terms.map((term, index) => [index, literalsOf(term)]));
    for (const [index, term] of kept) {
      const others = [...kept].flatMap(([place, other]) => (other && place !== index ? [other] : []));
      if (term && isConsensus(term, others)) kept.delete(index);
    }
    if (kept.size < terms.length) return logic.or(...terms.filter((_, index) => kept.has(index)).map(withoutConsensus));
  }
  const inputs = expression.inputs.map(withoutConsensus);
  return inputs.every((input, index) => input === expression.inputs[index]) ? expression : { ...expression, inputs };
}
