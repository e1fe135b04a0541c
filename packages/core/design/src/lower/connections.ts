import { InputError, quote } from '@core/diagnostics';
import { pinIndex } from '../cell.js';
import { OPEN, type Design, type Instance } from '../design.js';

/** One output of one instance. */
export interface Driver {
  readonly instance: Instance;
  readonly output: number;
}

/** Who drives and who reads each net of a design. Throws an `InputError` for a net with rival drivers. */
export class Connections {
  readonly design: Design;
  /** The nets of the ports, in order. An `inout` bit is an output if something inside can drive it. */
  readonly inputs: number[] = [];
  readonly outputs: number[] = [];
  readonly #drivers: (Driver[] | undefined)[];
  readonly #readers: (Instance[] | undefined)[];
  readonly #isInput: Uint8Array;

  /** `released` are the ports whose three-state drivers are always off. */
  constructor(design: Design, released: ReadonlySet<number> = new Set()) {
    this.design = design;
    this.#drivers = design.nets.map(() => undefined);
    this.#readers = design.nets.map(() => undefined);
    this.#isInput = new Uint8Array(design.nets.length);
    for (const instance of design.instances) {
      if (instance.cell.inert) continue;
      instance.outputs.forEach((net, output) => net !== OPEN && (this.#drivers[net] ??= []).push({ instance, output }));
      for (const net of instance.inputs) if (net !== OPEN) (this.#readers[net] ??= []).push(instance);
    }
    for (const { direction, nets } of design.ports) {
      for (const net of nets) {
        const isFree = direction === 'inout' && (released.has(net) || this.driversOf(net).every(isWeak));
        this.#isInput[net] = Number(direction === 'input' || isFree);
        (this.isInput(net) ? this.inputs : this.outputs).push(net);
      }
    }
    this.#drivers.forEach((drivers, net) => {
      if (!drivers || (drivers.length === 1 && !this.isInput(net))) return;
      const strong = drivers.filter((driver) => !isWeak(driver));
      if (strong.length + this.#isInput[net] > 1 && !strong.every(isThreeState)) throw this.rivals(net);
    });
  }

  isInput(net: number): boolean {
    return this.#isInput[net] === 1;
  }

  /** More than one only on a three-state bus. */
  driversOf(net: number): readonly Driver[] {
    return this.#drivers[net] ?? [];
  }

  /** An instance is listed once for each of its pins on the net. */
  readersOf(net: number): readonly Instance[] {
    return this.#readers[net] ?? [];
  }

  /** The driver of a net that is no input, no three-state bus and not undriven. */
  soleDriver(net: number): Driver | undefined {
    const drivers = this.#drivers[net];
    const driver = drivers?.length === 1 ? drivers[0] : drivers?.find((each) => !isWeak(each));
    return driver && !isThreeState(driver) && !isKeeper(driver) && !this.isInput(net) ? driver : undefined;
  }

  /** The error for a net with drivers that cannot share it. */
  rivals(net: number): InputError {
    const drivers = this.driversOf(net);
    const names = drivers
      .slice(0, 4)
      .map(({ instance }) => (instance.cell.origin === 'wiring' ? 'an assignment' : quote(instance.name)));
    return new InputError({
      code: 'multiple-drivers',
      message: `net ${quote(this.design.nets[net])} is driven by ${[...(this.isInput(net) ? ['its input port'] : []), ...names].join(' and by ')}`,
      remedy: 'Leave one driver, or make them all three-state.',
      location: drivers.findLast(({ instance }) => instance.location)?.instance.location,
    });
  }
}

export function isWeak({ instance, output }: Driver): boolean {
  return instance.cell.outputs[output].weak === true;
}

/** A keeper holds the last value of its net, which no test relies on. */
export function isKeeper(driver: Driver): boolean {
  return isWeak(driver) && driver.instance.cell.outputs[driver.output].value.op !== 'constant';
}

function isThreeState({ instance, output }: Driver): boolean {
  return instance.cell.outputs[output].enable !== undefined;
}

/** The net on an instance's input pin. */
export function netOnPin({ cell, inputs }: Instance, pin: string): number {
  return inputs[pinIndex(cell, pin)];
}
