import { InputError, quote, type SourceLocation } from '@core/diagnostics';
import type { SourceFile } from './sources.js';

/** Throws an `InputError` unless a line of `define can give a macro this text. */
export function checkDefine(name: string, text: string, location?: SourceLocation): void {
  if (/^[A-Za-z_][\w$]*$/.test(name) && !/[\r\n]|\\$/.test(text)) return;
  const [message, remedy] = [
    `${quote(name)} cannot be defined as ${quote(text)}`,
    'Give a macro and one line, such as WIDTH=8.',
  ];
  throw new InputError({ code: 'usage', message, remedy, location });
}

/** The file that goes before all others to define these macros, if there are any. */
export function sourceOfDefines(defines: ReadonlyMap<string, string> = new Map()): SourceFile[] {
  defines.forEach((text, name) => checkDefine(name, text));
  const lines = Array.from(defines, ([name, text]) => `\`define ${name} ${text}\n`);
  return lines.length > 0 ? [{ file: '--define', text: lines.join('') }] : [];
}
