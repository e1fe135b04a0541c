import { InputError, quote, type SourceLocation } from '@core/diagnostics';
import { parseJson, plainText } from '@core/diagnostics/internal';
import { REMEDY, withWholeCharacters } from './json.js';

/** A net's number within its module, or a constant. */
export type Bit = number | '0' | '1' | 'x' | 'z';
export type Direction = 'input' | 'output' | 'inout';
type Table<Entry> = Readonly<Record<string, Entry>>;

interface Attributed {
  readonly attributes?: Table<unknown>;
}

export interface JsonWire extends Attributed {
  /** The least significant first. */
  readonly bits: readonly Bit[];
  readonly offset?: number;
  readonly upto?: number;
}

export interface JsonCell extends Attributed {
  readonly type: string;
  readonly parameters?: Table<unknown>;
  readonly port_directions?: Table<Direction>;
  readonly connections?: Table<readonly Bit[]>;
}

export interface JsonModule extends Attributed {
  readonly ports?: Table<JsonWire & { readonly direction: Direction }>;
  readonly cells?: Table<JsonCell>;
  readonly netnames?: Table<JsonWire>;
}

const isTable = (value: unknown): value is Table<unknown> =>
  typeof value === 'object' && value !== null && !Array.isArray(value);
const isBit = (bit: unknown): boolean => Number.isInteger(bit) || (typeof bit === 'string' && /^[01xz]$/.test(bit));
const isBits = (bits: unknown): boolean => Array.isArray(bits) && bits.every(isBit);
const isDirection = (value: unknown): boolean => value === 'input' || value === 'output' || value === 'inout';
const isWire = ({ bits, offset = 0 }: Table<unknown>): boolean =>
  isBits(bits) && Number.isInteger(offset) && Math.abs(Number(offset)) < 2 ** 31;

const CHECKS: Table<(entry: Table<unknown>) => boolean> = {
  ports: (port) => isWire(port) && isDirection(port.direction),
  netnames: isWire,
  cells: ({ type, connections = {} }) =>
    typeof type === 'string' && isTable(connections) && Object.values(connections).every(isBits),
};

/** Yosys keeps its own backslash before a name that starts with a digit, `$` or a backslash, and has no white space. */
export const userName = (name: string): string =>
  name.replace(/^\\/, '').replace(/%(20|09|0A|0D)/g, decodeURIComponent);

/** The modules of a file by name, checked for their shape. */
export function parseModules(text: string, file: string): Map<string, JsonModule> {
  const error = (code: 'wrong-format' | 'syntax' | 'empty-file', message: string): InputError =>
    new InputError({ code, message, remedy: REMEDY, location: { file } });
  const root = text.trim() === '' ? { modules: {} } : parseJson(withWholeCharacters(plainText(text)), file, REMEDY);
  if (!isTable(root) || !isTable(root.modules)) throw error('wrong-format', 'this JSON has no "modules"');
  const modules = Object.entries(root.modules);
  if (modules.length === 0) throw error('empty-file', 'the file has no modules');
  for (const [name, module] of modules) {
    for (const [part, check] of Object.entries(CHECKS)) {
      const entries = isTable(module) && (module[part] ?? {});
      if (!isTable(entries)) throw error('syntax', `the ${part} of module ${quote(name)} are not an object`);
      const bad = Object.entries(entries).find(([, entry]) => !isTable(entry) || !check(entry));
      if (bad) throw error('syntax', `${quote(bad[0])} among the ${part} of module ${quote(name)} is malformed`);
    }
  }
  return new Map(modules.map(([name, module]) => [userName(name), module as JsonModule]));
}

export function hasFlag({ attributes }: Attributed, name: string): boolean {
  const value = attributes?.[name];
  return typeof value === 'string' ? value.includes('1') : Boolean(value);
}

/** Where in the user's sources Yosys found a thing. */
export function sourceOf({ attributes }: Attributed): SourceLocation | undefined {
  const src = attributes?.src;
  const place = typeof src === 'string' ? /^([^|]+?):([1-9]\d*)\.(\d+)/.exec(src) : null;
  return place ? { file: place[1], line: Number(place[2]), column: Number(place[3]) } : undefined;
}
