// Test logic on ports that a design has already.
import { InputError, quote } from '@core/diagnostics';
import { OPEN, type Design, type Instance, type Port } from '../design.js';
import { evaluate, pinsOf, type Ternary } from '../expression.js';
import { WIRE } from '../generic-cells.js';
import { isWeak, type Driver } from '../lower/connections.js';
import { Wiring } from '../wiring.js';
import { fewestPins } from './data-pin.js';
import type { DesignEditor } from './editor.js';

/** A tile has three ports for one pad, such as `uio_in`, `uio_out` and `uio_oe`. */
const PAD_SIGNAL = /^(.+_)(?:in|i|out|o)(\[-?\d+\])?$/i;
const ENABLE_LEVELS = [
  ['oe', 1],
  ['oeb', 0],
  ['oe_n', 0],
  ['oe_o', 1],
] as const;

export function pinError(message: string, remedy: string): InputError {
  return new InputError({ code: 'cannot-scan', message, remedy });
}

/** Reads and drives the port bits of a design from added logic, on the inner side of their pads. */
export class SharedPorts {
  readonly #editor: DesignEditor;
  readonly #design: Design;
  readonly #bits = new Map<string, { net: number; direction: Port['direction'] }>();
  readonly #inner = new Map<number, number>();
  #traced?: Wiring;

  /** `design` is the one that the editor began with. */
  constructor(editor: DesignEditor, design: Design) {
    this.#editor = editor;
    this.#design = design;
    const { ports, nets } = design;
    for (const { direction, nets: bits } of ports)
      for (const net of bits) this.#bits.set(nets[net], { net, direction });
  }

  get #wiring(): Wiring {
    return (this.#traced ??= new Wiring(this.#design));
  }

  /** The net of a port bit, or nothing if the name is free for a new port. Throws an `InputError` if it cannot serve. */
  find(name: string, direction: 'input' | 'output', option: string): number | undefined {
    const bit = this.#bits.get(name);
    if (bit && (bit.direction === direction || bit.direction === 'inout')) return bit.net;
    const { name: design, ports, nets } = this.#design;
    const vector = ports.find((port) => port.range && (port.name === name || name.startsWith(`${port.name}[`)));
    const remedy = `Give ${option} an ${direction} bit, or a new name.`;
    if (bit) throw pinError(`${quote(name)} is an ${bit.direction} of ${design}`, remedy);
    if (vector) {
      const message = `${quote(name)} is not one bit of the port ${quote(vector.name)}`;
      throw pinError(message, `Give ${option} a bit such as ${quote(nets[vector.nets[0]])}.`);
    }
    if (this.#editor.has(name)) throw pinError(`${design} already has something called ${quote(name)}`, remedy);
    return undefined;
  }

  /** Whether the design does anything with an input. */
  isRead(port: number): boolean {
    const { connections } = this.#wiring;
    const reached = this.#wiring.reachOf([port]);
    const stores = ({ cell }: Instance): boolean =>
      !!cell.storage || cell.outputs.some(({ value }) => value.op === 'unknown');
    return (
      connections.outputs.some((net) => net !== port && reached.has(net)) ||
      [...reached].some((net) => connections.readersOf(net).some(stores))
    );
  }

  /** Whether the design can drive the pad that an input comes from. */
  isDriven(port: number): boolean {
    const enable = this.#enablePort(port);
    if (enable) return this.#wiring.valueOf(enable.net) !== 1 - enable.level;
    return this.#drivers(port).length > 0;
  }

  /** The net that shows an input inside the chip. */
  read(port: number): number {
    const net = this.#inner.get(port) ?? this.#behindPad(port) ?? port;
    this.#inner.set(port, net);
    return net;
  }

  /** Keeps the design from driving the pad of an input while `when` is 1. */
  release(port: number, when: number): void {
    this.#setEnablePort(port, when, false);
    for (const driver of this.#drivers(port)) this.#switch(port, driver, when, 0);
  }

  /** Makes an output show `source` while `when` is 1. If its readers have moved to another net for that, returns this. */
  drive(port: number, when: number, source: number): number | undefined {
    const [editor, wiring] = [this.#editor, this.#wiring];
    const hint = `${editor.nameOf(port)}_scan_mux`;
    const select = (value: Ternary, net: number, shown: number): number =>
      value === 'X' ? editor.mux(hint, when, net, shown) : editor.pass(hint, when, shown, value);
    this.#setEnablePort(port, when, true);
    const drivers = wiring.connections.driversOf(port).filter((driver) => !isWeak(driver));
    if (drivers.length === 0) {
      if (wiring.connections.isInput(port)) editor.addDriver(port, when, source);
      else
        editor.instances.push({
          name: editor.nameOf(port),
          cell: WIRE,
          inputs: [source],
          outputs: [port],
          added: 'dft',
        });
      return undefined;
    }
    const [driver, ...others] = drivers;
    const { instance, output } = driver;
    const { value, enable } = instance.cell.outputs[output];
    const data = wiring.decidingPin(instance, value) ?? this.#tiedData(driver);
    if (!enable && !(instance.cell.special && data)) {
      let moved = OPEN;
      editor.interceptOutput(port, (net) =>
        select(wiring.valueOf(port), (moved = net), source === port ? net : source),
      );
      return moved;
    }
    if (!data) {
      const message = `the driver of ${quote(editor.nameOf(port))} cannot give it both levels`;
      throw pinError(message, 'Choose another pin with --scan-out.');
    }
    const shown = data.inverted ? editor.inverse(source) : source;
    editor.reconnect(wiring.indexOf(instance), data.pin, (net) =>
      net === OPEN ? shown : select(wiring.valueOf(net), net, shown),
    );
    this.#switch(port, driver, when, 1);
    for (const other of others) this.#switch(port, other, when, 0);
    return undefined;
  }

  /** The data pin of a driver that has a constant there, as the pad of an input has. */
  #tiedData({ instance, output }: Driver): { pin: string; inverted: boolean } | undefined {
    const { value } = instance.cell.outputs[output];
    const pins = pinsOf(value);
    return pins.length === 1 ? { pin: pins[0], inverted: evaluate(value, () => 1) === 0 } : undefined;
  }

  /** Those that no tie keeps off. */
  #drivers(port: number): Driver[] {
    return this.#wiring.connections.driversOf(port).filter((driver) => {
      const { enable } = driver.instance.cell.outputs[driver.output];
      return !isWeak(driver) && (!enable || this.#wiring.evaluate(driver.instance, enable) !== 0);
    });
  }

