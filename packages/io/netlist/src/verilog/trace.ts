import { logic, OPEN, type CellOutput, type Design, type Expression, type Instance } from '@core/design';
import { mapOutput, mapStorage, substitute } from '../cells/expressions.js';
import { stateName, type Behaviour } from '../cells/slices.js';
import { bitNames } from './syntax.js';

const MAX_TERMS = 20_000;

export class NoExactModel extends Error {}

interface Driver {
  readonly instance: Instance;
  readonly output: CellOutput;
}

const yields = ({ enable, weak }: CellOutput): boolean => enable !== undefined || weak === true;

/** The value of a net that never floats: it has one driver, or a three-state one and a resistor. */
function resolve(drivers: readonly CellOutput[]): Expression {
  const [first, second] = drivers;
  if (drivers.length === 1 && !first.enable) return first.value;
  if (drivers.length === 2 && first.enable && !first.weak && second.weak && !second.enable)
    return substitute(logic.mux(first.enable, second.value, first.value), (leaf) => leaf);
  throw new NoExactModel();
}

/** Follows the nets of a small design back to its ports and its stored bits. */
class Tracer {
  readonly #drivers = new Map<number, Driver[]>();
  readonly #holders: Instance[];
  /** The pin on each net whose value is decided outside. */
  readonly #sources = new Map<number, string>();
  readonly #read = new Set<string>();
  readonly #path = new Set<number>();
  #terms = 0;

  constructor(readonly design: Design) {
    this.#holders = design.instances.filter(({ cell }) => cell.storage);
    for (const instance of design.instances) {
      instance.outputs.forEach((net, index) => {
        const driver = { instance, output: instance.cell.outputs[index] };
        if (net !== OPEN && !this.#drivers.get(net)?.push(driver)) this.#drivers.set(net, [driver]);
      });
    }
  }

  run(): Behaviour {
    const pins = this.design.ports.flatMap(({ name, direction, range, nets }) =>
      bitNames(name, range).map((pin, bit) => ({ pin, direction, net: nets[bit] })),
    );
    for (const { pin, direction, net } of pins) {
      const drivers = this.#drivers.get(net) ?? [];
      if (drivers.length === 0 && direction === 'output') throw new NoExactModel();
      if (drivers.every((driver) => this.#yields(driver))) this.#sources.set(net, pin);
      else if (direction === 'input' || drivers.filter(({ output }) => !output.weak).length > 1)
        throw new NoExactModel();
    }
    const outputs = pins.flatMap(({ pin, net }) => this.#driversOf(net).map((output) => ({ ...output, name: pin })));
    const stored = this.#holders.flatMap((holder) =>
      holder.cell.storage ? [mapStorage(holder.cell.storage, this.#within(holder))] : [],
    );
    const inputs = pins.filter(
      ({ pin, direction, net }) => this.#sources.has(net) && (direction !== 'output' || this.#read.has(pin)),
    );
    return { inputs: inputs.map(({ pin }) => pin), outputs, stored };
  }

  /** The one driver inside the cell that an alias passes on, with its `z`. */
  #behind({ instance: { cell, inputs } }: Driver): Driver | undefined {
    const drivers = cell.origin === 'wiring' && inputs.length === 1 ? this.#drivers.get(inputs[0]) : undefined;
    const isPort = this.design.ports.some(({ nets }) => nets.includes(inputs[0]));
    return drivers?.length === 1 && !drivers[0].output.weak && !isPort ? drivers[0] : undefined;
  }

  #origin(driver: Driver): Driver {
    for (let behind; (behind = this.#behind(driver)); driver = behind) this.#count();
    return driver;
  }

  #yields(driver: Driver): boolean {
    return yields(this.#origin(driver).output);
  }

  #count(): void {
    if (++this.#terms > MAX_TERMS) throw new NoExactModel();
  }

  /** The weak ones are last. */
  #driversOf(net: number): CellOutput[] {
    if (this.#path.has(net)) throw new NoExactModel();
    this.#path.add(net);
    const traced = (this.#drivers.get(net) ?? []).map((driver) => {
      const { instance, output } = this.#origin(driver);
      return mapOutput(output, this.#within(instance));
    });
    this.#path.delete(net);
    return traced.sort((a, b) => Number(a.weak ?? false) - Number(b.weak ?? false));
  }

  #within(instance: Instance): (expression: Expression) => Expression {
    return (expression) =>
      substitute(expression, (leaf) => {
        this.#count();
        if (leaf.op === 'state') return logic.pin(stateName(this.#holders.indexOf(instance)));
        if (leaf.op !== 'pin') return leaf;
        const net = instance.inputs[instance.cell.inputs.indexOf(leaf.name)];
        const pin = this.#sources.get(net);
        if (pin === undefined) return resolve(this.#driversOf(net));
        this.#read.add(pin);
        return logic.pin(pin);
      });
  }
}

/** The outputs and stored bits of a small design, as expressions of its ports. Throws `NoExactModel` if it has none. */
export const trace = (design: Design): Behaviour => new Tracer(design).run();
