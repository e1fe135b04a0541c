// Reading and setting a flip-flop from added logic.
import type { Circuit, Instance } from '@core/design';
import { evaluate, OPEN, type DesignEditor } from '@core/design/internal';
import { InputError } from '@core/diagnostics';
import { quote } from '@core/diagnostics/internal';
import { dataPinOf } from './stitch.js';

/** The output that shows the state plainly, or else the first. */
export function stateOutput({ cell }: Instance): number {
  const plain = cell.outputs.findIndex(({ value }) => value.op === 'state');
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

/** For each instance that is a flip-flop, its net in the netlist. */
export function registerNets({ registers }: Circuit): Map<number, number> {
  return new Map(registers.map(({ instance, net }) => [instance, net]));
}
