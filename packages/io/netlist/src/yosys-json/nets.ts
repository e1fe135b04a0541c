import { gateCell, OPEN, WIRE, type Instance, type Port, type Signal } from '@core/design';
import type { SourceLocation } from '@core/diagnostics';
import { GateType } from '@core/netlist';
import type { FlatModule, FlatWire } from './flatten.js';
import { hasFlag, userName, type Bit, type JsonWire } from './schema.js';

const CONSTANTS = { 0: GateType.Zero, 1: GateType.One, x: GateType.Unknown };

function rangeOf({ bits, offset = 0, upto }: JsonWire): Signal['range'] {
  if (bits.length === 1 && offset === 0) return undefined;
  return upto ? [offset, offset + bits.length - 1] : [offset + bits.length - 1, offset];
}

/** From left to right. */
function bitsOf(name: string, wire: JsonWire): { name: string; bit: Bit }[] {
  const left = rangeOf(wire)?.[0];
  const nameAt = (index: number): string =>
    left === undefined ? name : `${name}[${left + (wire.upto ? index : -index)}]`;
  return [...wire.bits].reverse().map((bit, index) => ({ name: nameAt(index), bit }));
}

const depthOf = ({ name }: FlatWire): number => name.split(/[./]/).length;

/**
 * Makes a net of each bit, under the best of the names that Yosys has for it: that of an input, of a register, of an
 * output, and then of the wire nearest to the top.
 */
export class Nets {
  readonly names: string[] = [];
  readonly ports: Port[];
  readonly buses: Signal[] = [];
  /** The constants, and the aliases that give each port nets of its own. */
  readonly wiring: Instance[] = [];
  readonly #nets = new Map<Bit, number>();
  readonly #taken = new Set<string>();
  readonly #reserved: Set<string>;
  readonly #counts = new Map<string, number>();
  readonly #used = new Set<Bit>();

  constructor(
    { ports, wires, cells, ties }: FlatModule,
    readonly location: SourceLocation,
  ) {
    const declared = Object.entries(ports).map(([name, port]) => ({ ...port, name: userName(name) }));
    const portNames = new Set(declared.map(({ name }) => name));
    const visible = wires.filter(({ hidden }) => !hidden).sort((a, b) => depthOf(a) - depthOf(b));
    const internal = visible.filter(({ name }) => !portNames.has(name));
    const registers = new Set(visible.filter((wire) => hasFlag(wire, 'register')).map(({ name }) => name));
    this.#reserved = new Set([...visible, ...cells].map(({ name }) => name));
    for (const { connections } of cells)
      for (const [, bits] of connections) for (const bit of bits) this.#used.add(bit);

    this.ports = declared.map(({ name, direction, ...wire }) => {
      const nets = bitsOf(name, wire).map((bit) => this.#add(bit.name));
      this.#taken.add(name);
      return { name, direction, ...(rangeOf(wire) && { range: rangeOf(wire) }), nets };
    });
    const connectPorts = (chosen: (port: Port) => boolean): void => {
      this.ports.forEach((port, index) => {
        if (!chosen(port)) return;
        [...declared[index].bits].reverse().forEach((bit, place) => this.#connect(port.nets[place], bit));
      });
    };
    const isSource = ({ direction, name }: Port): boolean => direction !== 'output' || registers.has(name);
    connectPorts((port) => port.direction === 'input');
    connectPorts((port) => port.direction !== 'input' && isSource(port));
    for (const wire of internal) if (registers.has(wire.name)) this.#name(wire);
    connectPorts((port) => !isSource(port));
    for (const wire of internal) this.#name(wire);
    for (const [bit, value] of ties) if (this.#used.has(bit) || this.#nets.has(bit)) this.#connect(this.of(bit), value);
    this.ports = this.ports.filter(({ nets }) => nets.length > 0);
  }

  of(bit: Bit | undefined): number {
    if (bit === undefined || bit === 'z') return OPEN;
    let net = this.#nets.get(bit);
    if (net === undefined) {
      net = this.#add(typeof bit === 'number' ? this.madeUp('n') : `1'b${bit}`);
      this.#connect(net, bit);
      this.#nets.set(bit, net);
    }
    return net;
  }

  /** `name`, or something like it that no net or instance has yet. */
  unique(name: string): string {
    const free = this.#taken.has(name) ? this.madeUp(`${name}_`) : name;
    this.#taken.add(free);
    return free;
  }

  /** A numbered name that is none of the user's. */
  madeUp(stem: string): string {
    let count = (this.#counts.get(stem) ?? 0) + 1;
    while (this.#taken.has(`${stem}${count}`) || this.#reserved.has(`${stem}${count}`)) count++;
    this.#counts.set(stem, count);
    return `${stem}${count}`;
  }

  #add(name: string): number {
    return this.names.push(this.unique(name)) - 1;
  }

  #connect(net: number, bit: Bit): void {
    const [name, outputs, source] = [this.names[net], [net], this.#nets.get(bit)];
    const { location } = this;
    if (bit === 'z') return;
    if (typeof bit === 'string')
      this.wiring.push({ name, cell: gateCell(CONSTANTS[bit], 0), inputs: [], outputs, location });
    else if (source === undefined) this.#nets.set(bit, net);
    else this.wiring.push({ name, cell: WIRE, inputs: [source], outputs, location });
  }

  /** A vector stays a bus if all its bits are its own. */
  #name(wire: FlatWire): void {
    const free = bitsOf(wire.name, wire).filter(({ bit }) => typeof bit === 'number' && !this.#nets.has(bit));
    const used = free.filter(({ bit }) => this.#used.has(bit));
    if (used.length === 0) return;
    const range = rangeOf(wire);
    const whole =
      new Set(free.map(({ bit }) => bit)).size === wire.bits.length &&
      ![wire, ...free].some(({ name }) => this.#taken.has(name));
    for (const { name, bit } of whole ? free : used) if (!this.#nets.has(bit)) this.#nets.set(bit, this.#add(name));
    if (whole && range)
      this.buses.push({ name: this.unique(wire.name), range, nets: free.map(({ bit }) => this.of(bit)) });
  }
}
