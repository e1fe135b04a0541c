import { evaluate, pinsOf, type DesignEditor } from '@core/design/internal';
import { fewestPins } from './data-pin.js';
import { overrideNextState, stateNet } from './state-access.js';

/**
 * Makes a flip-flop keep its value while `enable` is 1. One with an enable of its own has that turned off; any other
 * gets a multiplexer that feeds its state back.
 */
export function holdState(editor: DesignEditor, index: number, enable: number): void {
  const { name, cell } = editor.instances[index];
  const next = cell.storage?.next;
  const keeping =
    next &&
    fewestPins([...new Set(pinsOf(next))], (values) =>
      ([0, 1] as const).every((state) => evaluate(next, (pin) => values.get(pin) ?? 'X', state) === state),
    );
  if (!keeping) return overrideNextState(editor, index, enable, stateNet(editor, index));
  for (const [pin, value] of keeping)
    editor.reconnect(index, pin, (net) => editor.override(`${name}_hold_${pin}`, net, enable, value));
}
