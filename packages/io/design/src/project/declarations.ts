// What a source declares for other files, and what it needs of them, as far as its text tells without a parser.
import { LIMITS } from '@core/diagnostics/internal';
import type { SourceFile } from '@io/netlist';
import { unlessUnreadable, type Include } from './search.js';

export interface Declarations {
  /** Packages, and macros with their backtick. */
  readonly gives: Set<string>;
  readonly uses: Set<string>;
  /** The macros of its conditions. */
  readonly tests: Set<string>;
  /** It has no module, package or interface, so all that it declares is for the files after it. */
  readonly isHeader: boolean;
  /** It has types or constants outside any module. */
  readonly hasGlobals: boolean;
}

const COMMENT = /\/\/.*|\/\*[^]*?(?:\*\/|$)|("(?:[^"\\\n]|\\.)*"?)/g;
const MARK =
  /"(?:[^"\\\n]|\\.)*"?|\\\S+|`include\s*"(?<path>[^"\n]+)"|`define\s+(?<macro>\w+)|`(?:ifn?def|elsif)\s+(?<tested>\w+)|(?<used>`\w+)|\bpackage\s+(?:(?:automatic|static)\s+)?(?<own>\w+)|\b(?<scope>\w+)\s*::/g;

/** Every other character keeps its place. */
export function blankOut(text: string): string {
  return text.replace(/[^\r\n]/g, ' ');
}

export function withoutComments(text: string): string {
  return text.replace(COMMENT, (found, string?: string) => string ?? blankOut(found));
}

/** The files that it includes count as a part of it. */
export async function declarationsOf(source: SourceFile, include: Include): Promise<Declarations> {
  const [gives, uses, tests] = [new Set<string>(), new Set<string>(), new Set<string>()];
  const files = new Map([[source.file, source.text]]);
  let [hasUnit, hasType] = [false, false];
  for (const [file, text] of files) {
    // A netlist is large, and has none of this.
    if (!/`|::|\b(package|typedef|parameter|localparam)\b/.test(text)) {
      hasUnit ||= /\bendmodule\b/.test(text);
      continue;
    }
    const code = withoutComments(text);
    hasUnit ||= /\bend(module|package|interface|primitive)\b/.test(code);
    hasType ||= /\b(typedef|parameter|localparam)\b/.test(code);
    for (const { groups } of code.matchAll(MARK)) {
      const { path, macro, tested, used, own, scope } = groups as Partial<Record<string, string>>;
      if (macro ?? own) gives.add(own ?? `\`${macro}`);
      if (used ?? scope) uses.add(used ?? scope ?? '');
      if (tested) tests.add(`\`${tested}`);
      const included = path && files.size < LIMITS.includes && (await include(path, file).catch(unlessUnreadable));
      if (included && !files.has(included.file)) files.set(included.file, included.text);
    }
  }
  return { gives, uses, tests, isHeader: !hasUnit, hasGlobals: !hasUnit && hasType };
}
