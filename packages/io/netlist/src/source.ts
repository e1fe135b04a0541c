import type { Diagnostic } from '@core/diagnostics';
import type { Netlist } from '@core/netlist';

/** The power-up values that a file gives its flip-flops, by name. No test relies on them. */
export type InitialValues = ReadonlyMap<string, 0 | 1>;

/** What every netlist reader returns. */
export interface ReadNetlist {
  readonly netlist: Netlist;
  readonly initialValues?: InitialValues;
  readonly warnings: readonly Diagnostic[];
}

/** The name of a design whose format gives it none: the file's, without folder, `.gz` and extension. */
export function designName(file: string): string {
  const base = file.slice(Math.max(file.lastIndexOf('/'), file.lastIndexOf('\\')) + 1);
  const name = base.replace(/\.gz$/i, '').replace(/\.[a-z]\w*$/i, '');
  return /^\.*$/.test(name) ? 'design' : name;
}

const SIGNATURES: readonly (readonly [RegExp, string])[] = [
  [/^\s*<(!doctype|html|\?xml)/i, 'an HTML or XML page'],
  [/^version https:\/\/git-lfs/, 'a Git LFS pointer'],
  [/^a[ai]g \d/, 'AIGER'],
  [/^\s*[{[]/, 'JSON'],
  [/^[ \t]*(module\s+[\w\\]|`timescale)/m, 'Verilog'],
  [/^[ \t]*library\s*\(/m, 'a Liberty library'],
  [/^[ \t]*(entity\s+\w+\s+is|library\s+ieee)/im, 'VHDL'],
  [/^[ \t]*\.(model|inputs|names)\s/m, 'BLIF'],
  [/^[ \t]*\.i\s+\d/m, 'a KISS2 or PLA table'],
  [/^tauforge-patterns\b|^STIL\b|^[ \t]*(\d+:[ \t]*)?[01]{2,}( [01X]+)?\r?$|^\* Name of circuit/m, 'a pattern file'],
];

/** What a file that failed to parse seems to be, for the message. */
export function recognizeFormat(text: string): string | undefined {
  const start = text.slice(0, 4096);
  return SIGNATURES.find(([signature]) => signature.test(start))?.[1];
}
