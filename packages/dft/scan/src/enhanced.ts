// The flip-flops that enhanced scan adds to a chain.
import { logic, OPEN, pinsOf, stateNet, type DesignEditor, type Instance } from '@core/design';
import { dataPinOf, stateOutput } from '@core/design/internal';
import { GateType } from '@core/netlist';

/** An added flip-flop: its instance, and the net with its value. */
export interface Follower {
  readonly name: string;
  readonly net: number;
}

/** Adds a flip-flop that takes `data` in every cycle, with the clock and the resets of `like`.  */
export function addFollower(editor: DesignEditor, like: Instance, hint: string, data: number): Follower {
  const { storage } = like.cell;
  // No library has one bit of a multi-bit cell by itself.
  const origin = like.bank ? 'generic' : like.cell.origin;
  const dataPin = dataPinOf(like.cell);
  if (!storage || !dataPin) throw new Error(`${like.cell.name} has no data pin`);
  const controls = [storage.clock, storage.clear, storage.preset].flatMap((control) =>
    control ? pinsOf(control) : [],
  );
  const cell =
    like.bank || (origin === 'generic' && storage.next.op !== 'pin')
      ? {
          ...like.cell,
          name: `${like.cell.name}_plain`,
          inputs: [...new Set([...controls, dataPin.pin])],
          storage: { ...storage, next: logic.pin(dataPin.pin) },
        }
      : like.cell;
  const inputs = cell.inputs.map((pin) => {
    const forced = dataPin.forced.get(pin);
    if (forced !== undefined) return editor.gate(`${hint}_${pin}`, forced === 1 ? GateType.One : GateType.Zero, []);
    return pin === dataPin.pin ? data : like.inputs[like.cell.inputs.indexOf(pin)];
  });
  const net = editor.addNet(hint);
  const name = origin === 'generic' ? editor.nameOf(net) : editor.freshName(`${hint}_cell`);
  const outputs = cell.outputs.map((_, output) => (output === stateOutput(like) ? net : OPEN));
  return { name, net: stateNet(editor, editor.instances.push({ name, cell, inputs, outputs, added: 'dft' }) - 1) };
}

/**
 * Begins a chain with a flip-flop that is loaded like any other and clears itself in the next cycle. While it and the
 * `launch` pin are 1, `select` makes the enhanced flip-flops take their second bits. So no pin has to switch at speed.
 */
export function addLaunchControl(
  editor: DesignEditor,
  like: Instance,
  { enable, launch, scanIn }: Readonly<Record<'enable' | 'launch' | 'scanIn', number>>,
): { armed: Follower; select: number } {
  const armed = addFollower(editor, like, 'scan_armed', editor.gate('scan_arm', GateType.And, [scanIn, enable]));
  const launching = editor.gate('scan_launching', GateType.And, [armed.net, launch]);
  return { armed, select: editor.gate('scan_select', GateType.Or, [enable, launching]) };
}
