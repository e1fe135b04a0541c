// Verilog's rules for the width and the sign of an expression.
import type { Sources } from './sources.js';
import { widthOf, type Module, type Node } from './syntax.js';

/** What gives the names in an expression their meaning. */
export interface Scope {
  readonly module: Pick<Module, 'declarations'>;
  readonly sources: Sources;
}
export type Operator = Node & { kind: 'operator' };

const WIDE_UNARY = new Set(['~', '+', '-']);
const WIDE_BINARY = new Set(['&', '|', '^', '~^', '^~', '+', '-', '*', '/', '%']);
export const SHIFTS = new Set(['<<', '>>', '<<<', '>>>']);

/** The operands that are as wide as the result. An operator that has none gives one bit. */
export function wideOperands({ operator, operands }: Operator): readonly Node[] {
  if (operator === '?') return operands.slice(1);
  if (operator === '**' || SHIFTS.has(operator)) return operands.slice(0, 1);
  return (operands.length === 1 ? WIDE_UNARY : WIDE_BINARY).has(operator) ? operands : [];
}

/** The width that an expression has by itself. */
export function naturalWidth(scope: Scope, node: Node): number {
  if (node.kind === 'name') return widthOf(scope.module.declarations.get(node.name)?.range);
  if (node.kind === 'select') return scope.sources.check(node.at, 'width', widthOf(node.range));
  if (node.kind === 'number') return node.sized ? node.digits.length : Math.max(32, node.digits.length);
  if (node.kind === 'operator')
    return wideOperands(node).reduce((most, part) => Math.max(most, naturalWidth(scope, part)), 1);
  const once = node.operands.reduce((sum, part) => sum + naturalWidth(scope, part), 0);
  return scope.sources.check(node.at, 'width', node.times * once);
}

export function isSigned(scope: Scope, node: Node): boolean {
  if (node.kind === 'name') return scope.module.declarations.get(node.name)?.signed ?? false;
  if (node.kind !== 'operator') return node.kind === 'number' && node.signed;
  const operands = wideOperands(node);
  return operands.length > 0 && operands.every((operand) => isSigned(scope, operand));
}
