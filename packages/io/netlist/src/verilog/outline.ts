// The size of a module as its text tells it, so that one that is far too large is refused before any of it is made.
import { noExtent, type Extent, type Outline, type Use } from '../hierarchy.js';
import type { Sources } from './sources.js';
import { widthOf, type Assignment, type Instantiation, type Module, type Node } from './syntax.js';
import { naturalWidth, wideOperands, type Scope } from './widths.js';

/** Adds the bits and the gates of an expression that is evaluated at some width. */
function addExpression(own: Extent, scope: Scope, node: Node, width: number): void {
  own.pins += width;
  if (!('operands' in node)) return;
  const wide = node.kind === 'operator' ? wideOperands(node) : [];
  if (wide.length > 0) own.instances += width;
  const isWide = (operand: Node): boolean => wide === node.operands || wide.includes(operand);
  const widths = node.operands.map((operand) => (isWide(operand) ? width : naturalWidth(scope, operand)));
  const compared = node.kind === 'operator' && /^[=!]=$/.test(node.operator) ? Math.max(...widths) : 0;
  node.operands.forEach((operand, index) => addExpression(own, scope, operand, compared || widths[index]));
}

function addAssignment(own: Extent, scope: Scope, { target, value }: Assignment): void {
  const width = naturalWidth(scope, target);
  if (value.kind !== 'operator') own.instances += width;
  addExpression(own, scope, value, width);
}

/** `bodyOf` gives the module that is expanded for an instance, if one is. */
export function outlineOf(
  module: Module,
  sources: Sources,
  bodyOf: (instance: Instantiation) => Module | undefined,
): Outline<Module> {
  const scope = { module, sources };
  const own = noExtent();
  const uses: Use<Module>[] = [];
  for (const [name, { range }] of module.declarations) {
    own.nets += widthOf(range);
    own.nameCharacters += widthOf(range) * name.length;
  }
  for (const assignment of module.assignments) addAssignment(own, scope, assignment);
  for (const { branches } of module.processes) {
    for (const { condition, assignments } of branches) {
      if (condition) addExpression(own, scope, condition, naturalWidth(scope, condition));
      for (const assignment of assignments) addAssignment(own, scope, assignment);
    }
  }
  for (const instance of module.instances) {
    const { at, type, primitive, name = type, array, values } = instance;
    const count = widthOf(array);
    own.instances += count;
    own.pins += count * values.length;
    own.nameCharacters += count * name.length;
    // Looking up the plain nets would slow every netlist. They are counted as they are connected.
    for (const value of values)
      if (value && 'operands' in value) addExpression(own, scope, value, naturalWidth(scope, value));
    const inner = primitive ? undefined : bodyOf(instance);
    if (inner) uses.push({ module: inner, name, count, location: sources.locate(at) });
  }
  return { name: module.name, location: sources.locate(module.at), own, uses };
}
