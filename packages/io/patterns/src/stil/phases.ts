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

interface PinEvent extends Pick<Connection, 'role' | 'column'> {
  readonly time: number;
  readonly value: Value;
  /** As for the event of a waveform. */
  readonly releases?: boolean;
  readonly repeats?: boolean;
}

const ORDER = { data: 0, output: 1, clock: 2 };

/** A waveform that does not drive a bidirectional pin releases it. */
function padEvents({ role, column }: Connection, pad: NonNullable<Connection['pad']>, waveform: Waveform): PinEvent[] {
  const drive = (time: number, on: boolean, value: Value, repeats?: boolean): PinEvent[] => [
    { role: 'data', column: pad.drive, time, value: on ? '1' : '0' },
    { role, column, time, value: on ? value : '0', releases: !on, repeats },
  ];
  return [
    ...(waveform.some(({ kind }) => kind === 'drive') ? [] : drive(0, false, '0')),
    ...waveform.flatMap(({ kind, time, value, releases, repeats }): PinEvent[] =>
      kind === 'drive' ? drive(time, !releases, value, repeats) : [{ role: 'output', column: pad.output, time, value }],
    ),
  ];
}

/** Plays each tester cycle's events in the order of their times, and cuts it into phases. */
export class PhaseCutter implements Tester {
  /** The events of the signals that do something in the next cycle. */
  readonly #active = new Map<number, readonly PinEvent[]>();
  readonly #events: Map<Waveform, readonly PinEvent[]>[];
  readonly #inputs: Value[];
  /** For each input, the last value that the tester has driven. */
  readonly #prior: Value[];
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
    this.#inputs = wiring.inputs.map((_, column) =>
      wiring.clocks.has(column) || wiring.released.has(column) ? '0' : 'X',
    );
    this.#prior = this.#inputs.map((value, column) => (wiring.released.has(column) ? 'X' : value));
    this.#events = wiring.connections.map(() => new Map<Waveform, readonly PinEvent[]>());
  }

  isInput(signal: number): boolean {
    const connection = this.wiring.connections[signal];
    return connection?.role !== 'output' && !connection?.pad?.isScanOut;
  }

  annotate(text: string): void {
    this.sink.annotate(text);
  }

  set(signal: number, waveform: Waveform, at: Statement): void {
    const connection = this.wiring.connections[signal];
    if (!connection) return;
    const events = this.#events[signal].get(waveform) ?? this.#eventsOf(connection, waveform, at);
    this.#events[signal].set(waveform, events);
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
    for (const given of events) {
      const event = given.repeats ? { ...given, value: this.#prior[given.column] } : given;
      if (event.role !== 'output' && !event.releases) this.#prior[event.column] = event.value;
      if (event.role === 'clock') this.#clock(event, origin);
      else if (event.role === 'data') this.#drive(event, origin);
      else {
        if (this.#pulses.length > 0) this.#cut(origin);
        this.#compares.push([event.column, event.value]);
      }
    }
    this.#cut(origin);
  }

  #eventsOf(connection: Connection, waveform: Waveform, at: Statement): PinEvent[] {
    const { role, column, pad, isUndriven } = connection;
    if (pad) return padEvents(connection, pad, waveform);
    const wanted = role === 'output' ? 'compare' : 'drive';
    if (!isUndriven && waveform.some(({ kind, value }) => kind !== wanted && value !== 'X')) {
      const name = quote((wanted === 'drive' ? this.wiring.inputs : this.wiring.outputs)[column]);
      const message =
        wanted === 'drive' ? `the input ${name} is compared` : `${name} is driven, but the design drives it too`;
      throw this.source.error(at, 'unsupported-stil', message, 'Use each port in one direction.');
    }
    return waveform
      .filter(({ kind }) => kind === wanted)
      .map(({ time, value, releases, repeats }) => ({ role, column, time, value, releases, repeats }));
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
