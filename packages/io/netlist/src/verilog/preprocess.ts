import { quote, type InputError } from '@core/diagnostics';
import { plainText } from '@core/diagnostics/internal';
import { loadIncluded, type Include } from '../include.js';
import type { SourceFile, Sources } from './sources.js';

/** A stretch of text for the lexer. No token spans two. */
export interface Segment {
  readonly text: string;
  /** The position of its first character or, if it comes from a macro, of the macro's use. */
  readonly at: number;
  readonly expanded: boolean;
  /** Between `celldefine and `endcelldefine. */
  readonly inCell: boolean;
}

/** Asks for each included file in turn, so that a caller may answer at once or after waiting. */
export type Preprocessing<Result> = Generator<
  { path: string; from: string; at: number },
  Result,
  SourceFile | undefined
>;

const DIRECTIVE = /\/\/.*|\/\*[^]*?(?:\*\/|$)|"[^"\\\n]*(?:\\.[^"\\\n]*)*"|\\\S+|`(\w+)/g;
const NAME = /\s*([A-Za-z_][\w$]*)/y;
const LINE = /(?:[^\n\\/]+|\\\n|\/\*[^]*?\*\/|.)*/y;
/** Directives that say nothing of logic, and the arguments that they take. */
const IGNORED: readonly (readonly [RegExp, RegExp])[] = [
  [/^timescale$/, /\s*\d+\s*\w+\s*\/\s*\d+\s*\w+|.*/y],
  [/^default_nettype$/, /\s*\w*/y],
  [/^(line|pragma|begin_keywords|uselib|default_decay_time|default_trireg_strength)$/, /.*/y],
  [/^(resetall|end_keywords|nounconnected_drive|(end)?protect|delay_mode_\w+|(no)?suppress_faults)$/, /(?:)/y],
  [/^((en|dis)able_portfaults|(no)?accelerate|(no|auto)?expand_vectornets)$/, /(?:)/y],
];

function matchAt(pattern: RegExp, text: string, offset: number): RegExpExecArray | null {
  pattern.lastIndex = offset;
  return pattern.exec(text);
}

/** The arguments of a macro, and the offset after them. */
function macroArguments(text: string, offset: number): [string[], number] | undefined {
  const open = matchAt(/\s*\(/y, text, offset);
  if (!open) return undefined;
  const values: string[] = [];
  const marks = /"[^"\\\n]*(?:\\.[^"\\\n]*)*"|\\\S+|\/\/.*|[,()[\]{}]/g;
  let [start, depth] = [(marks.lastIndex = offset + open[0].length), 0];
  for (let mark; (mark = marks.exec(text));) {
    if (depth === 0 && (mark[0] === ',' || mark[0] === ')')) {
      values.push(text.slice(start, mark.index).trimStart());
      start = marks.lastIndex;
      if (mark[0] === ')') return [values, start];
    } else if ('([{'.includes(mark[0])) depth++;
    else if (')]}'.includes(mark[0])) depth--;
  }
  return undefined;
}

/** Resolves directives and macros. An undefined macro stays in the text, and is an error only where it is parsed. */
export class Preprocessor {
  readonly #macros = new Map<string, { parameters?: string[]; body: string }>();
  readonly #segments: Segment[] = [];
  #inCell = false;
  readonly #counts = { includes: 0, fileBytes: 0, innerMacros: 0, macroCharacters: 0 };

  constructor(readonly sources: Sources) {
    this.#macros.set('SYNTHESIS', { body: '1' });
  }

  /** Macros last from one file to the next. */
  *run(source: SourceFile): Preprocessing<Segment[]> {
    yield* this.#open(source, 0);
    return this.#segments.splice(0);
  }

  /** Runs with the files that `include` loads. */
  async runWith(source: SourceFile, include: Include | undefined): Promise<Segment[]> {
    const run = this.run(source);
    let step = run.next();
    while (!step.done) {
      const { path, from, at } = step.value;
      step = run.next(await loadIncluded(include, path, from, () => this.sources.locate(at)));
    }
    return step.value;
  }

  *#open({ file, text }: SourceFile, depth: number): Preprocessing<void> {
    const source = { file, text: plainText(text) };
    yield* this.#scan(source, this.sources.add(source), false, depth);
  }

  *#scan({ file, text }: SourceFile, base: number, expanded: boolean, depth: number): Preprocessing<void> {
    const position = (offset: number): number => (expanded ? base : base + offset);
    const conditions: { at: number; active: boolean; taken: boolean }[] = [];
    const active = (): boolean => conditions.at(-1)?.active ?? true;
    let [start, offset] = [0, text.includes('`') ? 0 : text.length];
    const flush = (end: number): void => {
      if (end === start || !active()) return;
      this.#segments.push({ text: text.slice(start, end), at: position(start), expanded, inCell: this.#inCell });
    };
    for (let found; (found = matchAt(DIRECTIVE, text, offset));) {
      offset = found.index + found[0].length;
      if (!found[0].startsWith('`')) continue;
      const [word, at] = [found[1], position(found.index)];
      const fail = (problem: string): InputError =>
        this.sources.error(at, 'syntax', `${quote(`\`${word}`)} ${problem}`, 'Correct the directive.');
      const take = (pattern: RegExp, what: string): RegExpExecArray => {
        const match = matchAt(pattern, text, offset);
        if (!match) throw fail(`needs ${what}`);
        offset += match[0].length;
        return match;
      };
      const name = (): string => take(NAME, 'the name of a macro')[1];
      const macro = this.#macros.get(word);
      flush(found.index);
      if (word === 'ifdef' || word === 'ifndef') {
        const holds = this.#macros.has(name()) === (word === 'ifdef');
        conditions.push({ at, active: holds && active(), taken: holds || !active() });
      } else if (word === 'elsif' || word === 'else' || word === 'endif') {
        const open = conditions.pop();
        if (!open) throw fail('has no `ifdef');
        const holds = word !== 'elsif' || this.#macros.has(name());
        if (word !== 'endif')
          conditions.push({ at: open.at, active: holds && !open.taken, taken: holds || open.taken });
      } else if (!active()) {
        continue;
      } else if (word === 'define') {
        const defined = name();
        const parameters = text[offset] === '(' ? take(/\(([^)]*)\)/y, 'a ")"')[1].split(',') : undefined;
        const body = take(LINE, 'a text')[0].replace(/\\\n/g, '\n');
        this.#macros.set(defined, { parameters: parameters?.map((parameter) => parameter.trim()), body });
      } else if (word === 'undef') {
        this.#macros.delete(name());
      } else if (word === 'celldefine' || word === 'endcelldefine') {
        this.#inCell = word === 'celldefine';
      } else if (word === 'include') {
        const [, written, alias] = take(/\s*(?:"([^"\n]+)"|`(\w+))/y, 'a file name in quotes') as (
          string | undefined
        )[];
        const path = written ?? /"(.+)"/.exec(this.#macros.get(alias ?? '')?.body ?? '')?.[1];
        if (path === undefined) throw fail('needs a file name in quotes');
        this.sources.check(at, 'expansionDepth', depth + 1);
        this.#count(at, 'includes', 1);
        const included = yield { path, from: file, at };
        this.#count(at, 'fileBytes', included?.text.length ?? 0);
        if (included) yield* this.#open(included, depth + 1);
      } else if (macro) {
        let { body } = macro;
        const { parameters } = macro;
        if (parameters) {
          const call = macroArguments(text, offset);
          if (parameters.some((parameter) => parameter.includes('='))) {
            throw this.sources.notStructural(at, 'a macro with default arguments');
          }
          if (call?.[0].length !== parameters.length) throw fail(`needs ${parameters.length} arguments`);
          offset = call[1];
          const values = new Map(parameters.map((parameter, index) => [parameter, call[0][index]]));
          body = body.replace(/[\w$]+/g, (part) => {
            this.#count(at, 'macroCharacters', values.get(part)?.length ?? 0);
            return values.get(part) ?? part;
          });
        }
        this.sources.check(at, 'expansionDepth', depth + 1);
        this.#count(at, 'innerMacros', expanded ? 1 : 0);
        this.#count(at, 'macroCharacters', macro.body.length);
        yield* this.#scan({ file, text: body.replaceAll('``', '') }, at, true, depth + 1);
      } else {
        const ignored = IGNORED.find(([directive]) => directive.test(word));
        if (ignored) take(ignored[1], 'arguments');
        else this.#segments.push({ text: found[0], at, expanded: true, inCell: this.#inCell });
      }
      start = offset;
    }
    const open = conditions.at(-1);
    if (open) throw this.sources.error(open.at, 'syntax', 'this condition has no `endif', 'Close it with `endif.');
    flush(text.length);
  }

  #count(at: number, limit: 'includes' | 'fileBytes' | 'innerMacros' | 'macroCharacters', more: number): void {
    this.sources.check(at, limit, (this.#counts[limit] += more));
  }
}
