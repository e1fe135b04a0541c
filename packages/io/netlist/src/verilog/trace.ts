import { logic, OPEN, type CellOutput, type Design, type Expression, type Instance } from '@core/design';
import { quote, type SourceLocation } from '@core/diagnostics';
import { always, mapOutput, mapStorage, substitute } from '../cells/expressions.js';
import { stateName, type Behaviour } from '../cells/slices.js';
import { bitNames } from './syntax.js';
import { flawOf } from './udp.js';

const MAX_TERMS = 20_000;

/** Its message is the reason, as a clause. */
export class NoExactModel extends Error {
  constructor(
    reason: string,
    readonly location?: SourceLocation,
    readonly remedy?: string,
  ) {
    super(reason);
  }
}

interface Driver {
  readonly instance: Instance;
  readonly output: CellOutput;
}

const yields = ({ enable, weak }: CellOutput): boolean => enable !== undefined || weak === true;
const folded = (expression: Expression): Expression => substitute(expression, (leaf) => leaf);

/** The value of a net whose drivers never fight, and that never floats. The weak drivers are last. */
function resolve(drivers: readonly CellOutput[]): Expression | undefined {
  const [first, second] = drivers;
  const [strong, pulls] = [drivers.filter(({ weak }) => !weak), drivers.filter(({ weak }) => weak)];
  if ((drivers.length === 1 || (strong.length === 1 && !first.weak)) && !first.enable) return first.value;
  if (pulls.length > 1 || pulls.some(({ enable }) => enable)) return undefined;
  if (first.enable && drivers.length === 2 && second.weak)
    return folded(logic.mux(first.enable, second.value, first.value));
  const [high, low] = [true, false].map((level) => {
    const terms = strong.map(({ value, enable = logic.constant(1) }) =>
      logic.and(enable, level ? value : logic.not(value)),
    );
    return folded(logic.or(...terms));
  });
  if (pulls.length === 0) return always(high, low, (one, other) => one !== 'X' && other === 1 - one) ? high : undefined;
  if (!always(high, low, (one, other) => one === 0 || other === 0)) return undefined;
  return folded(logic.or(high, logic.and(logic.not(low), pulls[0].value)));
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
      if (drivers.length === 0 && direction === 'output')
        throw new NoExactModel(`nothing drives the output ${quote(pin)}`);
      if (direction === 'input' || drivers.every((driver) => this.#yields(driver))) this.#sources.set(net, pin);
      else if (drivers.filter(({ output }) => !output.weak).length > 1)
        throw new NoExactModel(`the output ${quote(pin)} has several drivers`, drivers[0].instance.location);
    }
    for (const { pin, direction, net } of pins) if (direction === 'input') this.#dropEchoes(pin, net);
    const outputs = pins.flatMap(({ pin, net }) => this.#driversOf(net).map((output) => ({ ...output, name: pin })));
    const stored = this.#holders.flatMap((holder) =>
      holder.cell.storage ? [mapStorage(holder.cell.storage, this.#within(holder))] : [],
    );
    const inputs = pins.filter(
      ({ pin, direction, net }) => this.#sources.has(net) && (direction !== 'output' || this.#read.has(pin)),
    );
    return { inputs: inputs.map(({ pin }) => pin), outputs, stored };
  }

  /** A model may drive an input with that input's own value, to keep an `x` there from its timing checks. */
  #dropEchoes(pin: string, net: number): void {
    const drivers = this.#drivers.get(net) ?? [];
    for (const { instance, output } of drivers.filter((driver) => !this.#yields(driver))) {
      if (always(this.#within(instance)(output.value), logic.pin(pin), (one, other) => one === other)) continue;
      throw new NoExactModel(`it drives its input ${quote(pin)}`, instance.location);
    }
    this.#drivers.set(
      net,
      drivers.filter((driver) => this.#yields(driver)),
    );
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
    if (++this.#terms > MAX_TERMS)
      throw new NoExactModel(`its functions have more than ${MAX_TERMS.toLocaleString('en-US')} terms`);
  }

  /** The weak ones are last. */
  #driversOf(net: number): CellOutput[] {
    const drivers = this.#drivers.get(net) ?? [];
    if (this.#path.has(net))
      throw new NoExactModel(`${quote(this.design.nets[net])} is in a loop of gates`, drivers[0].instance.location);
    this.#path.add(net);
    const traced = drivers.map((driver) => {
      const { instance, output } = this.#origin(driver);
      const flaw = flawOf(instance.cell);
      if (flaw) throw new NoExactModel(flaw, instance.location);
      return mapOutput(output, this.#within(instance));
    });
    this.#path.delete(net);
    return traced.sort((a, b) => Number(a.weak ?? false) - Number(b.weak ?? false));
  }

  #within(instance: Instance): (expression: Expression) => Expression {
    const { cell, inputs, location } = instance;
    return (expression) =>
      substitute(expression, (leaf) => {
        this.#count();
        if (leaf.op === 'state') return logic.pin(stateName(this.#holders.indexOf(instance)));
        if (leaf.op !== 'pin') return leaf;
        const net = inputs[cell.inputs.indexOf(leaf.name)];
        if (net === OPEN)
          throw new NoExactModel(`the pin ${quote(leaf.name)} of ${quote(cell.name)} is open`, location);
        const pin = this.#sources.get(net);
        if (pin === undefined) return this.#valueOf(net, location);
        this.#read.add(pin);
        return logic.pin(pin);
      });
  }

  #valueOf(net: number, reader: SourceLocation | undefined): Expression {
    const drivers = this.#driversOf(net);
    const value = drivers.length > 0 ? resolve(drivers) : undefined;
    if (value) return value;
    const name = quote(this.design.nets[net]);
    if (drivers.length > 0) throw new NoExactModel(`${name} can float, or its drivers can fight`, reader);
    throw new NoExactModel(
      `nothing drives ${name}`,
      reader,
      'Correct the model, or define the macro that selects another form of it',
    );
  }
}

/** The outputs and stored bits of a small design, as expressions of its ports. Throws `NoExactModel` if it has none. */
export const trace = (design: Design): Behaviour => new Tracer(design).run();
