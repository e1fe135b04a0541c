// What OpenOCD prints while it plays an exported SVF file: for each scan that fails, the line at which that ends, and the
// bits that it read and wanted.
import { InputError } from '@core/diagnostics';
import { linesOf } from '@core/diagnostics/internal';
import { svfStatements, type SvfStatement } from '../jtag/svf.js';
import type { TesterStream } from '../stream.js';
import { otherRun, type Entry, type Transcript } from './log.js';

const SIGNS = /svf\s+processing\s+file|tdo\s+check\s+error\s+at\s+line/i;
const FAILING_SCAN = /tdo\s+check\s+error\s+at\s+line\s+(\d+)/i;
const BITS = /\b(READ|WANT|MASK)\s+=\s+0x([\da-f]+)/i;
const END = /svf\s+file\s+programmed\s+(?:un)?successfully/i;

type Scan = NonNullable<SvfStatement['scan']>;

export function isOpenOcdLog(text: string): boolean {
  return SIGNS.test(text);
}

/** The scans of a run's SVF, by the lines at which they end. */
function scansOf(stream: TesterStream): Map<number, Scan> {
  const [scans, { jtag }] = [new Map<number, Scan>(), stream.protocol];
  let lines = 0;
  for (const { text, scan } of jtag ? svfStatements(stream, jtag) : []) {
    lines += text.split('\n').length - 1;
    if (scan) scans.set(lines, scan);
  }
  return scans;
}

/** The first bit of a scan is the lowest of the last digit. */
function bitOf(digits: string, bit: number): string {
  return `${(parseInt(digits.at(-1 - (bit >> 2)) ?? '0', 16) >> (bit & 3)) & 1}`;
}

/** Throws a located `InputError` if the log is not from this run's SVF, as `export` writes it. */
export function readOpenOcdLog(text: string, file: string, stream: TesterStream): Transcript {
  const [scans, name, entries] = [scansOf(stream), stream.protocol.jtag?.pins.tdo, new Array<Entry>()];
  if (name === undefined) throw otherRun('it is from OpenOCD, and the run has no JTAG port', { file });
  let open: { scan: Scan; read?: string } | undefined;
  let [latest, end]: [number, number | undefined] = [0, undefined];
  for (const [content, line] of linesOf(text)) {
    const [failing, bits] = [FAILING_SCAN.exec(content)?.[1], BITS.exec(content)];
    if (END.test(content)) end ??= line;
    if (failing !== undefined) {
      const scan = scans.get(Number(failing));
      if (!scan) throw otherRun(`no scan of its SVF ends at line ${failing}`, { file, line });
      if (end !== undefined || Number(failing) < latest) {
        const remedy = 'Keep the output of each chip in a file of its own.';
        throw new InputError({ code: 'syntax', message: 'a second log begins here', remedy, location: { file, line } });
      }
      // A scan that stops OpenOCD may be reported again as it winds up.
      [open, latest] = [Number(failing) > latest ? { scan } : undefined, Number(failing)];
    }
    if (!open || !bits) continue;
    const [{ scan, read }, [, field, digits]] = [open, bits];
    if (/read/i.test(field)) open.read = digits;
    if (!/want/i.test(field) || read === undefined) continue;
    Array.from(scan.tdo).forEach((level, bit) => {
      const expected = level === 'H' ? '1' : level === 'L' ? '0' : undefined;
      if (expected === undefined) return;
      if (bitOf(digits, bit) !== expected)
        throw otherRun(`its SVF expects other bits at line ${latest}`, { file, line });
      if (bitOf(read, bit) !== expected)
        entries.push({ line, cycle: scan.first + bit, name, expected, isUnknown: false });
    });
    open = undefined;
  }
  const verdict = end === undefined ? undefined : { line: end, mismatches: entries.length, applied: stream.length };
  // With a range, a log that lacks its last line is known to have been cut, as it is when OpenOCD stops at the first failure.
  const header = { line: 1, fingerprint: stream.fingerprint, from: 0, to: stream.length - 1, isParallel: false };
  return { file, entries, unit: 'cycles', header, verdict };
}
