// Flip-flops and latches for added logic, in the cells of the design's library where it has any.
import type { Cell, Storage } from '../cell.js';
import { OPEN } from '../design.js';
import { evaluate, literalOf, logic, type Expression } from '../expression.js';
import { FLIP_FLOP } from '../generic-cells.js';
import { dataPinOf, storesInverse, visibleOutput } from './data-pin.js';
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

export interface AddedFlipFlop {
  /** The net with its value. */
  readonly net: number;
  readonly name: string;
  /** Whether its cell stores the inverse of that. */
  readonly inverted: boolean;
}

const RESET_FLIP_FLOP: Cell = {
  ...FLIP_FLOP,
  name: 'dff_reset',
  inputs: ['C', 'D', 'R'],
  storage: { kind: 'flip-flop', clock: logic.pin('C'), next: logic.pin('D'), clear: logic.not(logic.pin('R')) },
};

/** The best of some cells: one that needs no inverter for its clock, and then the simplest. */
function chooseCell(cells: readonly Cell[], level: 0 | 1): Cell | undefined {
  const fits = ({ storage }: Cell): number => Number(literalOf(storage?.clock)?.level === level);
  return cells
    .toSorted((a, b) => fits(b) - fits(a) || a.inputs.length - b.inputs.length || (a.area ?? 0) - (b.area ?? 0))
    .at(0);
}

/** A set or a reset without a trigger is tied off. */
function place(
  editor: DesignEditor,
  hint: string,
  cell: Cell,
  data: number,
  triggers: Partial<Record<'clock' | 'clear' | 'preset', Trigger>>,
): AddedFlipFlop {
  const { storage } = cell;
  if (!storage) throw new Error(`${cell.name} stores nothing`);
  const inputs = cell.inputs.map((pin) => {
    for (const role of ['clock', 'clear', 'preset'] as const) {
      const [own, trigger] = [literalOf(storage[role]), triggers[role]];
      if (own?.pin !== pin) continue;
      if (!trigger) return editor.constant(own.level === 1 ? 0 : 1);
      return own.level === trigger.level ? trigger.net : editor.inverse(trigger.net);
    }
    return data;
  });
  const [net, output] = [editor.addNet(hint), visibleOutput(cell)];
  const name = cell.origin === 'generic' ? editor.nameOf(net) : editor.freshName(`${hint}_cell`);
  const outputs = cell.outputs.map((_, index) => (index === output ? net : OPEN));
  editor.instances.push({ name, cell, inputs, outputs, added: 'dft' });
  const inverted = storesInverse(cell);
  const shown = evaluate(cell.outputs[output].value, () => 'X', inverted ? 0 : 1);
  return { net: shown === 1 ? net : editor.inverse(net), name, inverted };
}

/** Adds a flip-flop that takes `data`, and that `reset`, if it is given, makes 0 at once. */
export function addFlipFlop(
  editor: DesignEditor,
  hint: string,
  clock: Trigger,
  data: number,
  reset?: Trigger,
): AddedFlipFlop {
  const plain = editor.library.filter((each) => isPlain(each, 'flip-flop'));
  if (!reset) return place(editor, hint, chooseCell(plain, clock.level) ?? FLIP_FLOP, data, { clock });
  const forceFor = (cell: Cell, value: 0 | 1): 'clear' | 'preset' =>
    storesInverse(cell) === (value === 1) ? 'clear' : 'preset';
  const [clearing, setting] = ([0, 1] as const).map((value) =>
    chooseCell(
      plain.filter((cell) => cell.storage?.[forceFor(cell, value)]),
      clock.level,
    ),
  );
  if (clearing || !setting) {
    const cell = clearing ?? RESET_FLIP_FLOP;
    return place(editor, hint, cell, data, { clock, [forceFor(cell, 0)]: reset });
  }
  const { net, name, inverted } = place(editor, hint, setting, editor.inverse(data), {
    clock,
    [forceFor(setting, 1)]: reset,
  });
  return { net: editor.inverse(net), name, inverted: !inverted };
}

/** Adds a flip-flop or a latch that takes `data`, and returns the net with its value. */
export function addStorage(
  editor: DesignEditor,
  hint: string,
  kind: Storage['kind'],
  trigger: Trigger,
  data: number,
): number {
  if (kind === 'flip-flop') return addFlipFlop(editor, hint, trigger, data).net;
  const latches = editor.library.filter((each) => isPlain(each, kind));
  return place(editor, hint, chooseCell(latches, trigger.level) ?? LATCHES[trigger.level], data, { clock: trigger })
    .net;
}
