import type { Bit, Cell, ModuleEditor } from './module-editor.js';

/** One bit of a cell that can hand on a `z`. */
export interface Carrier {
  readonly cell: Cell;
  readonly index: number;
  readonly net: Bit;
  /** What it may hand on. A multiplexer's default is first, and a register's reset value last. */
  readonly data: readonly Bit[];
}

export const isRegister = ({ type }: Cell): boolean => /^\$(a?dff|a?dlatch)$/.test(type);

function dataOf(cell: Cell, index: number): Bit[] | undefined {
  const { A, B, D } = cell.connections;
  if (cell.type === '$_BUF_') return [A[index]];
  if (cell.type === '$tribuf') return ['z', A[index]];
  if (/^\$p?mux$/.test(cell.type))
    return [A[index], ...cell.connections.S.map((_, choice) => B[choice * A.length + index])];
  if (!isRegister(cell)) return undefined;
  const reset = cell.parameters?.ARST_VALUE;
  return reset === undefined ? [D[index]] : [D[index], String(reset).at(-1 - index) ?? '0'];
}

/** Which cells of a design may give a `z`. */
export class Floating {
  readonly carriers = new Set<Carrier>();
  readonly #drivers = new Map<Bit, Carrier[]>();
  /** The nets that something else drives, such as a gate, a library cell or the outside. */
  readonly #driven = new Set<Bit>();

  constructor({ top }: ModuleEditor) {
    const readers = new Map<Bit, Carrier[]>();
    const note = (lists: Map<Bit, Carrier[]>, bit: Bit, carrier: Carrier): void => {
      if (!lists.get(bit)?.push(carrier)) lists.set(bit, [carrier]);
    };
    for (const { direction, bits } of Object.values(top.ports))
      if (direction !== 'output') for (const bit of bits) this.#driven.add(bit);
    for (const cell of Object.values(top.cells)) {
      const outputs = Object.entries(cell.connections).filter(([pin]) => /out/.test(cell.port_directions?.[pin] ?? ''));
      for (const [index, net] of outputs.flatMap(([, bits]) => bits).entries()) {
        const data = dataOf(cell, index);
        if (!data) this.#driven.add(net);
        else {
          const carrier = { cell, index, net, data };
          note(this.#drivers, net, carrier);
          for (const bit of data) note(readers, bit, carrier);
        }
      }
    }
    // A set's iterator also visits what is added on the way.
    for (const carrier of readers.get('z') ?? []) this.carriers.add(carrier);
    for (const { net } of this.carriers)
      if (this.driversOf(net)) for (const reader of readers.get(net) ?? []) this.carriers.add(reader);
  }

  /** The drivers of a net, if all of them may be off. */
  driversOf(net: Bit): readonly Carrier[] | undefined {
    const drivers = this.#driven.has(net) ? undefined : this.#drivers.get(net);
    return drivers?.every((driver) => this.carriers.has(driver)) ? drivers : undefined;
  }

  /** Whether Yosys keeps every `z` by itself. It does for one whole side of a `?:`, on the way to nothing but nets. */
  get isPlain(): boolean {
    return [...this.carriers].every(({ cell, data }) => {
      if (cell.type === '$_BUF_') return data[0] !== 'z';
      if (data.some((bit) => this.driversOf(bit))) return false;
      if (cell.type !== '$mux') return cell.type === '$tribuf';
      const [low, high] = [cell.connections.A, cell.connections.B].map((side) => side.every((bit) => bit === 'z'));
      return low !== high && data.some((bit) => bit !== 'z');
    });
  }
}
