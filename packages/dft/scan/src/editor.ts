import {
  functionCell,
  gateCell,
  logic,
  OPEN,
  WIRE,
  type Cell,
  type Design,
  type Instance,
  type Port,
} from '@core/design';
import { InputError, quote } from '@core/diagnostics';
import { GateType } from '@core/netlist';
import { matchGate, type Match } from './match-cells.js';

const SELECTION = logic.mux(logic.pin('S'), logic.pin('A'), logic.pin('B'));
const MUX = functionCell('mux', SELECTION);
const INVERTING_MUX = functionCell('nmux', logic.not(SELECTION));

/** A copy of a design that takes test logic, in the cells of its own library where that has them. */
export class DesignEditor {
  readonly instances: Instance[];
  readonly #design: Design;
  readonly #library: readonly Cell[];
  readonly #nets: string[];
  readonly #ports: Port[];
  readonly #names: Set<string>;
  readonly #matches = new Map<Cell, Match | undefined>();
  readonly #inverses = new Map<number, number>();

  constructor(design: Design, library: readonly Cell[]) {
    this.#design = design;
    this.#library = library;
    this.instances = [...design.instances];
    this.#nets = [...design.nets];
    this.#ports = [...design.ports];
    const named = [...design.instances, ...design.ports, ...design.buses];
    this.#names = new Set([...design.nets, ...named.map(({ name }) => name), design.implicitClock ?? '']);
  }

  get design(): Design {
    return { ...this.#design, nets: this.#nets, ports: this.#ports, instances: this.instances };
  }

  /** A port of exactly this name. An output shows the net `source`. */
  addPort(name: string, source?: number): number {
    if (this.#names.has(name)) {
      throw new InputError({
        code: 'cannot-scan',
        message: `${this.#design.name} already has something called ${quote(name)}`,
        remedy: 'Choose other names with --scan-enable, --scan-in and --scan-out.',
      });
    }
    const net = this.addNet(name);
    this.#ports.push({ name, direction: source === undefined ? 'input' : 'output', nets: [net], added: true });
    if (source !== undefined) this.instances.push({ name, cell: WIRE, inputs: [source], outputs: [net], added: true });
    return net;
  }

  addNet(hint: string): number {
    return this.#nets.push(this.#freshName(hint)) - 1;
  }

  reconnect(index: number, pin: string, connect: (net: number) => number): void {
    const instance = this.instances[index];
    const position = instance.cell.inputs.indexOf(pin);
    this.instances[index] = { ...instance, inputs: instance.inputs.with(position, connect(instance.inputs[position])) };
  }

  /** `net`, but `value` while `enable` is 1. */
  override(hint: string, net: number, enable: number, value: 0 | 1): number {
    const control = value === 1 ? enable : this.#inverse(enable);
    return net === OPEN
      ? control
      : this.#addGate(hint, gateCell(value === 1 ? GateType.Or : GateType.And, 2), [net, control]);
  }

  mux(hint: string, select: number, low: number, high: number): number {
    if (this.#match(MUX) || !this.#match(INVERTING_MUX)) return this.#addGate(hint, MUX, [select, low, high]);
    return this.#inverse(this.#addGate(hint, INVERTING_MUX, [select, low, high]));
  }

  #inverse(net: number): number {
    const inverse = this.#inverses.get(net) ?? this.#addGate(`${this.#nets[net]}_n`, gateCell(GateType.Not, 1), [net]);
    this.#inverses.set(net, inverse);
    return inverse;
  }

  #match(gate: Cell): Match | undefined {
    if (!this.#matches.has(gate)) this.#matches.set(gate, matchGate(gate, this.#library));
    return this.#matches.get(gate);
  }

  #addGate(hint: string, gate: Cell, nets: readonly number[]): number {
    const { cell, inputs } = this.#match(gate) ?? { cell: gate, inputs: gate.inputs };
    const output = this.addNet(hint);
    const name = cell === gate ? this.#nets[output] : this.#freshName(`${hint}_cell`);
    this.instances.push({
      name,
      cell,
      inputs: cell.inputs.map((pin) => nets[inputs.indexOf(pin)]),
      outputs: [output],
      added: true,
    });
    return output;
  }

  #freshName(hint: string): string {
    let name = hint;
    for (let suffix = 1; this.#names.has(name); suffix++) name = `${hint}_${suffix}`;
    this.#names.add(name);
    return name;
  }
}
