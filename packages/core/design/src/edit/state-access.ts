// Reading and setting a flip-flop from added logic.
import { InputError, quote } from '@core/diagnostics';
import { OPEN, type Instance } from '../design.js';
import { evaluate, pinsOf } from '../expression.js';
import { dataPinOf, fewestPins } from './data-pin.js';
import type { DesignEditor } from './editor.js';

/** The output that shows the state plainly, or else the first. */
export function stateOutput({ cell }: Instance): number {
  const plain = cell.outputs.findIndex(({ name, value }) => value.op === 'state' && !cell.sharedPins?.includes(name));
  return Math.max(plain, 0);
}

/** The net with the value that a flip-flop holds. Its output is connected first if it is open. */
export function stateNet(editor: DesignEditor, index: number): number {
  const instance = editor.instances[index];
  const output = stateOutput(instance);
  const net = instance.outputs[output] === OPEN ? editor.addNet(`${instance.name}_q`) : instance.outputs[output];
  editor.instances[index] = { ...instance, outputs: instance.outputs.with(output, net) };
  return instance.cell.outputs[output].value.op === 'state' ? net : editor.inverse(net);
}

/** Makes a flip-flop take the net `value` while `enable` is 1, whatever its own enable or synchronous reset says. */
export function overrideNextState(editor: DesignEditor, index: number, enable: number, value: number): void {
  const { name, cell } = editor.instances[index];
  const data = dataPinOf(cell);
  if (!data || !cell.storage) {
    const message = `${quote(name)} is a ${cell.name}, which has no data pin`;
    throw new InputError({ code: 'not-applicable', message, remedy: 'Map the design to D flip-flops.' });
  }
  const inverts = evaluate(cell.storage.next, (pin) => (pin === data.pin ? 1 : (data.forced.get(pin) ?? 'X'))) === 0;
  const hint = `${name}_${editor.nameOf(enable)}`;
  editor.interceptData(index, data.pin, (net) =>
    editor.mux(hint, enable, net, inverts ? editor.inverse(value) : value),
  );
  for (const [pin, level] of data.forced)
    editor.reconnect(index, pin, (net) => editor.override(`${hint}_${pin}`, net, enable, level));
}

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
  // The other bits of a multi-bit cell may need its enable on.
  const isShared = [...(keeping?.keys() ?? [])].some((pin) => cell.sharedPins?.includes(pin));
  if (!keeping || isShared) return overrideNextState(editor, index, enable, stateNet(editor, index));
  for (const [pin, value] of keeping)
    editor.reconnect(index, pin, (net) => editor.override(`${name}_hold_${pin}`, net, enable, value));
}
