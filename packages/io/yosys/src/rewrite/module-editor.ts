import { withWholeCharacters } from '@io/netlist/internal';

/** A net, or one of `0`, `1`, `x` and `z`. */
export type Bit = number | string;

type Attributes = Record<string, string | number | undefined>;

export interface Cell {
  readonly type: string;
  readonly parameters?: Attributes;
  readonly attributes?: Attributes;
  readonly port_directions?: Record<string, string>;
  /** The lowest bit is first. */
  readonly connections: Record<string, Bit[]>;
}

export interface Wire {
  readonly bits: readonly Bit[];
  readonly offset?: number;
  readonly upto?: number;
  readonly attributes?: Attributes;
}

interface Module {
  readonly attributes?: Attributes;
  readonly ports: Record<string, Wire & { readonly direction: string }>;
  readonly cells: Record<string, Cell>;
  readonly netnames: Record<string, Wire>;
}

/** The flat top module of a design in Yosys's JSON, to be changed between two runs. */
export class ModuleEditor {
  readonly top: Module;
  readonly #modules: Record<string, Module>;
  #nextBit = 2;
  #cellCount = 0;

  constructor(json: string) {
    this.#modules = (JSON.parse(withWholeCharacters(json)) as { modules: Record<string, Module> }).modules;
    [this.top] = Object.values(this.#modules).filter(({ attributes }) => attributes?.top);
    for (const { bits } of Object.values(this.top.netnames))
      for (const bit of bits) if (typeof bit === 'number') this.#nextBit = Math.max(this.#nextBit, bit + 1);
  }

  get json(): string {
    return JSON.stringify({ modules: this.#modules });
  }

  addBit(): number {
    return this.#nextBit++;
  }

  /** Adds a one-bit cell, which keeps the place in the source of the cell that it is made `from`. */
  addCell(type: string, pins: Record<string, Bit>, from: Cell, parameters: Attributes = {}): void {
    const connections = Object.fromEntries(Object.entries(pins).map(([pin, bit]) => [pin, [bit]]));
    const attributes = { src: from.attributes?.src };
    this.top.cells[`$tauforge$${this.#cellCount++}`] = { type, parameters, attributes, connections };
  }

  /** Declares a cell that Yosys is to leave as it is. */
  addStub(name: string, inputs: readonly string[], output: string): void {
    const ports = [...inputs, output].map((pin, index) => {
      return [pin, { direction: pin === output ? 'output' : 'input', bits: [index + 2] }] as const;
    });
    this.#modules[name] = { attributes: { blackbox: 1 }, ports: Object.fromEntries(ports), cells: {}, netnames: {} };
  }

  /** The user's wire that has a bit, if one does. */
  wireOf(bit: Bit): [name: string, wire: Wire] | undefined {
    return Object.entries(this.top.netnames).find(([name, { bits }]) => !name.startsWith('$') && bits.includes(bit));
  }
}
