import { quote } from '@core/diagnostics';
import type { Bridge } from '@core/faults';
import { BRIDGE_KINDS } from '@core/faults/internal';
import { unescapeName, type Netlist } from '@core/netlist';
import { cellOf, quoteRow, rowsOf } from './table.js';
import { emptyFile, errorAt, wordsOf, type Word } from './words.js';

const FORM = 'Write a line such as "a~b and", or "a~b" for all three kinds.';

/**
 * Reads lines of `a~b` or `a b`, each with an optional `and`, `or` or `u`; the rows of `faults.tsv` are such lines.
 * `nets` are those that a bridge may touch. Throws a located `InputError`.
 */
export function readBridges(text: string, file: string, netlist: Netlist, nets: ReadonlySet<number>): Bridge[] {
  const netOf = (word: Word): number => {
    const net = netlist.find(unescapeName(word.text));
    if (net !== undefined && nets.has(net)) return net;
    const message = `${quote(word.text)} ${net === undefined ? `is no net of ${netlist.name}` : 'is a clock, or inside a cell'}`;
    throw errorAt(word, 'unknown-fault', message, 'Name two data nets as design.bench does.');
  };
  const bridges = new Map<string, Bridge>();
  for (const row of rowsOf(text, file, (titles) => titles.includes('site') && titles.includes('fault'))) {
    const parts = row.titles ? [cellOf(row, 'site'), cellOf(row, 'fault')] : [row];
    const words = parts.flatMap((part) => wordsOf(part, /[^\s~,;"]+/g));
    if (words.length < 2) throw errorAt(row, 'syntax', `expected two nets, found ${quoteRow(row)}`, FORM);
    const [a, b] = words.slice(0, 2).map(netOf);
    if (a === b) throw errorAt(words[1], 'unknown-fault', 'a bridge joins two different nets', FORM);
    const named = words.at(2);
    const kinds = BRIDGE_KINDS.filter((kind) => !named || named.text.toLowerCase() === kind);
    if (named && kinds.length === 0) throw errorAt(named, 'syntax', `${quote(named.text)} is no kind of bridge`, FORM);
    for (const kind of kinds) bridges.set(`${Math.min(a, b)} ${Math.max(a, b)} ${kind}`, { a, b, kind });
  }
  if (bridges.size > 0) return [...bridges.values()];
  throw emptyFile(file, 'the file lists no bridge', FORM);
}
