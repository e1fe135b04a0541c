import { NameScope } from '@io/netlist/internal';
import { textCell } from '../faults.js';
import { nanoseconds } from '../periods.js';
import type { TesterStream } from '../stream.js';
import { rowMaker } from './text.js';

const TIMES = ['strobe', 'rise', 'fall', 'period'] as const;

/** A semicolon is quoted too, since it is the separator of spreadsheets in many countries. */
function titleOf(name: string): string {
  const cell = textCell(name);
  return /[",;]|^[\s#]|\s$/.test(cell) ? `"${cell.replaceAll('"', '""')}"` : cell;
}

/**
 * A table, line by line: the names of the pins, and then a row of their values for each tester cycle. If some cycles are
 * fast, four more columns give each cycle's times.
 */
export function* writeCsv(stream: TesterStream): Generator<string> {
  const { pins, waveforms } = stream;
  const times = waveforms.length > 1 ? TIMES : [];
  const scope = new NameScope();
  const titles = [...pins.map(({ name }) => name), ...times.map((time) => `${time}_ns`)];
  yield `${titles.map((title) => titleOf(scope.claim(title))).join(',')}\n`;
  const ends = waveforms.map((waveform) => times.map((time) => `,${nanoseconds(waveform[time])}`).join(''));
  const rowOf = rowMaker(stream, ',', (value) => value);
  for (const { values, waveform } of stream.cycles()) yield `${rowOf(values)}${ends[waveforms.indexOf(waveform)]}\n`;
}
