import { InputError } from '@core/diagnostics';
import { quote } from '@core/diagnostics/internal';
import { faultLine, stuckAt, stuckValue, type FaultList, type LineFaultModel } from '@core/faults';
import { findLine, GateType, type Line, type Netlist } from '@core/netlist';
import { canonicalLine, escapeName, pinLine } from '@core/netlist/internal';
import { textCell } from './faults.js';
import { errorAt, type Word } from './words.js';

const VALUE = String.raw`(?:(?:sa|s-a-|/\s*)[01]|st[rf])`;
/** A site, one or more values, and any further columns. ITC'99 marks an equivalent fault with `=`. */
const ROW = new RegExp(String.raw`^(\s*(?:=\s+)?)(\S+(?:\s*->\s*\S+)?)((?:[\s,;]+${VALUE})+)(?:[\s,;].*)?$`, 'i');
/** A name may hold spaces where a tab ends it, and Atalanta lets `/1` follow it at once. */
const LOOSE_ROW = new RegExp(String.raw`^(\s*)([^\t]*?[^\s,;])([\s,;]+${VALUE}|/[01])\s*$`, 'i');
const PIN_COLUMN = 6;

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
  let header: string[] | undefined;
  for (const [index, whole] of text
    .replace(/^\ufeff/, '')
    .split(/\r\n?|\n/)
    .entries()) {
    // Spreadsheets quote cells as they please.
    let row = whole.replace(/(?<=^|[\t,;])"((?:[^"]|"")*)"(?=$|[\t,;])/g, (_, cell: string) =>
      cell.replaceAll('""', '"'),
    );
    if (/^[\s,;]*$|^\s*(#|\*\s|\*+$)/.test(row)) continue;
    const titles = row
      .toLowerCase()
      .split(/[\t,;]| +(?=fault)/)
      .map((title) => title.trim());
    if (titles.includes('fault') && (titles.includes('site') || titles.includes('pin'))) {
      header = titles;
      continue;
    }
    const cells = row.split('\t');
    const column = (title: string): string | undefined => cells[header?.indexOf(title) ?? -1];
    const pin = header ? column('pin') : cells.at(PIN_COLUMN);
    if (cells.length === header?.length) row = `${column('site') ?? pin ?? ''}\t${column('fault') ?? ''}`;
    const [, lead = '', name = '', values = ''] = ROW.exec(row) ?? LOOSE_ROW.exec(row) ?? [];
    const word: Word = { text: name, location: { file, line: index + 1, column: lead.length + 1 } };
    if (!name)
      throw errorAt(
        word,
        'syntax',
        `expected a site and a fault, found ${quote(row)}`,
        `Write a line such as ${model === 'transition' ? '"u1/A str" or "a->b stf"' : '"u1/A sa0" or "a->b /1"'}.`,
      );
    for (const [value] of values.toLowerCase().matchAll(/[01rf]/g)) {
      const listed = /[rf]/.test(value) ? 'transition' : 'stuck-at';
      if (listed !== model) {
        const message = `this is a ${listed} fault, but the run is for ${model} faults`;
        throw errorAt(word, 'unknown-fault', message, `List ${model} faults, or pass --fault ${listed}.`);
      }
      const found = find(name, Number(/[1f]/.test(value)), header?.includes('site') === false ? undefined : pin);
      if (found.length === 0) {
        const message = `${quote(name)} is not a fault site of ${netlist.name}`;
        throw errorAt(word, 'unknown-fault', message, 'Use a name from the site or pin column of faults.tsv.');
      }
      for (const fault of found) chosen.add(fault);
    }
  }
  if (chosen.size > 0) return [...chosen].sort((a, b) => a - b);
  const location = { file, line: 1, column: 1 };
  throw new InputError({
    code: 'empty-file',
    message: 'the file lists no faults',
    remedy: 'List one fault on each line.',
    location,
  });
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
    const spelt = name.replace(/^'(?=\s*[=+@"-])/, '').split(/\s*->\s*/);
    const line =
      findLine(netlist, spelt.join('->')) ?? findLine(netlist, spelt.map(escapeName).join('->')) ?? findGatePin(name);
    const onLine = (line === undefined ? undefined : byFault.get(stuckAt(line, value))) ?? [];
    const picked = atPin(pin ?? '').filter((index) => onLine.includes(index));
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
