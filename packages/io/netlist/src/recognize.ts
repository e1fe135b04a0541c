import { otherDesignFormat } from './other-formats.js';

const SIGNATURES: readonly (readonly [RegExp, string])[] = [
  [/^\s*<(!doctype|html|\?xml)/i, 'an HTML or XML page'],
  [/^version https:\/\/git-lfs/, 'a Git LFS pointer'],
  [/^\s*a[ai]g[ \t]+\d/, 'AIGER'],
  [/^\s*[{[]/, 'JSON'],
  [/^[ \t]*(module\s+[\w\\]|`timescale)/m, 'Verilog'],
  [/^[ \t]*library\s*\(/m, 'a Liberty library'],
  [/^[ \t]*(entity\s+\w+\s+is|library\s+ieee)/im, 'VHDL'],
  [/^[ \t]*\.(model|inputs|names)\s/m, 'BLIF'],
  [/^[ \t]*\d+[ \t]+\S+[ \t]+inpt[ \t]+\d/im, "ISCAS'85"],
  [/^[ \t]*\.i\s+\d/m, 'KISS2'],
  [/^tauforge-patterns\b|^STIL\b|^[ \t]*(\d+:[ \t]*)?[01]{2,}( [01X]+)?\r?$|^\* Name of circuit/m, 'a pattern file'],
];

/** What a file that failed to parse seems to be, for the message. */
export function recognizeFormat(text: string): string | undefined {
  const start = text.slice(0, 4096);
  return otherDesignFormat(text) ?? SIGNATURES.find(([signature]) => signature.test(start))?.[1];
}
