import { GateType } from '@core/netlist';
import type { Cell, Library } from '../cell.js';
import { OPEN, type Design, type Instance } from '../design.js';
import type { Expression } from '../expression.js';
import { gateCell, WIRE } from '../generic-cells.js';
import { netOnPin } from '../lower/connections.js';
import { DesignEditor } from './editor.js';
import { matchTie } from './match-cells.js';

const GATES = {
  and: [GateType.And, GateType.Nand],
  or: [GateType.Or, GateType.Nor],
  xor: [GateType.Xor, GateType.Xnor],
} as const;

const isConstant = ({ origin, inputs }: Cell): boolean => origin === 'wiring' && inputs.length === 0;

function isLogic({ cell: { origin, storage, outputs }, inputs, outputs: nets }: Instance): boolean {
  const isPlain = origin === 'generic' && !storage && outputs.length === 1 && !outputs[0].enable && !outputs[0].weak;
  return isPlain && !inputs.includes(OPEN) && nets[0] !== OPEN;
}

function addExpression(editor: DesignEditor, instance: Instance, expression: Expression): number {
  if (expression.op === 'pin') return netOnPin(instance, expression.name);
  if (!('inputs' in expression)) return editor.constant(expression.op === 'constant' ? expression.value : 0);
  const inner = expression.op === 'not' ? expression.inputs[0] : expression;
  if (!('inputs' in inner) || inner.op === 'not') return editor.inverse(addExpression(editor, instance, inner));
  const nets = inner.inputs.map((input) => addExpression(editor, instance, input));
  return editor.gate(`${instance.name}_gate`, GATES[inner.op][Number(inner !== expression)], nets);
}

/** An unknown constant is a value that the source does not care about, and becomes 0. Supply pins keep their constants. */
function tieConstants(editor: DesignEditor, design: Design): void {
  const named = new Set([...design.ports, ...design.buses].flatMap(({ nets }) => nets));
  const powering = new Set(design.instances.flatMap(({ supplies }) => [...(supplies?.values() ?? [])]));
  const ties = new Map<number, 0 | 1>();
  design.instances.forEach((instance, index) => {
    if (!isConstant(instance.cell)) return;
    const [[{ value }], [net]] = [instance.cell.outputs, instance.outputs];
    const level = value.op === 'constant' ? value.value : 0;
    const tie = matchTie(level, editor.library);
    if (!tie) return;
    if (powering.has(net) || (!named.has(net) && /1'b[01x]$/.test(design.nets[net]))) {
      editor.instances[index] = { ...instance, cell: gateCell(GateType.Zero + level, 0) };
      return void ties.set(net, level);
    }
    const outputs = tie.cell.outputs.map((_, output) => (output === tie.outputs[0] ? net : OPEN));
    const { location, added } = instance;
    const name = editor.freshName(`${design.nets[net]}_tie`);
    editor.instances[index] = { name, cell: tie.cell, inputs: [], outputs, location, added };
  });
  design.instances.forEach((_, index) => {
    const instance = editor.instances[index];
    if (instance.cell.inert ?? !instance.inputs.some((net) => ties.has(net))) return;
    const inputs = instance.inputs.map((net) => {
      const level = ties.get(net);
      return level === undefined ? net : editor.constant(level);
    });
    editor.instances[index] = { ...instance, inputs };
  });
}

/**
 * A design of a given library's cells with its constants and its plain logic in that library too, as layout needs it.
 * Nets and instances keep their numbers. A design that has no such cell stays as it is.
 */
export function mapToLibrary(design: Design, library: Library | undefined): Design {
  const cells = [...new Set(design.instances.map(({ cell, bank }) => bank?.cell ?? cell))];
  if (!cells.some((cell) => library?.isGiven?.(cell))) return design;
  if (!design.instances.some((instance) => isConstant(instance.cell) || isLogic(instance))) return design;
  const editor = new DesignEditor(design, library);
  tieConstants(editor, design);
  for (const index of editor.hasLogicCells ? design.instances.keys() : []) {
    const instance = editor.instances[index];
    if (!isLogic(instance)) continue;
    const first = editor.instances.length;
    const net = addExpression(editor, instance, instance.cell.outputs[0].value);
    editor.instances[index] = { ...instance, cell: WIRE, inputs: [net] };
    for (let each = first; each < editor.instances.length; each++)
      editor.instances[each] = { ...editor.instances[each], added: instance.added, module: instance.module };
  }
  return editor.design;
}
