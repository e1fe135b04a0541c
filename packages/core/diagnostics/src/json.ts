import { InputError } from './diagnostic.js';
import { LIMITS, tooLarge } from './limits.js';
import { locator } from './locator.js';

const [QUOTE, BACKSLASH] = [0x22, 0x5c];
/** Setting this bit turns a square bracket into a brace. */
const [BRACE_BIT, OPEN, CLOSE] = [0x20, 0x7b, 0x7d];
const TOKEN = /\s*("[^"\\]*(?:\\.[^"\\]*){0,999}"|-?\d[\d.eE+-]*|true|false|null|[[\]{}]|[,:](?!\s*[,:\]}]))/y;

/** `JSON.parse` takes any depth, at a great cost in memory. */
function checkNesting(text: string, file: string): void {
  for (let at = 0, depth = 0; at < text.length; at++) {
    const code = text.charCodeAt(at);
    if (code === QUOTE) {
      while (++at < text.length && text.charCodeAt(at) !== QUOTE) if (text.charCodeAt(at) === BACKSLASH) at++;
    } else if ((code | BRACE_BIT) === CLOSE) depth--;
    else if ((code | BRACE_BIT) === OPEN && ++depth > LIMITS.nesting)
      throw tooLarge('nesting', locator(text, file)(at));
  }
}

/** Engines give no position for some mistakes. Those are tokens that JSON lacks, or the end of the text. */
function offsetOf(error: unknown, text: string): number {
  const position = /position (\d+)/.exec(String(error))?.[1];
  if (position !== undefined) return Number(position);
  let end = (TOKEN.lastIndex = 0);
  while (TOKEN.test(text)) end = TOKEN.lastIndex;
  return end + Math.max(0, text.slice(end).search(/\S/));
}

/** Throws a located `InputError`, with this remedy, for a text that is not JSON. */
export function parseJson(text: string, file: string, remedy: string): unknown {
  checkNesting(text, file);
  try {
    return JSON.parse(text);
  } catch (error) {
    const location = locator(text, file)(offsetOf(error, text));
    throw new InputError({ code: 'syntax', message: 'this is not valid JSON', remedy, location });
  }
}
