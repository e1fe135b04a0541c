import { quote } from '@core/diagnostics';
import { definedName } from './domains.js';
import { unquote, withKeyword, type Statement } from './parse.js';
import type { Signals } from './signals.js';
import type { Variables } from './spec.js';
import { evaluateTime } from './time.js';

export type Value = '0' | '1' | 'X';

interface WaveformEvent {
  readonly time: number;
  readonly kind: 'drive' | 'compare';
  readonly value: Value;
  /** It turns the tester's driver off. */
  readonly releases?: boolean;
  /** It drives the value that was driven last. */
  readonly repeats?: boolean;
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
  ['P ForcePrior', { kind: 'drive', value: 'X', repeats: true }],
  ['L CompareLow l CompareLowWindow R ExpectLow', { kind: 'compare', value: '0' }],
  ['H CompareHigh h CompareHighWindow G ExpectHigh', { kind: 'compare', value: '1' }],
  // A floating output is unknown to the simulator, so there is nothing to compare it with.
  ['X x CompareUnknown T CompareOff t CompareOffWindow Q ExpectOff V CompareValid v CompareValidWindow', undefined],
  ['M Marker', undefined],
] as const)
  for (const name of names.split(' ')) EVENTS.set(name, event);

/** The waveform tables of a file. Each is read when it is first used, so one that is never used has no effect. */
export class WaveformTables {
  readonly #read = new Map<Statement, WaveformTable>();
  readonly #open = new Set<Statement>();

  /** `visible` has the tables that patterns may name. A table may also inherit from one in any of the `Timing` blocks. */
  constructor(
    readonly visible: ReadonlyMap<string, Statement>,
    readonly blocks: readonly Statement[],
    readonly signals: Signals,
    readonly variables: Variables,
  ) {}

  get(name: string): WaveformTable | undefined {
    const statement = this.visible.get(name);
    return statement && this.#tableOf(statement);
  }

  #tableOf(statement: Statement): WaveformTable {
    const known = this.#read.get(statement);
    if (known) return known;
    const { source } = this.signals;
    if (this.#open.has(statement)) throw source.syntax(statement, 'a waveform table inherits from itself');
    source.check(statement, 'nesting', this.#open.add(statement).size);
    const table = this.#readTable(statement);
    this.#open.delete(statement);
    this.#read.set(statement, table);
    return table;
  }

  /** The name may follow that of a `Timing` block and a full stop. */
  #parentOf(inherit: Statement, heir: Statement): WaveformTable {
    const path = inherit.words.slice(1).map(unquote).join('');
    const inBlock = (prefix: (block: Statement) => string): Statement | undefined =>
      this.blocks
        .flatMap((block) => withKeyword(block.block, 'WaveformTable').map((table) => ({ block, table })))
        .find(({ block, table }) => table !== heir && prefix(block) + definedName(table) === path)?.table;
    const visible = this.visible.get(path);
    const parent =
      (visible === heir ? undefined : visible) ?? inBlock(({ words }) => `${unquote(words[1])}.`) ?? inBlock(() => '');
    if (parent) return this.#tableOf(parent);
    throw this.signals.source.syntax(inherit, `the inherited table ${quote(path)} is not defined`);
  }

  #readTable(statement: Statement): WaveformTable {
    const { signals, variables } = this;
    const { grammar, source } = signals;
    const block = grammar.statements(statement.block, 'WaveformTable');
    signals.addEntries(statement, signals.declared.length);
    const table = signals.declared.map(() => new Map<string, Waveform>());
    let period: number | undefined;
    for (const inherit of withKeyword(block, 'InheritWaveformTable')) {
      const parent = this.#parentOf(inherit, statement);
      period = parent.period;
      parent.waveforms.forEach((waveforms, signal) => {
        signals.addEntries(inherit, waveforms.size);
        waveforms.forEach((waveform, character) => table[signal].set(character, waveform));
      });
    }
    for (const entry of withKeyword(block, 'Waveforms').flatMap((waveforms) => grammar.entries(waveforms.block))) {
      const members = signals.find(entry.words[0], entry).signals;
      for (const definition of grammar.entries(entry.block)) {
        if (definition.words.length > 1) throw this.#untimed(definition);
        for (const [position, character] of Array.from(definition.words[0]).entries()) {
          const waveform = this.#readWaveform(definition, position);
          signals.addEntries(definition, members.length);
          for (const signal of members) table[signal].set(character, waveform);
        }
      }
    }
    for (const own of withKeyword(block, 'Period'))
      period = evaluateTime({ ...own, words: [own.words.slice(1).join(' ')] }, 0, variables, source);
    return { name: definedName(statement), period, waveforms: table };
  }

  #readWaveform({ words, block }: Statement, position: number): Waveform {
    const { grammar, source } = this.signals;
    let time = 0;
    return grammar.entries(block).flatMap((step) => {
      if (!step.words[0].startsWith("'")) throw this.#untimed(step);
      time = evaluateTime(step, time, this.variables, source);
      const choices = step.words.slice(1).join('').split('/');
      const name =
        choices.length === 1 ? choices[0] : choices.length === words[0].length ? choices[position] : choices.join('/');
      if (name && !EVENTS.has(name))
        throw source.syntax(step, `${quote(name)} is not one event for each of ${quote(words[0])}`);
      const event = EVENTS.get(name);
      return event ? [{ ...event, time }] : [];
    });
  }

  #untimed(at: Statement): Error {
    const message = `${quote(at.words[0])} in a waveform`;
    return this.signals.source.error(at, 'unsupported-stil', message, 'Give each event with its time.');
  }
}
