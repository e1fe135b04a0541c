// Finds the lines of a testbench or a player among whatever else a console has, or the rows of a table.
import { InputError, quote } from '@core/diagnostics';
import { linesOf } from '@core/diagnostics/internal';
import { cellOf, rowsOf, type Row } from '../table.js';
import { emptyFile, errorAt } from '../words.js';
import type { Entry, Transcript } from './log.js';

const HEADER =
  /Tauforge\s+run\s+([\da-f]{8}):\s+(patterns|tester\s+cycles)\s+(-?\d+)\s+to\s+(-?\d+)(,\s+loaded\s+in\s+parallel)?/i;
const PLACE = /(?:pattern\s+(\d+),\s+|tester\s+)cycle\s+(\d+):\s+/i;
const VALUES = /\sexpected\s+([01]),\s+actual\s+([01xz])/i;
const VERDICT = /(?:PASS:|FAIL:\s+(\d+)\s+mismatch(?:es)?\s+in)\s+(\d+)\s+(pattern|tester\s+cycle)/i;
/** With the separators of thousands, or the fraction, that a spreadsheet may add. */
const WHOLE_NUMBER = /^(\d+|\d{1,3}(?:[, '\u00a0\u202f]\d{3})+)(?:[.,]0{1,2})?$/;
const LEVELS: Readonly<Partial<Record<string, string>>> = { 0: '0', 1: '1', l: '0', h: '1' };
const ONE_CHIP = 'Keep the output of each chip in a file of its own.';
const FORMS =
  'Give the output of testbench.v, of an exported player or of OpenOCD, or a table with the columns "cycle" and "pin".';

function readEntry(text: string, line: number): Entry | undefined {
  const place = PLACE.exec(text);
  const rest = place ? text.slice(place.index + place[0].length) : '';
  const values = VALUES.exec(rest);
  if (!place || !values) return undefined;
  const test = place.at(1);
  return {
    line,
    test: test === undefined ? undefined : Number(test),
    cycle: Number(place[2]),
    name: rest.slice(0, values.index).trimEnd(),
    expected: values[1],
    isUnknown: values[2] > '1',
  };
}

function readPrinted(text: string, file: string): Transcript | undefined {
  const entries: Entry[] = [];
  let { unit, header, verdict }: Partial<Transcript> = {};
  const refuse = (line: number): InputError =>
    new InputError({ code: 'syntax', message: 'a second log begins here', remedy: ONE_CHIP, location: { file, line } });
  const take = (line: number, isPatterns: boolean): void => {
    const own = isPatterns ? 'patterns' : 'cycles';
    if ((unit ??= own) !== own) throw refuse(line);
  };
  for (const [whole, line] of linesOf(text)) {
    const entry = readEntry(whole, line);
    const [opening, closing] = entry ? [] : [HEADER.exec(whole), VERDICT.exec(whole)];
    if (entry) {
      take(line, entry.test !== undefined);
      if (verdict) throw refuse(line);
      entries.push(entry);
    } else if (opening) {
      if (unit) throw refuse(line);
      take(line, /^p/i.test(opening[2]));
      const [from, to] = [Number(opening[3]), Number(opening[4])];
      header = { line, fingerprint: opening[1].toLowerCase(), from, to, isParallel: opening.at(5) !== undefined };
    } else if (closing) {
      // A test framework may repeat the verdict in its own summary.
      take(line, /^p/i.test(closing[3]));
      verdict ??= { line, mismatches: Number(closing.at(1) ?? 0), applied: Number(closing[2]) };
    }
  }
  if (verdict && verdict.mismatches < entries.length) {
    const message = `the log lists ${entries.length} mismatches, but its last line counts ${verdict.mismatches}`;
    throw new InputError({ code: 'syntax', message, remedy: ONE_CHIP, location: { file, line: verdict.line } });
  }
  return unit && { file, entries, unit, header, verdict };
}

function readRow(row: Row): Entry {
  const [cycle, pin, expected, actual] = ['cycle', 'pin', 'expected', 'actual'].map((title) => cellOf(row, title));
  const digits = WHOLE_NUMBER.exec(cycle.text)?.[1];
  if (digits === undefined)
    throw errorAt(cycle, 'syntax', `${quote(cycle.text)} is not a tester cycle`, 'Write a whole number, from 0.');
  if (pin.text === '') throw errorAt(pin, 'syntax', 'the row names no pin', 'Write the output that failed.');
  return {
    line: row.location.line,
    cycle: Number(digits.replace(/\D/g, '')),
    name: pin.text,
    expected: LEVELS[expected.text.toLowerCase()],
    isUnknown: /^[xz]$/i.test(actual.text),
  };
}

function readTable(text: string, file: string): Transcript | undefined {
  const entries: Entry[] = [];
  let headers = 0;
  const isHeader = (titles: readonly string[]): boolean =>
    titles.includes('cycle') && titles.includes('pin') && ++headers > 0;
  for (const row of rowsOf(text, file, isHeader)) {
    // A datalog may list the passing values too.
    const [expected, actual] = ['expected', 'actual'].map((title) => LEVELS[cellOf(row, title).text.toLowerCase()]);
    if (row.titles && (expected === undefined || expected !== actual)) entries.push(readRow(row));
  }
  return headers > 0 ? { file, entries, unit: 'cycles' } : undefined;
}

/** Throws a located `InputError` if the text is neither a log nor a table. */
export function readTranscript(text: string, file: string): Transcript {
  if (linesOf(text).next().done) throw emptyFile(file, 'the file is empty', FORMS);
  const transcript = readPrinted(text, file) ?? readTable(text, file);
  if (transcript) return transcript;
  const message = 'the file is not a log of failures';
  throw new InputError({ code: 'wrong-format', message, remedy: FORMS, location: { file, line: 1, column: 1 } });
}
