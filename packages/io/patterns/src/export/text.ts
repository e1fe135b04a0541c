// What the writers of a tester's cycles say alike.
import type { CycleTiming } from '../periods.js';
import type { TesterPin, TesterStream } from '../stream.js';

/** A time in nanoseconds as a whole number of picoseconds. */
export function picoseconds(time: number): number {
  return Math.round(1000 * time);
}

/** The picoseconds that a player waits after the inputs, the strobe, the rising edge and the falling edge of a cycle. */
export function pausesOf({ strobe, rise, fall, period }: CycleTiming): number[] {
  const times = [0, strobe, rise, fall, period].map(picoseconds);
  return times.slice(1).map((time, step) => time - times[step]);
}

/** A name as a log shows it, where it must not end its line. */
export function loggedName(name: string): string {
  return name.replace(/\p{Cc}/gu, (control) => encodeURIComponent(control));
}

/** The first line of a player's log, which also heads the files that have comments. */
export function headline({ fingerprint, length }: TesterStream): string {
  return `Tauforge run ${fingerprint}: tester cycles 0 to ${length - 1}`;
}

/** The items in groups of `size`, of which the last may be smaller. */
export function* groupsOf<Item>(items: Iterable<Item>, size: number): Generator<Item[]> {
  let group: Item[] = [];
  for (const item of items) {
    if (group.push(item) < size) continue;
    yield group;
    group = [];
  }
  if (group.length > 0) yield group;
}

/**
 * Makes the row of a table from a cycle's values. `cellOf` must give ASCII of one length for all values of a pin. Few pins
 * change while chains shift, so only their cells are written again.
 */
export function rowMaker(
  { pins }: TesterStream,
  separator: string,
  cellOf: (value: string, pin: TesterPin) => string,
): (values: string) => string {
  const cells = pins.map((pin) => cellOf('X', pin));
  const starts = [0];
  for (const cell of cells) starts.push(starts[starts.length - 1] + cell.length + separator.length);
  const [row, decoder] = [new TextEncoder().encode(cells.join(separator)), new TextDecoder()];
  const shown = new Uint8Array(pins.length);
  return (values) => {
    for (let pin = 0; pin < shown.length; pin++) {
      if (values.charCodeAt(pin) === shown[pin]) continue;
      shown[pin] = values.charCodeAt(pin);
      const cell = cellOf(values[pin], pins[pin]);
      for (let at = 0; at < cell.length; at++) row[starts[pin] + at] = cell.charCodeAt(at);
    }
    return decoder.decode(row);
  };
}
