import type { Cell, Design, Signal } from '@core/design';
import { stateStem } from '../cells/slices.js';
import { KEYWORDS, RESERVED, SYSTEM_VERILOG } from './keywords.js';

/** Names end at white space and hold only ASCII, and preprocessors act on macros, strings and comments even inside them. */
const legal = (name: string): string => name.replace(/[^!-~]|[`"]|(?<=\/)[/*]/g, '_') || '_';

/** A name as a Verilog identifier. An escaped one ends with a space. */
export function verilogName(name: string): string {
  const plain =
    /^[A-Za-z_][\w$]*$/.test(name) && !KEYWORDS.has(name) && !SYSTEM_VERILOG.has(name) && !RESERVED.has(name);
  return plain ? name : `\\${legal(name)} `;
}

/** Hands out names that differ from one another. */
export class NameScope {
  readonly #taken = new Set<string>();
  readonly #suffixes = new Map<string, number>();

  claim(name: string): string {
    const { size } = this.#taken;
    if (this.#taken.add(name).size > size) return name;
    let suffix = this.#suffixes.get(name) ?? 1;
    while (this.#taken.has(`${name}_${suffix}`)) suffix++;
    this.#suffixes.set(name, suffix + 1);
    this.#taken.add(`${name}_${suffix}`);
    return `${name}_${suffix}`;
  }
}

export const pinNames = ({ inputs, outputs }: Cell): string[] => [...inputs, ...outputs.map(({ name }) => name)];

/** A name inside a cell's module that none of its pins has. */
export function innerName(cell: Cell, name: string): string {
  return pinNames(cell).some((pin) => pin === name || pin.startsWith(`${name}[`)) ? innerName(cell, `${name}_`) : name;
}

/** What the parts of a design are called in its Verilog. All are escaped, and relative to the module. */
export interface VerilogNames {
  readonly module: string;
  /** For each of the design's ports, and for each of its buses. */
  readonly ports: readonly string[];
  readonly buses: readonly string[];
  /** The port for the implicit clock. */
  readonly clock?: string;
  /** For each net, such as `n1` or `data[3]`. */
  readonly nets: readonly string[];
  /** For each instance. A generic one has no name if it is named after its net. A slice has that of its whole cell. */
  readonly instances: readonly (string | undefined)[];
  /** For each instance that stores a bit, the `reg` that holds it; in a library cell, that of `writeVerilogCells`. */
  readonly states: readonly (string | undefined)[];
  /** The nets that are themselves the `reg` of a generic flip-flop or latch. */
  readonly registers: ReadonlySet<number>;
  /** A further name, which differs from all others. */
  fresh(name: string): string;
}

export const isWrittenByName = (cell: Cell): boolean => cell.origin === 'library' || cell.origin === 'module';

function findRegisters({ instances, nets, ports, buses }: Design): Set<number> {
  const drivers = new Int32Array(nets.length);
  for (const { outputs } of instances) for (const net of outputs) if (net >= 0) drivers[net]++;
  for (const port of ports) if (port.direction !== 'output') for (const net of port.nets) drivers[net]++;
  const registers = new Set<number>();
  for (const { name, cell, outputs } of instances) {
    if (!cell.storage || isWrittenByName(cell) || cell.outputs[0]?.value.op !== 'state' || cell.outputs[0].enable)
      continue;
    if (drivers[outputs[0]] === 1 && nets[outputs[0]] === name) registers.add(outputs[0]);
  }
  for (const signal of [...ports, ...buses]) {
    if (!signal.nets.every((net) => registers.has(net))) for (const net of signal.nets) registers.delete(net);
  }
  return registers;
}

/** Verilog has one name space for nets and instances. Where names collide, ports keep theirs, then cells, then nets. */
export function verilogNames(design: Design): VerilogNames {
  const scope = new NameScope();
  const fresh = (name: string): string => verilogName(scope.claim(legal(name)));
  const references = new Array<string | undefined>(design.nets.length).fill(undefined);
  const declare = ({ name, range, nets }: Signal): string => {
    const identifier = fresh(name);
    nets.forEach((net, offset) => {
      const index = range && range[0] + (range[0] > range[1] ? -offset : offset);
      references[net] ??= index === undefined ? identifier : `${identifier}[${index}]`;
    });
    return identifier;
  };
  const ports = design.ports.map(declare);
  const clock = design.implicitClock === undefined ? undefined : fresh(design.implicitClock);
  const banks = new Map<string, string>();
  const cells = design.instances.map(({ name, cell, bank }) => {
    if (!bank) return isWrittenByName(cell) ? fresh(name) : undefined;
    if (!banks.has(bank.name)) banks.set(bank.name, fresh(bank.name));
    return banks.get(bank.name);
  });
  const buses = design.buses.map(declare);
  // Tools that split buses into bits would confuse a scalar with the bit that is spelt like it.
  references.forEach((reference, net) => reference?.endsWith(']') && scope.claim(legal(design.nets[net])));
  const nets = references.map((reference, net) => reference ?? fresh(design.nets[net]));
  const registers = findRegisters(design);
  const instances = design.instances.map(({ name, cell, outputs }, index) => {
    const named = name !== design.nets[outputs[0]];
    if (cells[index] !== undefined) return cells[index];
    if (cell.storage && !(registers.has(outputs[0]) && !named)) return fresh(named ? name : `${name}_reg`);
    return named && cell.origin === 'generic' ? fresh(name) : undefined;
  });
  const states = design.instances.map(({ cell, outputs, bank }, index) => {
    if (!cell.storage) return undefined;
    const name = instances[index];
    if (bank) return `${name ?? ''}.${stateStem(pinNames(bank.cell))}${bank.cell.slices?.indexOf(cell) ?? 0}`;
    return name !== undefined && isWrittenByName(cell)
      ? `${name}.${innerName(cell, 'state')}`
      : (name ?? nets[outputs[0]]);
  });
  return { module: verilogName(design.name), ports, buses, clock, nets, instances, states, registers, fresh };
}
