// What the block after a signal or a group says about it.
import { quote } from '@core/diagnostics';
import type { Grammar } from './grammar.js';
import { withKeyword, type Source, type Statement } from './parse.js';
import type { Signals } from './signals.js';
import type { Waveform } from './timing.js';

/** How data that is given as numbers becomes waveform characters. */
export interface DataForm {
  /** `Base`: `h` or `d`, and the characters that the digits choose among. */
  readonly base?: { readonly radix: string; readonly characters: string };
  /** `Alignment LSB`: surplus bits are dropped at the left. */
  readonly alignRight?: boolean;
  /** After `ScanIn` or `ScanOut`: the characters of a scan, for each signal. */
  readonly scanLength?: number;
  /** `DataBitCount`: the bits that count, for all signals together. */
  readonly bitCount?: number;
}

export interface Attributes {
  readonly form: DataForm;
  /** What the signal does while no statement has given it a character. */
  readonly defaultState?: Waveform;
  /** `WFCMap`: the character that stands for one, or for a joined pair. */
  readonly characterMap?: ReadonlyMap<string, string>;
  /** Its `Termination`, if that pulls. */
  readonly termination?: Statement;
}

/** Signals that the tester pulls high or low while they float. */
export interface Termination {
  readonly signals: readonly number[];
  readonly statement: Statement;
}

const [LOW, HIGH, OFF]: Waveform[] = [
  [{ time: 0, kind: 'drive', value: '0' }],
  [{ time: 0, kind: 'drive', value: '1' }],
  [{ time: 0, kind: 'drive', value: 'X', releases: true }],
];
const DEFAULT_STATES = { D: LOW, ForceDown: LOW, U: HIGH, ForceUp: HIGH, Z: OFF, ForceOff: OFF };
const PULLS = { TerminateHigh: true, TerminateLow: true, TerminateOff: false, TerminateUnknown: false };

/** What the second word of a statement chooses. */
export function choice<Meaning>(at: Statement, meanings: Readonly<Record<string, Meaning>>, source: Source): Meaning {
  if (Object.hasOwn(meanings, at.words[1])) return meanings[at.words[1]];
  throw source.syntax(at, `expected one of ${Object.keys(meanings).join(', ')} after ${quote(at.words[0])}`);
}

function countOf(at: Statement | undefined, source: Source): number | undefined {
  const count = at?.words.at(1);
  if (!at || count === undefined) return undefined;
  if (/^0*[1-9]\d*$/.test(count)) return Number(count);
  throw source.syntax(at, `expected a length after ${at.words[0]}, found ${quote(count)}`);
}

function characterMapOf({ block }: Statement, { source }: Grammar): Map<string, string> {
  return new Map(
    block
      .filter(({ words }) => words[0] !== 'Ann')
      .map((entry) => {
        const [, from, to] = /^(\w\w?)->(\w+)$/.exec(entry.words.join('')) ?? [];
        if (from) return [from, to];
        throw source.syntax(entry, 'expected one or two waveform characters, "->" and what they stand for');
      }),
  );
}

export function readAttributes({ block }: Statement, grammar: Grammar): Attributes {
  const { source } = grammar;
  const given = new Map(grammar.statements(block, 'signal').map((attribute) => [attribute.words[0], attribute]));
  const [base, alignment, state, map, termination] = ['Base', 'Alignment', 'DefaultState', 'WFCMap', 'Termination'].map(
    (keyword) => given.get(keyword),
  );
  return {
    form: {
      base: base && { radix: choice(base, { Hex: 'h', Dec: 'd' }, source), characters: base.words.slice(2).join('') },
      alignRight: alignment && choice(alignment, { MSB: false, LSB: true }, source),
      scanLength: countOf(given.get('ScanIn'), source) ?? countOf(given.get('ScanOut'), source),
      bitCount: countOf(given.get('DataBitCount'), source),
    },
    defaultState: state && choice(state, DEFAULT_STATES, source),
    characterMap: map && characterMapOf(map, grammar),
    termination: termination && choice(termination, PULLS, source) ? termination : undefined,
  };
}

/** The terminations that pull, among the statements of bursts. */
export function readTerminations(settings: Iterable<Statement>, signals: Signals): Termination[] {
  return withKeyword([...settings], 'Termination')
    .flatMap(({ block }) => signals.grammar.entries(block))
    .filter((entry) => choice(entry, PULLS, signals.source))
    .map((statement) => ({ signals: signals.find(statement.words[0], statement).signals, statement }));
}
