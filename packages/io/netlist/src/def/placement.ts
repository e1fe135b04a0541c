import { InputError, quote } from '@core/diagnostics';
import { locator, plainText } from '@core/diagnostics/internal';

/** In micrometres. */
export type Position = readonly [x: number, y: number];

/** Where the instances and the port bits of a design lie, by their names with `/` between levels and `[]` round bits. */
export interface Placement {
  readonly file: string;
  readonly instances: ReadonlyMap<string, Position>;
  readonly ports: ReadonlyMap<string, Position>;
}

interface Token {
  readonly text: string;
  readonly offset: number;
}

const PLACED = new Set(['PLACED', 'FIXED', 'COVER']);
const NUMBER = /^[-+]?\d+(\.\d*)?$/;

/** The words up to each semicolon. An `END` and its name are a statement too. */
function* statementsOf(text: string): Generator<Token[]> {
  let words: Token[] = [];
  for (const { 0: word, index: offset } of text.matchAll(/#.*|"[^"\n]*"|;|(?:\\.|[^\s;])+/g)) {
    if (word.startsWith('#')) continue;
    if (word !== ';') words.push({ text: word, offset });
    if (word !== ';' && !(words.length === 2 && words[0].text === 'END')) continue;
    if (words.length > 0) yield words;
    words = [];
  }
}

/** Reads the positions in a DEF file, and nothing else of it. Throws a located `InputError`. */
export function readPlacement(given: string, file: string): Placement {
  const text = plainText(given);
  const locate = locator(text, file);
  const fail = (offset: number, message: string): never => {
    const remedy = 'Give the whole DEF file that placement wrote.';
    throw new InputError({ code: 'syntax', message, remedy, location: locate(offset) });
  };
  const number = (token: Token | undefined, near: Token): number =>
    token && NUMBER.test(token.text)
      ? Number(token.text)
      : fail((token ?? near).offset, `expected a number after ${quote(near.text)}`);
  const sections = { COMPONENTS: new Map<string, Position>(), PINS: new Map<string, Position>() };
  const spelling = new Map<string, string>();
  let [perMicron, open]: [number, Token | undefined] = [100, undefined];
  for (const words of statementsOf(text)) {
    const [first, second] = [words[0], words.at(1)];
    const own = (index: number): string => second?.text.at(index + 1) ?? '';
    if (first.text === 'UNITS') perMicron = number(words.at(3), first) || fail(first.offset, 'the unit is 0');
    else if (first.text === 'DIVIDERCHAR') spelling.set(own(0), '/');
    else if (first.text === 'BUSBITCHARS') spelling.set(own(0), '[').set(own(1), ']');
    else if (first.text === 'COMPONENTS' || first.text === 'PINS') open = first;
    else if (first.text === 'END') open = undefined;
    else if (open) {
      if (first.text !== '-' || !second) return fail(first.offset, `expected "-" and a name in ${open.text}`);
      const at = words.findIndex(({ text: word }, index) => PLACED.has(word) && words[index - 1]?.text === '+');
      if (at < 0) continue;
      const name = second.text.replace(
        /\\(.)|./g,
        (whole, escaped?: string) => escaped ?? spelling.get(whole) ?? whole,
      );
      const [x, y] = [2, 3].map((step) => number(words.at(at + step), words[at]) / perMicron);
      sections[open.text === 'PINS' ? 'PINS' : 'COMPONENTS'].set(name, [x, y]);
    }
  }
  if (open) fail(open.offset, `${open.text} has no END`);
  if (sections.COMPONENTS.size === 0) {
    const remedy = 'Give a DEF file from after placement, in which COMPONENTS have positions.';
    throw new InputError({ code: 'empty-file', message: 'the file places no cell', remedy, location: { file } });
  }
  return { file, instances: sections.COMPONENTS, ports: sections.PINS };
}
