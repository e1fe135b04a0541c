import { quote } from '@core/diagnostics';
import { unquote, withKeyword, type Statement } from './parse.js';
import type { Signals } from './signals.js';
import { evaluateTime } from './time.js';

export type Value = '0' | '1' | 'X';

interface WaveformEvent {
  readonly time: number;
  readonly kind: 'drive' | 'compare';
  readonly value: Value;
  /** It turns the tester's driver off. */
  readonly releases?: boolean;
}

/** What a waveform character does to its signal in one tester cycle. */
export type Waveform = readonly WaveformEvent[];

export interface WaveformTable {
  readonly name: string;
  /** In seconds. */
  readonly period?: number;
  /** For each signal, its waveforms by character. */
  readonly waveforms: readonly Map<string, Waveform>[];
}

const EVENTS = new Map<string, Omit<WaveformEvent, 'time'> | undefined>();
for (const [names, event] of [
  ['D ForceDown A LogicLow', { kind: 'drive', value: '0' }],
  ['U ForceUp B LogicHigh', { kind: 'drive', value: '1' }],
  ['N ForceUnknown ? Unknown', { kind: 'drive', value: 'X' }],
  ['Z ForceOff F LogicZ', { kind: 'drive', value: 'X', releases: true }],
  ['L CompareLow l CompareLowWindow R ExpectLow', { kind: 'compare', value: '0' }],
  ['H CompareHigh h CompareHighWindow G ExpectHigh', { kind: 'compare', value: '1' }],
  // A floating output is unknown to the simulator, so there is nothing to compare it with.
  ['X x CompareUnknown T CompareOff t CompareOffWindow Q ExpectOff V CompareValid v CompareValidWindow', undefined],
  ['P ForcePrior M Marker', undefined],
] as const)
  for (const name of names.split(' ')) EVENTS.set(name, event);

/** The waveform tables of `Timing` blocks, by name. */
export function readTiming(
  tables: readonly Statement[],
  signals: Signals,
  variables: ReadonlyMap<string, string>,
): Map<string, WaveformTable> {
  const { source } = signals;
  const result = new Map<string, WaveformTable>();
  const readWaveform = ({ words, block }: Statement, position: number): Waveform => {
    let time = 0;
    return block.flatMap((step) => {
      if (step.words[0] === 'Ann') return [];
      if (!step.words[0].startsWith("'"))
        throw source.error(
          step,
          'unsupported-stil',
          `${quote(step.words[0])} in a waveform`,
          'Give each event with its time.',
        );
      time = evaluateTime(step, time, variables, source);
      const choices = step.words.slice(1).join('').split('/');
      const name =
        choices.length === 1 ? choices[0] : choices.length === words[0].length ? choices[position] : choices.join('/');
      if (name && !EVENTS.has(name))
        throw source.syntax(step, `${quote(name)} is not one event for each of ${quote(words[0])}`);
      const event = EVENTS.get(name);
      return event ? [{ ...event, time }] : [];
    });
  };
  for (const statement of tables) {
    const { words, block } = statement;
    signals.addEntries(statement, signals.declared.length);
    const table = signals.declared.map(() => new Map<string, Waveform>());
    let period: number | undefined;
    for (const inherit of withKeyword(block, 'InheritWaveformTable')) {
      const parent =
        result.get(unquote(inherit.words.at(-1)).replace(/^\w*\./, '')) ?? result.get(unquote(inherit.words[1]));
      if (!parent) throw source.syntax(inherit, 'the inherited table is not defined before this one');
      period = parent.period;
      parent.waveforms.forEach((waveforms, signal) => {
        signals.addEntries(inherit, waveforms.size);
        waveforms.forEach((waveform, character) => table[signal].set(character, waveform));
      });
    }
    for (const entry of withKeyword(block, 'Waveforms').flatMap((waveforms) => waveforms.block)) {
      if (entry.words[0] === 'Ann') continue;
      const members = signals.find(entry.words[0], entry).signals;
      for (const definition of entry.block.filter((statement) => statement.words[0] !== 'Ann')) {
        for (const [position, character] of Array.from(definition.words[0]).entries()) {
          const waveform = readWaveform(definition, position);
          signals.addEntries(definition, members.length);
          for (const signal of members) table[signal].set(character, waveform);
        }
      }
    }
    for (const own of withKeyword(block, 'Period'))
      period = evaluateTime({ ...own, words: [own.words.slice(1).join(' ')] }, 0, variables, source);
    result.set(unquote(words[1]), { name: unquote(words[1]), period, waveforms: table });
  }
  return result;
}

/**
 * Tells whether a vector runs at the rated clock: its table has a shorter period than the longest. Where all have the same,
 * as in TetraMAX's files until a test engineer fills in the times, the fast vector is the one after a launch table's.
 */
export function speedRule(tables: Iterable<WaveformTable>): (table: WaveformTable, before?: WaveformTable) => boolean {
  const periods = Array.from(tables).flatMap(({ period }) => period ?? []);
  const longest = periods.reduce((a, b) => Math.max(a, b), 0);
  if (periods.some((period) => period < longest)) return ({ period = longest }) => period < longest;
  return ({ name }, before) => /launch/i.test(before?.name ?? '') && /capture/i.test(name);
}
