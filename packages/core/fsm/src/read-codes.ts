import { quote, type SourceLocation } from '@core/diagnostics';
import { checkCodes } from './encode.js';
import { splitLines, syntaxError, type Line } from './kiss-lines.js';

/** The codes that lines of a state and its bits give, in the order of the states. A missing one is blamed on `whole`. */
export function parseCodes(codes: readonly Line[], states: readonly string[], whole: SourceLocation): string[] {
  const lines = new Map<string, Line>();
  for (const line of codes) {
    const [state] = line.words;
    if (line.words.length !== 2) throw syntaxError(line, 'expected a state and its code', 'Write them as in: idle 00.');
    if (lines.has(state)) throw syntaxError(line, `a second code for state ${quote(state)}`, 'Remove one.');
    lines.set(state, line);
  }
  const given = new Map(Array.from(lines, ([state, { words }]) => [state, words[1]]));
  return checkCodes(states, given, (state) => lines.get(state)?.location ?? whole);
}

/** Reads an encoding: a line for each state with its name and its code, perhaps after `.code`. */
export function readCodes(text: string, file: string, states: readonly string[]): Map<string, string> {
  const lines = Array.from(splitLines(text, file), ({ words, location }) => ({
    words: words[0].toLowerCase() === '.code' ? words.slice(1) : words,
    location,
  }));
  return new Map(parseCodes(lines, states, { file }).map((code, state) => [states[state], code]));
}
