import { controllingValue, GateType, isInverting, isParity, type Netlist } from '@core/netlist';
import type { Cell, Library } from '../cell.js';
import { OPEN, type Addition, type Design, type Instance, type Port } from '../design.js';
import { logic } from '../expression.js';
import { DRIVER, functionCell, gateCell, WIRE } from '../generic-cells.js';
import { matchDriver, matchGate, matchTie, type Match } from './match-cells.js';
import { connectSupplies } from './supplies.js';

const SELECTION = logic.mux(logic.pin('S'), logic.pin('A'), logic.pin('B'));
const MUX = functionCell('mux', SELECTION);
const INVERTING_MUX = functionCell('nmux', logic.not(SELECTION));
const { And, Nand, Nor, Not, Or, Xnor, Xor } = GateType;

/** The gate with the inverse output, and the one that gives the same output from the inverse inputs. */
const ALTERNATIVES: Readonly<Partial<Record<GateType, readonly GateType[]>>> = {
  [And]: [Nand, Nor],
  [Nand]: [And, Or],
  [Or]: [Nor, Nand],
  [Nor]: [Or, And],
  [Xor]: [Xnor],
  [Xnor]: [Xor],
};

/** The cells of the library that a design's flip-flops, or else its gates, come from. */
function cellsBeside({ instances }: Design, library: Library | undefined): readonly Cell[] {
  const cells = instances.map(({ cell, bank }) => bank?.cell ?? cell).filter(({ origin }) => origin === 'library');
  const sample =
    cells.find(({ storage, slices }) => storage ?? slices) ?? cells.find(({ special }) => !special) ?? cells.at(0);
  return (sample && library?.siblings(sample)) ?? [];
}

/** A copy of a design that takes more logic, in the cells of its own library where that has them. */
export class DesignEditor {
  /** The original's instances keep their indices, and new ones follow. An entry may be replaced. */
  readonly instances: Instance[];
  /** @internal */
  readonly library: readonly Cell[];
  readonly #design: Design;
  readonly #added: Addition;
  readonly #nets: string[];
  readonly #ports: Port[];
  readonly #names: Set<string>;
  readonly #matches = new Map<Cell, Match | undefined>();
  readonly #inverses = new Map<number, number>();
  readonly #constants = new Map<number, number>();
  /** The indices of the slices of each multi-bit cell. */
  readonly #banks = new Map<string, number[]>();
  /** The nets that were put on their shared pins. */
  readonly #sharedNets = new Set<number>();
  /** The enable and the value of each net that `override` made. */
  readonly #overrides = new Map<number, string>();
  /** The instance that drives each net of an added reset; −1 for its port. */
  readonly #resetDrivers = new Map<number, number>();