  #switch(port: number, { instance, output }: Driver, when: number, wanted: 0 | 1): void {
    const [editor, wiring] = [this.#editor, this.#wiring];
    const { enable } = instance.cell.outputs[output];
    if (enable ? wiring.evaluate(instance, enable) === wanted : wanted === 1) return;
    const values =
      enable &&
      fewestPins([...new Set(pinsOf(enable))], (given) => evaluate(enable, (pin) => given.get(pin) ?? 'X') === wanted);
    if (!values) throw pinError(`the design always drives ${quote(editor.nameOf(port))}`, 'Choose another pin.');
    for (const [pin, value] of values) {
      editor.reconnect(wiring.indexOf(instance), pin, (net) => {
        const isTied = wiring.valueOf(net) === 1 - value;
        return editor.override(`${editor.nameOf(port)}_scan_oe`, isTied ? OPEN : net, when, value);
      });
    }
  }

  #enablePort(port: number): { net: number; level: 0 | 1 } | undefined {
    const [, stem, index = ''] = PAD_SIGNAL.exec(this.#editor.nameOf(port)) ?? [];
    for (const [suffix, level] of stem ? ENABLE_LEVELS : []) {
      const bit = this.#bits.get(stem + suffix + index) ?? this.#bits.get(stem + suffix.toUpperCase() + index);
      if (bit?.direction === 'output') return { net: bit.net, level };
    }
    return undefined;
  }

  #setEnablePort(port: number, when: number, isOn: boolean): void {
    const [editor, enable] = [this.#editor, this.#enablePort(port)];
    if (!enable) return;
    const [wanted, present] = [(enable.level === 1) === isOn ? 1 : 0, this.#wiring.valueOf(enable.net)] as const;
    if (present === wanted) return;
    editor.interceptOutput(enable.net, (net) =>
      editor.override(`${editor.nameOf(enable.net)}_scan`, present === 'X' ? net : OPEN, when, wanted),
    );
  }

  #behindPad(port: number): number | undefined {
    const [editor, wiring] = [this.#editor, this.#wiring];
    for (const instance of wiring.connections.readersOf(port).filter(({ cell }) => cell.special)) {
      for (const [output, { value, enable, weak }] of instance.cell.outputs.entries()) {
        const pin = (enable ?? weak) ? undefined : wiring.decidingPin(instance, value);
        if (pin?.net !== port) continue;
        const index = wiring.indexOf(instance);
        const { outputs } = editor.instances[index];
        const net = outputs[output] === OPEN ? editor.addNet(`${instance.name}_in`) : outputs[output];
        editor.instances[index] = { ...editor.instances[index], outputs: outputs.with(output, net) };
        return pin.inverted ? editor.inverse(net) : net;
      }
    }
    return undefined;
  }
}
