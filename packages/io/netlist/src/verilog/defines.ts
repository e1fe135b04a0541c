import { quote, usageError } from '@core/diagnostics';
import type { SourceFile } from './sources.js';

/** The file that goes before all others to define these macros, if there are any. */
export function sourceOfDefines(defines: ReadonlyMap<string, string> = new Map()): SourceFile[] {
  const lines = Array.from(defines, ([name, text]) => {
    if (/^[A-Za-z_][\w$]*$/.test(name) && !/[\r\n]|\\$/.test(text)) return `\`define ${name} ${text}\n`;
    throw usageError(
      `${quote(name)} cannot be defined as ${quote(text)}`,
      'Give a macro and one line, such as WIDTH=8.',
    );
  });
  return lines.length > 0 ? [{ file: '--define', text: lines.join('') }] : [];
}
