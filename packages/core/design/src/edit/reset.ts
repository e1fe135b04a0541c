import { splitBanks } from '../banks.js';
import type { Cell, Library } from '../cell.js';
import type { Design } from '../design.js';
import { DesignEditor } from './editor.js';

/**
 * Adds an input `reset` that loads `state` at the next clock, in gates of their own. The state has a bit for each
 * flip-flop, in the order of the instances, and each must take a plain data pin.
 */
export function addReset(
  design: Design,
  state: string,
  { library }: { readonly library?: Library | readonly Cell[] } = {},
): Design {
  const split = splitBanks(design);
  const editor = new DesignEditor(split, library, 'reset');
  const reset = editor.addPort(editor.has('reset') ? 't_reset' : 'reset');
  let bit = 0;
  split.instances.forEach(({ name, cell: { storage } }, index) => {
    if (storage?.kind !== 'flip-flop') return;
    if (storage.next.op !== 'pin') throw new RangeError(`"${name}" has no plain data pin`);
    editor.reconnect(index, storage.next.name, (net) =>
      editor.override(`${name}_reset`, net, reset, state[bit++] === '1' ? 1 : 0),
    );
  });
  return editor.design;
}
