import { quote } from '@core/diagnostics';
import { expandData, scanWidth } from './data.js';
import type { Statement } from './parse.js';
import type { Signals } from './signals.js';

/** One waveform character, `#` or `%` for each of some signals' sides. */
export interface Assignment {
  readonly signals: readonly number[];
  readonly characters: string;
  readonly statement: Statement;
}

/** How often a body takes a signal's data with `#`: outside its `Shift`, and in each turn of it. */
export interface Demand {
  fixed: number;
  perShift: number;
}

/** The data that a call passes to a procedure or macro. */
export class Arguments {
  /** How often the `Shift` block runs: until the longest data is used up. */
  readonly shifts: number = 0;
  readonly #data = new Map<number, { values: string; next: number; statement: Statement }>();

  constructor(
    call: readonly Statement[],
    demands: ReadonlyMap<number, Demand>,
    signals: Signals,
    isInput: (signal: number) => boolean,
  ) {
    const { source, declared } = signals;
    const misfit = (at: Statement, message: string): Error =>
      source.error(at, 'pattern-width', message, 'Give one value for each # of the procedure.');
    // A call may name a signal alone which its procedure takes through a group.
    const demandedSide = (side: number): number => {
      const other = (side + declared.length) % (2 * declared.length);
      return !demands.has(side) && demands.has(other) ? other : side;
    };
    for (const statement of call) {
      if (statement.words[0] === 'Ann') continue;
      const reference = signals.find(statement.words[0], statement);
      const sides = reference.sides.map(demandedSide);
      const count = sides.length;
      const demand = demands.get(sides[0]);
      const taken = demand?.perShift === 0 ? count * Math.max(demand.fixed, 1) : undefined;
      const data = expandData(statement, reference, source, taken === count ? taken : (scanWidth(reference) ?? taken));
      if (data.length % count !== 0)
        throw misfit(
          statement,
          `${data.length} values for the ${count} signals of ${quote(statement.words[0].replaceAll('"', ''))}`,
        );
      sides.forEach((signal, position) => {
        let values = count === 1 ? data : '';
        if (count > 1) for (let at = position; at < data.length; at += count) values += data[at];
        this.#data.set(signal, { values, next: 0, statement });
      });
    }
    for (const [signal, { values, statement }] of this.#data) {
      const demand = demands.get(signal);
      const room = demand ? Math.max(demand.fixed, 1) : 0;
      if (demand?.perShift)
        this.shifts = Math.max(this.shifts, Math.ceil((values.length - demand.fixed) / demand.perShift));
      else if (values.length > room)
        throw misfit(
          statement,
          `${values.length} values for ${quote(declared[signal % declared.length].name)}, which takes ${room}`,
        );
    }
    // Short scan-in data is padded in front, so that it ends in its chain; short scan-out data is padded behind.
    for (const [signal, data] of this.#data) {
      const demand = demands.get(signal);
      if (demand?.perShift && isInput(signal))
        data.next = data.values.length - demand.fixed - demand.perShift * this.shifts;
    }
  }

  /** The character for a `#`, which uses it up, or for a `%`, which does not. */
  take(signal: number, mark: string): string | undefined {
    const data = this.#data.get(signal);
    return data?.values[mark === '#' ? data.next++ : data.next];
  }

  statementOf(signal: number): Statement | undefined {
    return this.#data.get(signal)?.statement;
  }
}
