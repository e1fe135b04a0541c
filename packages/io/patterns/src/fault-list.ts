import type { Circuit } from '@core/design';
import { quote } from '@core/diagnostics';
import type { FaultList, LineFaultModel } from '@core/faults';
import type { Netlist } from '@core/netlist';
import { netlistOf } from './columns.js';
import { faultFinder } from './fault-finder.js';
import { cellOf, quoteRow, rowsOf, type Row } from './table.js';
import type { ToolFault } from './tool-faults/entry.js';
import { isToolHeading, readToolLine } from './tool-faults/lines.js';
import { isMtfi, readMtfi } from './tool-faults/mtfi.js';
import { pathSpeller } from './tool-faults/paths.js';
import { emptyFile, errorAt, type Word } from './words.js';

const VALUE = String.raw`(?:(?:sa|s-a-|/\s*)[01]|st[rf])`;
/** A site, one or more values, and any further columns. ITC'99 marks an equivalent fault with `=`. */
const ROW = new RegExp(String.raw`^(\s*(?:=\s+)?)(\S+(?:\s*->\s*\S+)?)((?:[\s,;]+${VALUE})+)(?:[\s,;].*)?$`, 'i');
/** A name may hold spaces where a tab ends it, and Atalanta lets `/1` follow it at once. */
const LOOSE_ROW = new RegExp(String.raw`^(\s*)([^\t]*?[^\s,;])([\s,;]+${VALUE}|/[01])\s*$`, 'i');
const PIN_COLUMN = 6;
const ONE_VALUE = new RegExp(`^${VALUE}$`, 'i');

const isHeader = (titles: readonly string[]): boolean =>
  titles.includes('fault') && (titles.includes('site') || titles.includes('pin'));

/** The site of a row, its faults, and the cell that may pick one pin of that site. */
function splitRow(row: Row): { site: Word; values: string; pin?: string } | undefined {
  const { text, location, cells, titles } = row;
  const [site, fault, pin] = titles
    ? ['site', 'fault', 'pin'].map((title) => (titles.includes(title) ? cellOf(row, title) : undefined))
    : [0, 1, PIN_COLUMN].map((column) => cells.at(column));
  const [name, values] = [site?.text ? site : pin, fault?.text ?? ''];
  const hasOneFault =
    ONE_VALUE.test(values) && (cells[2] === fault || cells[2] === site || !ONE_VALUE.test(cells.at(2)?.text ?? ''));
  // A first cell such as "a sa0" is the start of a plain line, and in "a; /1" the semicolon ends a name.
  if (name?.text && hasOneFault && (titles || !(ROW.test(name.text) || /^\s*=\s|^\S+ \/[01]$/.test(text))))
    return { site: name, values, pin: name === site ? pin?.text : undefined };
  const match = ROW.exec(text) ?? LOOSE_ROW.exec(text);
  if (!match) return undefined;
  return { site: { text: match[2], location: { ...location, column: match[1].length + 1 } }, values: match[3] };
}

/** A fault as a file gives it. `isPath` marks a site in the spelling of TetraMAX or Tessent. */
interface Listed extends ToolFault {
  readonly pin?: string;
  readonly isPath: boolean;
}

function* listedFaults(text: string, file: string, model: LineFaultModel): Generator<Listed> {
  if (isMtfi(text)) {
    for (const fault of readMtfi(text, file)) yield { ...fault, isPath: true };
    return;
  }
  for (const row of rowsOf(text, file, isHeader)) {
    if (/^\s*(\*\s|\*+$)/.test(row.text) || (!row.titles && isToolHeading(row))) continue;
    const fault = row.titles ? undefined : readToolLine(row);
    if (fault) {
      yield { ...fault, isPath: true };
      continue;
    }
    const parts = splitRow(row);
    if (!parts) {
      const remedy = `Write a line such as ${model === 'transition' ? '"u1/A str" or "a->b stf"' : '"u1/A sa0" or "a->b /1"'}.`;
      throw errorAt(row, 'syntax', `expected a site and a fault, found ${quoteRow(row)}`, remedy);
    }
    const { site, values, pin } = parts;
    for (const [value] of values.toLowerCase().matchAll(/[01rf]/g))
      yield {
        site,
        pin,
        value: Number(/[1f]/.test(value)),
        model: /[rf]/.test(value) ? 'transition' : 'stuck-at',
        isPath: false,
      };
  }
}

/**
 * Reads a list of faults of one model, and returns their indices in `list`, ascending. It takes rows of `faults.tsv`, lines
 * of `site-or-pin sa0` or `str`, the lists of TetraMAX and Tessent, Atalanta and HOPE `.flt` files and ITC'99 `.fau` files.
 * Only a circuit knows the instance names of Verilog primitives. Throws a located `InputError`.
 */
export function readFaultList(
  text: string,
  file: string,
  netlist: Netlist | Circuit,
  list: FaultList,
  model: LineFaultModel = 'stuck-at',
): number[] {
  const [find, spell] = [faultFinder(netlistOf(netlist), list), pathSpeller(netlist, list.pins !== undefined)];
  const chosen = new Set<number>();
  for (const { site, value, pin, isPath, model: listed = model } of listedFaults(text, file, model)) {
    if (listed !== model) {
      const message = `this is a ${listed} fault, but the run is for ${model} faults`;
      throw errorAt(site, 'unknown-fault', message, `List ${model} faults, or pass --fault ${listed}.`);
    }
    let found: number[] = [];
    for (const name of isPath ? spell(site.text) : [site.text]) if (found.length === 0) found = find(name, value, pin);
    if (found.length === 0) {
      const message = `${quote(site.text)} is not a fault site of ${netlistOf(netlist).name}`;
      throw errorAt(site, 'unknown-fault', message, 'Use a name from the site or pin column of faults.tsv.');
    }
    for (const fault of found) chosen.add(fault);
  }
  if (chosen.size > 0) return [...chosen].sort((a, b) => a - b);
  throw emptyFile(file, 'the file lists no faults', 'List one fault on each line.');
}
