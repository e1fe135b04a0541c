// The text of OpenSTA's `report_checks`, in its full formats.
import { linesOf } from '@core/diagnostics/internal';
import { errorAt, type Word } from '../words.js';

interface ReportedPin extends Word {
  readonly rises: boolean;
}

export interface ReportedPath {
  /** An instance or a port. */
  readonly start: Word;
  /** Up to the arrival of the data, and with any pins of the launching clock. */
  readonly pins: readonly ReportedPin[];
}

const START = /^(\s*Startpoint:\s+)(\S+)/i;
const PIN = /^([-+\d.\s]*\s([v^])\s+)(\S+)\s+\([^()]*\)/;
const END = /^[-+\d.\s]*data arrival time/i;

export function isTimingReport(text: string): boolean {
  return /^[^\S\r\n]*(Startpoint:|No paths found)/im.test(text);
}

/** Throws a located `InputError` for a path that is cut short. */
export function* parseTimingReport(report: string, file: string): Generator<ReportedPath> {
  let open: { start: Word; pins: ReportedPin[] } | undefined;
  for (const [line, number] of linesOf(report)) {
    const word = (lead: string, text: string): Word => ({
      text,
      location: { file, line: number, column: lead.length + 1 },
    });
    const [start, pin] = [START.exec(line), PIN.exec(line)];
    if (start && open) break;
    if (start) open = { start: word(start[1], start[2]), pins: [] };
    else if (pin) open?.pins.push({ ...word(pin[1], pin[3]), rises: pin[2] === '^' });
    else if (open && END.test(line)) {
      yield open;
      open = undefined;
    }
  }
  if (open)
    throw errorAt(
      open.start,
      'syntax',
      'this path does not end with its "data arrival time"',
      'Save the whole output of "report_checks -format full".',
    );
}
