import { quote } from '@core/diagnostics';
import { faultLine, stuckAt, stuckValue, type FaultList, type LineFaultModel } from '@core/faults';
import { canonicalLine, escapeName, findLine, GateType, pinLine, type Line, type Netlist } from '@core/netlist';
import { plainCell, textCell } from './faults.js';
import { cellOf, quoteRow, rowsOf, type Row } from './table.js';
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

/**
 * Reads a list of faults of one model, and returns their indices in `list`, ascending. It takes rows of `faults.tsv`, lines
 * of `site-or-pin sa0` or `str`, Atalanta and HOPE `.flt` files and ITC'99 `.fau` files. Throws a located `InputError`.
 */
export function readFaultList(
  text: string,
  file: string,
  netlist: Netlist,
  list: FaultList,
  model: LineFaultModel = 'stuck-at',
): number[] {
  const find = faultFinder(netlist, list);
  const chosen = new Set<number>();
  for (const row of rowsOf(text, file, isHeader)) {
    if (/^\s*(\*\s|\*+$)/.test(row.text)) continue;
    const parts = splitRow(row);
    if (!parts) {
      const remedy = `Write a line such as ${model === 'transition' ? '"u1/A str" or "a->b stf"' : '"u1/A sa0" or "a->b /1"'}.`;
      throw errorAt(row, 'syntax', `expected a site and a fault, found ${quoteRow(row)}`, remedy);
    }
    const { site, values, pin } = parts;
    for (const [value] of values.toLowerCase().matchAll(/[01rf]/g)) {
      const listed = /[rf]/.test(value) ? 'transition' : 'stuck-at';
      if (listed !== model) {
        const message = `this is a ${listed} fault, but the run is for ${model} faults`;
        throw errorAt(site, 'unknown-fault', message, `List ${model} faults, or pass --fault ${listed}.`);
      }
      const found = find(site.text, Number(/[1f]/.test(value)), pin);
      if (found.length === 0) {
        const message = `${quote(site.text)} is not a fault site of ${netlist.name}`;
        throw errorAt(site, 'unknown-fault', message, 'Use a name from the site or pin column of faults.tsv.');
      }
      for (const fault of found) chosen.add(fault);
    }
  }
  if (chosen.size > 0) return [...chosen].sort((a, b) => a - b);
  throw emptyFile(file, 'the file lists no faults', 'List one fault on each line.');
}

function group<Key>(count: number, keyOf: (index: number) => Key): Map<Key, number[]> {
  const groups = new Map<Key, number[]>();
  for (let index = 0; index < count; index++) {
    const key = keyOf(index);
    if (!groups.get(key)?.push(index)) groups.set(key, [index]);
  }
  return groups;
}

/** A pin names one fault. A line names that of every pin on it, unless the row's `pin` column picks one of them. */
function faultFinder(
  netlist: Netlist,
  { faults, pins }: FaultList,
): (name: string, value: number, pin?: string) => number[] {
  const byFault = group(faults.length, (index) =>
    stuckAt(canonicalLine(netlist, faultLine(faults[index])), stuckValue(faults[index])),
  );
  const byPin = group(pins?.length ?? 0, (index) => textCell(pins?.[index] ?? ''));
  const findGatePin = gatePinFinder(netlist);
  return (name, value, pin) => {
    const atPin = (cell: string): number[] =>
      byPin.get(cell)?.filter((index) => stuckValue(faults[index]) === value) ?? [];
    const named = atPin(textCell(name));
    if (pin === undefined && named.length > 0) return named;
    const spelt = plainCell(name).split(/\s*->\s*/);
    const line =
      findLine(netlist, spelt.join('->')) ?? findLine(netlist, spelt.map(escapeName).join('->')) ?? findGatePin(name);
    const onLine = (line === undefined ? undefined : byFault.get(stuckAt(line, value))) ?? [];
    const picked = atPin(textCell(pin ?? '')).filter((index) => onLine.includes(index));
    return [picked, onLine, named].find((found) => found.length > 0) ?? [];
  };
}

/** ITC'99 names the pins of a gate `O` and `I1`…, and those of a flip-flop `Q` and `D`, in either letter case. */
function gatePinFinder(netlist: Netlist): (name: string) => Line | undefined {
  let folded: Map<string, number[]> | undefined;
  return (name) => {
    const [, gateName, pin, number = '1'] = /^(.+)\/([OQD]|I(\d+))$/i.exec(name) ?? [];
    if (!pin) return undefined;
    folded ??= group(netlist.size, (net) => netlist.names[net].toUpperCase());
    const alike = folded.get(gateName.toUpperCase());
    const gate = netlist.find(gateName) ?? (alike?.length === 1 ? alike[0] : undefined);
    if (gate === undefined || /^[QD]/i.test(pin) !== (netlist.types[gate] === GateType.FlipFlop)) return undefined;
    if (/^[OQ]/i.test(pin)) return gate;
    const offset = Number(number) - 1;
    if (offset < 0 || offset >= netlist.faninOf(gate).length) return undefined;
    return canonicalLine(netlist, pinLine(netlist, netlist.faninStart[gate] + offset));
  };
}
