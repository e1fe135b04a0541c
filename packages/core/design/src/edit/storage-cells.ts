// Flip-flops and latches for added logic, in the cells of the design's library where it has any.
import type { Cell, Storage } from '../cell.js';
import { OPEN } from '../design.js';
import { evaluate, literalOf, logic, type Expression } from '../expression.js';
import { FLIP_FLOP } from '../generic-cells.js';
import { dataPinOf, visibleOutput } from './data-pin.js';
import type { DesignEditor } from './editor.js';

const genericLatch = (name: string, clock: Expression): Cell => ({
  name,
  origin: 'generic',
  inputs: ['E', 'D'],
  outputs: [{ name: 'Q', value: logic.state }],
  storage: { kind: 'latch', clock, next: logic.pin('D') },
});

const LATCHES = [genericLatch('latch_n', logic.not(logic.pin('E'))), genericLatch('latch', logic.pin('E'))];

function isPlain(cell: Cell, kind: Storage['kind']): boolean {
  const { storage } = cell;
  if (storage?.kind !== kind || cell.scan || dataPinOf(cell)?.forced.size !== 0) return false;
  const controls = [storage.clock, storage.clear, storage.preset].filter((part) => part !== undefined);
  // Only a latch without a set or a reset counts as a lock-up latch, even where those are tied off.
  if (kind === 'latch' && controls.length > 1) return false;
  return controls.every(literalOf) && cell.inputs.length === controls.length + 1;
}

/** A net, and the level at which it opens a latch, or to which it goes at a flip-flop's edge. */
export interface Trigger {
  readonly net: number;
  readonly level: 0 | 1;
}

/** Adds a flip-flop or a latch that takes `data`, and returns the net with its value. */
export function addStorage(
  editor: DesignEditor,
  hint: string,
  kind: Storage['kind'],
  trigger: Trigger,
  data: number,
): number {
  const fits = ({ storage }: Cell): number => Number(literalOf(storage?.clock)?.level === trigger.level);
  const cell =
    editor.library
      .filter((each) => isPlain(each, kind))
      .sort((a, b) => fits(b) - fits(a) || a.inputs.length - b.inputs.length || (a.area ?? 0) - (b.area ?? 0))
      .at(0) ?? (kind === 'latch' ? LATCHES[trigger.level] : FLIP_FLOP);
  const { storage } = cell;
  if (!storage) throw new Error(`${cell.name} stores nothing`);
  const [clock, ...resets] = [storage.clock, storage.clear, storage.preset].map(literalOf);
  const inputs = cell.inputs.map((pin) => {
    if (pin === clock?.pin) return fits(cell) ? trigger.net : editor.inverse(trigger.net);
    const reset = resets.find((each) => each?.pin === pin);
    return reset ? editor.constant(reset.level === 1 ? 0 : 1) : data;
  });
  const [net, output] = [editor.addNet(hint), visibleOutput(cell)];
  const name = cell.origin === 'generic' ? editor.nameOf(net) : editor.freshName(`${hint}_cell`);
  const outputs = cell.outputs.map((_, index) => (index === output ? net : OPEN));
  editor.instances.push({ name, cell, inputs, outputs, added: 'dft' });
  const shown = evaluate(
    cell.outputs[output].value,
    () => 'X',
    evaluate(storage.next, () => 1),
  );
  return shown === 1 ? net : editor.inverse(net);
}
