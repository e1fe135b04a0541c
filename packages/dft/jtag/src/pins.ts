// The five pins: new ports, or ones that the design has set aside, with their pads.
import { DesignEditor, type Design } from '@core/design';
import { pinError, SharedPorts, Wiring } from '@core/design/internal';
import { quote } from '@core/diagnostics';
import type { JtagPins } from '@core/patterns';
import type { PortInputs } from './controller.js';
import type { PortLogic } from './port-logic.js';
import { isInput, type Crossing } from './ring.js';

export const DEFAULT_PINS: JtagPins = { tck: 'tck', tms: 'tms', tdi: 'tdi', tdo: 'tdo', trst: 'trst_n' };
const OPTION = '--jtag-pins';

/** Throws an `InputError` unless each name is free, or is a port bit that the design does nothing with. */
export function checkPins(design: Design, pins: JtagPins, held: ReadonlyMap<string, 0 | 1>): void {
  const [ports, names] = [new SharedPorts(new DesignEditor(design), design), Object.values<string>({ ...pins })];
  const twice = names.find((name, index) => names.indexOf(name) < index);
  if (twice !== undefined)
    throw pinError(`${quote(twice)} is named for two pins of the JTAG port`, 'Give each its own pin.');
  const wiring = new Wiring(design);
  const { connections } = wiring;
  const varies = (net: number): boolean =>
    wiring.valueOf(net) === 'X' && wiring.inputsOf(net).length === 0 && connections.soleDriver(net) !== undefined;
  const isComputed = (port: number): boolean =>
    [...wiring.coneOf([port])].some((net) => varies(net) || (net !== port && connections.isInput(net)));
  for (const name of names) {
    const port = ports.find(name, name === pins.tdo ? 'output' : 'input', OPTION);
    if (port === undefined) continue;
    const isUsed =
      held.has(name) || ports.isRead(port) || (name === pins.tdo ? isComputed(port) : ports.isDriven(port));
    if (isUsed)
      throw pinError(
        `${quote(name)} cannot be a pin of the JTAG port: ${design.name} uses it`,
        `Name new or unused pins with ${OPTION}.`,
      );
  }
}

/** The nets that show the four inputs inside the chip. */
export function connectInputs(logic: PortLogic, pins: JtagPins, crossings: readonly Crossing[]): PortInputs {
  const connect = (name: string): number => {
    const shown = crossings.find(({ pin, role }) => pin === name && role === 'input');
    if (!shown) return logic.editor.addPort(name);
    return shown.inverted ? logic.not(shown.outer) : shown.outer;
  };
  return { tck: connect(pins.tck), tms: connect(pins.tms), tdi: connect(pins.tdi), trst: connect(pins.trst) };
}

/** Joins the logic to the pads of the port's pins as it was, with no cell between. */
export function passOn({ editor }: PortLogic, crossings: readonly Crossing[]): void {
  for (const each of crossings)
    editor.alias(...(isInput(each) ? ([each.inner, each.outer] as const) : ([each.outer, each.inner] as const)));
}

/** Makes TDO show `value`. It floats while `enable` is 0, unless the design has a two-state driver for it. */
export function connectOutput(
  logic: PortLogic,
  port: number,
  crossings: readonly Crossing[],
  value: number,
  enable: number,
): void {
  const { editor } = logic;
  const [data, control] = (['data', 'enable'] as const).map((wanted) => crossings.find(({ role }) => role === wanted));
  passOn(
    logic,
    crossings.filter((each) => each !== data && each !== control),
  );
  if (control) editor.alias(control.outer, control.off === 1 ? logic.not(enable) : enable);
  if (data) editor.alias(data.outer, data.inverted ? logic.not(value) : value);
  else editor.addDriver(port, enable, value);
}
