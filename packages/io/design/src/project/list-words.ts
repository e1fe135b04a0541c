import { InputError, quote, type SourceLocation } from '@core/diagnostics';
import { locator, plainText } from '@core/diagnostics/internal';
import type { SourceFile } from '@io/netlist';

export interface Word {
  readonly text: string;
  readonly location: SourceLocation;
}

/** A comment begins only where a word could, since a path may have `//` and `#` in it. */
const WORD = /\/\/.*|#.*|\/\*[^]*?(?:\*\/|$(?![^]))|\\$|((?:"[^"\n]*"|\S)[^\s"]*(?:"[^"\n]*"[^\s"]*|"[^\s"]*){0,64})/gm;
const VARIABLE = /\$(?:\{(\w+)\}|\((\w+)\)|([A-Za-z_]\w*))/g;

/** The words of a file list, with the values of its variables. */
export function* wordsOf(
  { file, text: given }: SourceFile,
  environment: Readonly<Partial<Record<string, string>>>,
): Generator<Word, undefined> {
  const plain = plainText(given);
  const locate = locator(plain, file);
  for (const found of plain.matchAll(WORD)) {
    if (!found[1]) continue;
    const location = locate(found.index);
    // A macro's text keeps the quotes of a string, and the `$` of a system function.
    const isMacro = /^(\+define\+|-D)/.test(found[1]);
    const bare = isMacro ? found[1].replaceAll('\\"', '"') : found[1].replaceAll('"', '');
    const text = bare.replace(VARIABLE, (whole, ...names: (string | undefined)[]) => {
      const name = names[0] ?? names[1] ?? names[2] ?? '';
      const value = Object.hasOwn(environment, name) ? environment[name] : undefined;
      if (value !== undefined || isMacro) return value ?? whole;
      const remedy = 'Set it in the environment, or write its value here.';
      throw new InputError({ code: 'usage', message: `the variable ${quote(name)} is not set`, remedy, location });
    });
    if (text !== '') yield { text, location };
  }
}
