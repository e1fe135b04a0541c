import { quote } from '@core/diagnostics';
import type { Origin, Tester } from './interpret.js';
import type { Source, Statement } from './parse.js';
import type { Value, Waveform } from './timing.js';
import type { Connection, Wiring } from './wiring.js';

/** A stretch of a tester cycle that fits the model's order: inputs, then compares, then clock pulses. */
export interface Phase {
  /** For each of the wiring's inputs. For a clock, 1 is a pulse. */
  readonly inputs: readonly Value[];
  readonly compares: readonly (readonly [column: number, value: Value])[];
  readonly pulsed: boolean;
  /** Only the first phase of a fast tester cycle is. */
  readonly fast: boolean;
  readonly origin: Origin;
}

export interface PhaseSink {
  add(phase: Phase): void;
  annotate(text: string): void;
}

interface PinEvent extends Connection {
  readonly time: number;
  readonly value: Value;
}

const ORDER = { data: 0, output: 1, clock: 2 };

/** Plays each tester cycle's events in the order of their times, and cuts it into phases. */
export class PhaseCutter implements Tester {
  /** The events of the signals that do something in the next cycle. */
  readonly #active = new Map<number, readonly PinEvent[]>();
  readonly #events: Map<Waveform, readonly PinEvent[]>[];
  readonly #inputs: Value[];
  readonly #clockLevels = new Map<number, Value>();
  #compares: [number, Value][] = [];
  #pulses: number[] = [];
  #fast = false;
  /** When the phase's inputs last changed, for those that can act on their own. */
  readonly #changedAt = new Map<number, number>();

  constructor(
    readonly wiring: Wiring,
    readonly sink: PhaseSink,
    readonly source: Source,
  ) {
    this.#inputs = wiring.inputs.map((_, column) => (wiring.clocks.has(column) ? '0' : 'X'));
    this.#events = wiring.connections.map(() => new Map<Waveform, readonly PinEvent[]>());
  }

  isInput(signal: number): boolean {
    return this.wiring.connections[signal]?.role !== 'output';
  }

  annotate(text: string): void {
    this.sink.annotate(text);
  }

  set(signal: number, waveform: Waveform, at: Statement): void {
    const connection = this.wiring.connections[signal];
    if (!connection) return;
    let events = this.#events[signal].get(waveform);
    if (!events) {
      const wanted = connection.role === 'output' ? 'compare' : 'drive';
      if (waveform.some(({ kind, value }) => kind !== wanted && value !== 'X')) {
        const name = quote((wanted === 'drive' ? this.wiring.inputs : this.wiring.outputs)[connection.column]);
        const message =
          wanted === 'drive' ? `the input ${name} is compared` : `${name} is driven, but the design drives it too`;
        throw this.source.error(at, 'unsupported-stil', message, 'Use each port in one direction.');
      }
      events = waveform
        .filter(({ kind }) => kind === wanted)
        .map(({ time, value }) => ({ ...connection, time, value }));
      this.#events[signal].set(waveform, events);
    }
    if (events.length > 0) this.#active.set(signal, events);
    else this.#active.delete(signal);
  }

  cycle(origin: Origin, fast: boolean): void {
    this.#fast = fast;
    const events: PinEvent[] = [];
    for (const [signal, own] of this.#active) {
      for (const event of own) events.push(event);
      // A level needs setting only once, but an unknown clock may pulse in any cycle.
      if (own.length === 1 && (own[0].role === 'data' || (own[0].role === 'clock' && own[0].value !== 'X')))
        this.#active.delete(signal);
    }
    events.sort((a, b) => a.time - b.time || ORDER[a.role] - ORDER[b.role]);
    for (const event of events) {
      if (event.role === 'clock') this.#clock(event, origin);
      else if (event.role === 'data') this.#drive(event, origin);
      else {
        if (this.#pulses.length > 0) this.#cut(origin);
        this.#compares.push([event.column, event.value]);
      }
    }
    this.#cut(origin);
  }

  #drive({ column, value, time }: PinEvent, origin: Origin): void {
    if (this.#inputs[column] === value) return;
    if (this.#pulses.length + this.#compares.length > 0 || (this.#changedAt.get(column) ?? time) < time)
      this.#cut(origin);
    this.#inputs[column] = value;
    if (this.wiring.asynchronous.includes(column)) this.#changedAt.set(column, time);
  }

  #clock({ column, value }: PinEvent, origin: Origin): void {
    const before = this.#clockLevels.get(column) ?? '0';
    this.#clockLevels.set(column, value);
    if (value === '0' || (value === '1' && before === '1')) return;
    if (this.#pulses.includes(column)) this.#cut(origin, column);
    this.#inputs[column] = before === '0' ? value : 'X';
    this.#pulses.push(column);
  }

  #cut(origin: Origin, rising?: number): void {
    for (const column of this.#pulses) {
      if (column === rising || this.#clockLevels.get(column) !== '1' || !this.wiring.levelSensitive.has(column))
        continue;
      const message = `the clock ${quote(this.wiring.inputs[column])} is high at a compare, a change of input or the end of a cycle`;
      throw this.source.error(
        origin.statement,
        'unsupported-stil',
        message,
        'Give it a pulse that returns to 0 first.',
      );
    }
    this.sink.add({
      inputs: this.#inputs.slice(),
      compares: this.#compares,
      pulsed: this.#pulses.length > 0,
      fast: this.#fast,
      origin,
    });
    this.#fast = false;
    for (const column of this.#pulses) this.#inputs[column] = '0';
    [this.#compares, this.#pulses] = [[], []];
    if (this.#changedAt.size > 0) this.#changedAt.clear();
  }
}
