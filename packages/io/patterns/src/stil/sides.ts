// TetraMAX and Tessent put an InOut signal both in the group of the inputs and in that of the outputs, and give it a
// character through each. So such a signal has two sides. A side is the signal's number, or for the output side that
// number plus the count of all signals.
import { quote } from '@core/diagnostics';
import type { Assignment } from './arguments.js';
import type { Signals } from './signals.js';
import type { Waveform } from './timing.js';

const OUTPUT_GROUP = /(^|_)(po|out(put)?s?)(_|$)/i;

/** The sides that a group's members stand for. `directions` has the declared one of each signal. */
export function sidesOf(name: string, members: readonly number[], directions: readonly string[]): readonly number[] {
  const has = (direction: string): boolean => members.some((signal) => directions[signal] === direction);
  if (!has('InOut') || has('In') || !(has('Out') || OUTPUT_GROUP.test(name))) return members;
  return members.map((signal) => (directions[signal] === 'InOut' ? signal + directions.length : signal));
}

/** Two characters that `\j` joins must come through the two sides of their signal, or the second would replace the first. */
export function checkJoins(assignments: readonly Assignment[], { source, declared }: Signals): void {
  if (!assignments.some(({ statement }) => statement.value?.includes('\\j'))) return;
  const assigned = new Set<number>();
  for (const { signals, statement } of assignments) {
    const twice = statement.value?.includes('\\j') ? signals.find((side) => assigned.has(side)) : undefined;
    if (twice !== undefined) {
      const message = `cannot join two characters of ${quote(declared[twice % declared.length].name)}`;
      const remedy =
        'Give one through a group of inputs and the other through a group of outputs, such as _pi and _po.';
      throw source.error(statement, 'unsupported-stil', message, remedy);
    }
    for (const side of signals) assigned.add(side);
  }
}

/** Joins the waveforms of a signal's two sides, and gives the same object for the same pair. */
export class SideJoiner {
  readonly #joined = new Map<Waveform, Map<Waveform, Waveform>>();

  /** The output side decides what is compared. It does not release a pin that the input side drives. */
  join(input: Waveform, output: Waveform): Waveform {
    const known = this.#joined.get(input) ?? new Map<Waveform, Waveform>();
    const driver = output.some(({ kind, releases }) => kind === 'drive' && !releases) ? output : input;
    const comparer = output.some(({ kind }) => kind === 'compare') ? output : input;
    const joined = known.get(output) ?? [
      ...driver.filter(({ kind }) => kind === 'drive'),
      ...comparer.filter(({ kind }) => kind === 'compare'),
    ];
    this.#joined.set(input, known.set(output, joined));
    return joined;
  }
}
