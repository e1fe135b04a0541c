// Yosys writes a number as its bits, and a string as it is, with a space after it if it would pass for bits.
import type { CellParameter } from '@core/design';
import { constantOfText } from '../verilog/parse-parameters.js';
import { userName, type JsonCell } from './schema.js';

function verilogValue(value: unknown): string {
  if (typeof value === 'number') return String(value);
  const text = typeof value === 'string' ? value : JSON.stringify(value);
  // The sign is not written. A number of 32 bits is taken for an integer, which is what a plain decimal is.
  if (/^[01]{32}$/.test(text)) return text.startsWith('1') ? `32'sb${text}` : String(parseInt(text, 2));
  if (/^[01xz]+$/.test(text)) return `${text.length}'b${text}`;
  return /^-?\d+\.\d{6}$/.test(text) ? text : JSON.stringify(text.replace(/^([01xz]* *) $/, '$1'));
}

/** The parameters of a cell that is not one of Yosys's own. Those by position are called `$1`, `$2` and so on. */
export function readParameters({
  type,
  parameters,
}: Pick<JsonCell, 'type' | 'parameters'>): CellParameter[] | undefined {
  const entries = type.startsWith('$') ? [] : Object.entries(parameters ?? {});
  if (entries.length === 0) return undefined;
  if (!entries.every(([name]) => /^\$\d+$/.test(name)))
    return entries.map(([name, value]) => ({ name: userName(name), value: verilogValue(value) }));
  return entries
    .sort(([one], [other]) => Number(one.slice(1)) - Number(other.slice(1)))
    .map(([, value]) => ({ value: verilogValue(value) }));
}

function jsonValue(text: string): string {
  const string = /^"([^"]*)"$/.exec(text)?.[1];
  if (string !== undefined) return /^[01xz]* *$/.test(string) ? `${string} ` : string;
  const constant = constantOfText(text);
  return constant ? Array.from(constant.digits).reverse().join('') : text;
}

export const writeParameters = (parameters: readonly CellParameter[]): Record<string, string> =>
  Object.fromEntries(parameters.map(({ name, value }, position) => [name ?? `$${position + 1}`, jsonValue(value)]));
