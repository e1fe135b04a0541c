// Yosys's word-level netlist, as `write_json` writes it.
import { withWholeCharacters } from '@io/netlist/internal';

export type Bit = number | '0' | '1' | 'x' | 'z';
type Table<Entry> = Readonly<Record<string, Entry>>;

export interface Wire {
  /** The least significant first. */
  readonly bits: readonly Bit[];
  readonly offset?: number;
  readonly upto?: number;
  readonly attributes?: Table<unknown>;
}

export interface WordCell {
  readonly type: string;
  readonly parameters?: Table<string>;
  readonly attributes?: Table<unknown>;
  readonly port_directions?: Table<string>;
  readonly connections: Table<readonly Bit[]>;
}

export interface WordModule {
  readonly attributes?: Table<unknown>;
  readonly ports: Table<Wire & { readonly direction: string }>;
  readonly cells: Table<WordCell>;
  readonly netnames: Table<Wire>;
}

export const isNet = (bit: Bit): bit is number => typeof bit === 'number';
export const isMultiplexer = ({ type }: WordCell): boolean => /^\$p?mux$/.test(type);
export const isRegister = ({ type }: WordCell): boolean => /^\$([as]?dffe?|sdffce)$/.test(type);

/** Whether a cell's output is a function of its inputs. */
export function isLogic({ type, connections }: WordCell): boolean {
  return type.startsWith('$') && 'Y' in connections && !/^\$(tribuf|paramod|any|all)/.test(type);
}

/** A pin of unknown direction counts as both. */
export function pinsOf({ connections, port_directions: directions }: WordCell, side: 'input' | 'output'): string[] {
  return Object.keys(connections).filter((pin) => [side, 'inout', undefined].includes(directions?.[pin]));
}

export function netsOf(cell: WordCell, side: 'input' | 'output'): number[] {
  return pinsOf(cell, side).flatMap((pin) => cell.connections[pin].filter(isNet));
}

/** The bits that choose what a multiplexer or a register does. */
export function controlsOf(cell: WordCell): number[] {
  const pins = isMultiplexer(cell) ? ['S'] : isRegister(cell) ? ['EN', 'SRST'] : [];
  return pins.flatMap((pin) => (pin in cell.connections ? cell.connections[pin].filter(isNet) : []));
}

/** The bits that have a value at power-up. */
export function initialValues({ netnames }: WordModule): Map<Bit, 0 | 1> {
  const values = new Map<Bit, 0 | 1>();
  for (const { bits, attributes } of Object.values(netnames)) {
    const digits = attributes?.init;
    if (typeof digits !== 'string') continue;
    bits.forEach((bit, place) => {
      const digit = digits.at(-1 - place);
      if (isNet(bit) && (digit === '0' || digit === '1')) values.set(bit, digit === '1' ? 1 : 0);
    });
  }
  return values;
}

export function parseWords(json: string): Record<string, WordModule> {
  return (JSON.parse(withWholeCharacters(json)) as { modules: Record<string, WordModule> }).modules;
}
