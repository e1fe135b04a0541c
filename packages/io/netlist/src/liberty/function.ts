import { logic, type Expression } from '@core/design';
import { quote } from '@core/diagnostics';

const TOKEN = /[\w$.]+(?:\[\d+\])?|[^\s\\"]/g;
const NAME = /^[\w$.]/;

/**
 * Parses a Liberty function. Inversion (`!A`, `A'`) binds tightest, then XOR (`^`), AND (`&`, `*` or a space) and
 * OR (`|`, `+`). Unlike in Verilog, XOR binds tighter than AND. `enter` is told of each opening and closing bracket.
 */
export function parseFunction(
  text: string,
  resolve: (name: string) => Expression,
  fail: (problem: string) => never,
  enter?: (levels: 1 | -1) => void,
): Expression {
  const tokens = text.match(TOKEN) ?? [];
  let at = 0;
  const accept = (...spellings: string[]): boolean => spellings.includes(tokens[at]) && ++at > 0;
  const unexpected = (): never => fail(at < tokens.length ? `has a stray ${quote(tokens[at])}` : 'ends too soon');
  const operandFollows = (): boolean => at < tokens.length && (NAME.test(tokens[at]) || '(!~'.includes(tokens[at]));

  function series(op: 'and' | 'or' | 'xor', operand: () => Expression, more: () => boolean): Expression {
    const inputs = [operand()];
    while (more()) inputs.push(operand());
    return inputs.length === 1 ? inputs[0] : { op, inputs };
  }
  const parity = (): Expression => series('xor', inverted, () => accept('^'));
  const product = (): Expression => series('and', parity, () => accept('&', '*') || operandFollows());
  const sum = (): Expression => series('or', product, () => accept('|', '+'));

  function inverted(): Expression {
    let invert = false;
    while (accept('!', '~')) invert = !invert;
    const value = primary();
    while (accept("'")) invert = !invert;
    return invert ? logic.not(value) : value;
  }

  function primary(): Expression {
    if (accept('0')) return logic.constant(0);
    if (accept('1')) return logic.constant(1);
    if (!accept('(')) return at < tokens.length && NAME.test(tokens[at]) ? resolve(tokens[at++]) : unexpected();
    enter?.(1);
    const value = sum();
    enter?.(-1);
    return accept(')') ? value : unexpected();
  }

  const value = sum();
  return at < tokens.length ? unexpected() : value;
}