  /** `added` says whose the new ports and gates are: test logic, or a reset. */
  constructor(design: Design, library?: Library | readonly Cell[], added: Addition = 'dft') {
    this.#design = design;
    this.#added = added;
    this.library = !library || 'siblings' in library ? cellsBeside(design, library) : library;
    this.instances = [...design.instances];
    this.#nets = [...design.nets];
    this.#ports = [...design.ports];
    const named = [...design.instances, ...design.ports, ...design.buses];
    this.#names = new Set([...design.nets, ...named.map(({ name }) => name), design.implicitClock ?? '']);
    for (const port of design.ports) if (port.added === 'reset') this.#resetDrivers.set(port.nets[0], -1);
    design.instances.forEach(
      (instance, index) => instance.added === 'reset' && this.#resetDrivers.set(instance.outputs[0], index),
    );
    design.instances.forEach(({ bank }, index) => {
      if (bank && !this.#banks.get(bank.name)?.push(index)) this.#banks.set(bank.name, [index]);
    });
  }

  /** The design as it is now. It shares its lists with the editor, so take it after the last edit. */
  get design(): Design {
    for (let index = this.#design.instances.length; index < this.instances.length; index++) {
      // No library has one bit of a multi-bit cell by itself, so a copy of one is plain logic.
      const { cell, bank } = this.instances[index];
      if (!cell.sharedPins || bank) continue;
      const { sharedPins, supplies, ...bit } = cell;
      this.instances[index] = { ...this.instances[index], cell: { ...bit, origin: 'generic' } };
    }
    connectSupplies(this.instances, this.#design.instances, this.library);
    return { ...this.#design, nets: this.#nets, ports: this.#ports, instances: this.instances };
  }

  /** @internal */
  get hasAddedReset(): boolean {
    return this.#resetDrivers.size > 0;
  }

  /** @internal Whether the library's gates can make any function. */
  get hasLogicCells(): boolean {
    const has = (type: GateType, inputs = 2): boolean => this.#match(gateCell(type, inputs)) !== undefined;
    return has(Nand) || has(Nor) || (has(Not, 1) && (has(And) || has(Or)));
  }

  /** Whether a net, a port or an instance has this name. New things get a number after a name that is taken. */
  has(name: string): boolean {
    return this.#names.has(name);
  }

  /** The name that a net has been given. */
  nameOf(net: number): string {
    return this.#nets[net];
  }

  /** A net without a driver. */
  addNet(hint: string): number {
    return this.#nets.push(this.freshName(hint)) - 1;
  }

  /** A new name for a net. */
  tap(hint: string, source: number): number {
    const net = this.addNet(hint);
    this.alias(net, source);
    return net;
  }

  /** @internal Drives a net that has no driver from another. */
  alias(net: number, source: number): void {
    this.instances.push({ name: this.#nets[net], cell: WIRE, inputs: [source], outputs: [net], added: this.#added });
  }

  /** An input, or an output that shows the net `source`. */
  addPort(hint: string, source?: number): number {
    const net = source === undefined ? this.addNet(hint) : this.tap(hint, source);
    const [name, added] = [this.#nets[net], this.#added];
    this.#ports.push({ name, direction: source === undefined ? 'input' : 'output', nets: [net], added });
    return net;
  }

  /**
   * Gives an input pin of an instance the net that `connect` makes from its present one. A pin that the slices of a
   * multi-bit cell share changes for them all.
   */
  reconnect(index: number, pin: string, connect: (net: number) => number): void {
    const { cell, inputs, bank } = this.instances[index];
    const net = connect(inputs[cell.inputs.indexOf(pin)]);
    const slices = bank && cell.sharedPins?.includes(pin) ? this.#banks.get(bank.name) : undefined;
    if (slices) this.#sharedNets.add(net);
    for (const each of slices ?? [index]) {
      const instance = this.instances[each];
      const position = instance.cell.inputs.indexOf(pin);
      if (position >= 0) this.instances[each] = { ...instance, inputs: instance.inputs.with(position, net) };
    }
  }

  /** Reconnects a flip-flop's data pin, but in front of an added reset, which so overrides the new logic too. */
  interceptData(index: number, pin: string, connect: (net: number) => number): void {
    const { cell, inputs } = this.instances[index];
    const gate = this.#resetDrivers.get(inputs[cell.inputs.indexOf(pin)]);
    if (gate === undefined) return this.reconnect(index, pin, connect);
    const data = this.instances[gate].inputs.findIndex((net) => !this.#resetDrivers.has(net));
    this.reconnect(gate, this.instances[gate].cell.inputs[data], connect);
  }

  /** Puts logic between an output port's net and its driver. The port keeps its name, and the old net gets another. */
  interceptOutput(net: number, connect: (net: number) => number): void {
    const inner = this.addNet(`${this.#nets[net]}_inner`);
    const moved = (nets: readonly number[]): number[] => nets.map((each) => (each === net ? inner : each));
    this.instances.forEach((instance, index) => {
      if (!instance.inputs.includes(net) && !instance.outputs.includes(net)) return;
      const name = instance.name === this.#nets[net] ? this.#nets[inner] : instance.name;
      this.instances[index] = { ...instance, name, inputs: moved(instance.inputs), outputs: moved(instance.outputs) };
    });
    this.alias(net, connect(inner));
  }

  /** @internal Drives a net that has no driver from one that was just made, and that nothing else reads. */
  drive(net: number, source: number): void {
    const last = this.instances.at(-1);
    const isFresh = last?.cell.origin === 'library' && last.added && source === this.#nets.length - 1;
    if (isFresh && last.outputs.includes(source) && ![...this.#inverses.values()].includes(source)) {
      this.#nets.pop();
      this.instances[this.instances.length - 1] = {
        ...last,
        outputs: last.outputs.with(last.outputs.indexOf(source), net),
      };
    } else this.alias(net, source);
  }

  /** A primitive gate, split into smaller ones where the library has none like it. */
  gate(hint: string, type: GateType, nets: readonly number[]): number {
    if (nets.length === 1 && type >= GateType.Buffer) return isInverting(type) ? this.inverse(nets[0]) : nets[0];
    const cell = gateCell(type, nets.length);
    if (this.library.length === 0 || nets.length === 0 || this.#match(cell)) return this.#addCell(hint, cell, nets);
    const plain = isParity(type) ? GateType.Xor : controllingValue(type) === 1 ? GateType.Or : GateType.And;
    if (nets.length === 2) return this.#addCell(hint, cell, nets);
    const halves = [nets.slice(0, nets.length >> 1), nets.slice(nets.length >> 1)];
    return this.gate(
      hint,
      type,
      halves.map((half) => this.gate(hint, plain, half)),
    );
  }

  /** The inverse of a net. Each net gets one inverter at most. */
  inverse(net: number): number {
    const inverse = this.#inverses.get(net) ?? this.#addCell(`${this.#nets[net]}_n`, gateCell(GateType.Not, 1), [net]);
    this.#inverses.set(net, inverse);
    return inverse;
  }

  /** A net that is always at one level, from a tie cell if the library has one. */
  constant(value: 0 | 1): number {
    const [hint, tie] = [value === 1 ? 'tie_high' : 'tie_low', matchTie(value, this.library)];
    const net =
      this.#constants.get(value) ??
      (tie ? this.#place(hint, tie, []) : this.#addCell(hint, gateCell(GateType.Zero + value, 0), []));
    this.#constants.set(value, net);
    return net;
  }

  /** @internal `net` while `enable` is 1, and else `value`. */
  pass(hint: string, enable: number, net: number, value: 0 | 1): number {
    return value === 0 ? this.gate(hint, And, [enable, net]) : this.gate(hint, Or, [this.inverse(enable), net]);
  }

  /** @internal Gives a net a three-state driver. */
  addDriver(net: number, enable: number, source: number): void {
    const driver = matchDriver(this.library) ?? { cell: DRIVER, data: { pin: 'A', level: 1 }, level: 1 };
    const { cell, data, level } = driver;
    const inputs = cell.inputs.map((pin) => {
      const [wanted, polarity] = pin === data.pin ? [source, data.level] : [enable, level];
      return polarity === 1 ? wanted : this.inverse(wanted);
    });
    const name = this.freshName(`${this.#nets[net]}_driver`);
    this.instances.push({ name, cell, inputs, outputs: [net], added: this.#added });
  }

  /** `net`, but `value` while `enable` is 1. */
  override(hint: string, net: number, enable: number, value: 0 | 1): number {
    // Each slice of a multi-bit cell asks for the same gate in front of their shared pin.
    if (this.#sharedNets.has(net) && this.#overrides.get(net) === `${enable} ${value}`) return net;
    const control = value === 1 ? enable : this.inverse(enable);
    const result = net === OPEN ? control : this.gate(hint, value === 1 ? GateType.Or : GateType.And, [net, control]);
    this.#overrides.set(result, `${enable} ${value}`);
    return result;
  }

  /** `high` while `select` is 1, and else `low`. */
  mux(hint: string, select: number, low: number, high: number): number {
    if (this.#match(MUX) || !this.#match(INVERTING_MUX)) return this.#addCell(hint, MUX, [select, low, high]);
    return this.inverse(this.#addCell(hint, INVERTING_MUX, [select, low, high]));
  }

  /** Copies in a combinational netlist, and returns the nets of its outputs. */
  addLogic(hint: string, netlist: Netlist, inputs: readonly number[]): number[] {
    const nets: number[] = [];
    netlist.types.forEach((type: GateType, net) => {
      const fanin = Array.from(netlist.faninOf(net), (input) => nets[input]);
      nets.push(type === GateType.Input ? inputs[netlist.inputs.indexOf(net)] : this.gate(hint, type, fanin));
    });
    return Array.from(netlist.outputs, (net) => nets[net]);
  }

  /** Takes a name that nothing has yet. */
  freshName(hint: string): string {
    let name = hint;
    for (let suffix = 1; this.#names.has(name); suffix++) name = `${hint}_${suffix}`;
    this.#names.add(name);
    return name;
  }

  #match(gate: Cell): Match | undefined {
    if (!this.#matches.has(gate)) this.#matches.set(gate, matchGate(gate, this.library));
    return this.#matches.get(gate);
  }

  #addCell(hint: string, gate: Cell, nets: readonly number[]): number {
    const match = nets.length > 0 ? this.#match(gate) : undefined;
    if (match) return this.#place(hint, match, nets);
    if (nets.length > 0 && this.hasLogicCells) return this.#compose(hint, gate, nets);
    return this.#place(hint, { cell: gate, inputs: gate.inputs, outputs: [0] }, nets);
  }

  /** An inverter, a multiplexer or a two-input gate that the library lacks, from those that it has. */
  #compose(hint: string, gate: Cell, [a, b, c]: readonly number[]): number {
    const has = (type: GateType): boolean => this.#match(gateCell(type, 2)) !== undefined;
    const nand = (...nets: number[]): number => this.gate(hint, Nand, nets);
    if (gate === gateCell(Not, 1)) return this.gate(hint, has(Nand) ? Nand : Nor, [a, a]);
    if (gate === MUX) return nand(nand(this.inverse(a), b), nand(a, c));
    const type = [And, Nand, Or, Nor, Xor].find((each) => gateCell(each, 2) === gate) ?? Xnor;
    const [opposite, dual] = ALTERNATIVES[type] ?? [];
    if (has(opposite)) return this.inverse(this.gate(hint, opposite, [a, b]));
    if (!isParity(type)) return this.gate(hint, dual, [this.inverse(a), this.inverse(b)]);
    return type === Xor ? this.mux(hint, a, b, this.inverse(b)) : this.mux(hint, a, this.inverse(b), b);
  }

  #place(hint: string, { cell, inputs, outputs }: Match, nets: readonly number[]): number {
    const output = this.addNet(hint);
    this.instances.push({
      name: cell.origin === 'library' ? this.freshName(`${hint}_cell`) : this.#nets[output],
      cell,
      inputs: cell.inputs.map((pin) => nets[inputs.indexOf(pin)]),
      outputs: cell.outputs.map((_, index) => (index === outputs[0] ? output : OPEN)),
      added: this.#added,
    });
    return output;
  }
}
