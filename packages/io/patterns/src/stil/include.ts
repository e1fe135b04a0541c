// `Include` stands for the statements of another file, wherever a statement may stand.
import { InputError, quote } from '@core/diagnostics';
import { LIMITS, plainText } from '@core/diagnostics/internal';
import type { SourceFile } from '@io/netlist';
import { PASSED_BLOCKS } from './grammar.js';
import { isStil, parseStil, Source, unquote, type Statement } from './parse.js';

/** Gives the file that `Include` names with `path` in the file `from`. */
type StilInclude = (path: string, from: string) => SourceFile;

function pathOf(statement: Statement, source: Source): string | undefined {
  const [, path, condition, block] = statement.words as (string | undefined)[];
  if (path === undefined || (condition !== undefined && (condition !== 'IfNeed' || block === undefined)))
    throw source.syntax(statement, 'Include takes the name of a file, and perhaps IfNeed and the keyword of a block');
  return block !== undefined && PASSED_BLOCKS.has(block) ? undefined : unquote(path);
}

/** The statements of a file, with those of the files that it includes in their places. */
export function parseWithIncludes(main: SourceFile, source: Source, include?: StilInclude): Statement[] {
  let [uses, characters] = [0, 0];
  const fetch = (statement: Statement, path: string, from: string): SourceFile => {
    if (!include) {
      const remedy = 'Put the text of that file in its place, or pass the option "include".';
      throw source.error(statement, 'unsupported-stil', 'the file includes another', remedy);
    }
    try {
      return include(path, from);
    } catch (error) {
      if (!(error instanceof InputError) || error.diagnostic.code !== 'unreadable-file') throw error;
      const remedy = 'Its path starts from the folder of the file that includes it.';
      throw source.error(statement, 'unreadable-file', `cannot read the included file ${quote(path)}`, remedy);
    }
  };
  const parse = ({ file, text }: SourceFile, level: number, depth: number): Statement[] =>
    parseStil(plainText(text), file, source, depth, (statement, innerDepth) => {
      const path = pathOf(statement, source);
      if (path === undefined) return [];
      source.check(statement, 'expansionDepth', level + 1);
      source.check(statement, 'includes', ++uses);
      const included = fetch(statement, path, file);
      source.check(statement, 'fileBytes', (characters += included.text.length));
      return parse(included, level + 1, innerDepth).filter(({ words }) => words[0] !== 'STIL');
    });
  return parse(main, 0, 0);
}

function includedPaths({ file, text }: SourceFile): Set<string> {
  const [paths, source] = [new Set<string>(), new Source()];
  if (!/\bInclude\b/.test(text)) return paths;
  parseStil(plainText(text), file, source, 0, (statement) => {
    const path = pathOf(statement, source);
    if (path !== undefined) paths.add(path);
    return [];
  });
  return paths;
}

/**
 * Loads what a STIL file includes, since the reader cannot wait for a file. Loading ends where the reader will meet a limit
 * or an error, which it then reports with its place.
 */
export async function loadIncludes(
  main: SourceFile,
  load: (path: string, from: string) => Promise<SourceFile>,
): Promise<StilInclude> {
  const keyOf = (path: string, from: string): string => JSON.stringify([path, from]);
  const loaded = new Map<string, SourceFile>();
  let failure: unknown;
  let characters = 0;
  const visit = async (from: SourceFile, level: number): Promise<boolean> => {
    for (const path of includedPaths(from)) {
      if (loaded.has(keyOf(path, from.file))) continue;
      if (level === LIMITS.expansionDepth || loaded.size === LIMITS.includes) return false;
      const included = await load(path, from.file);
      loaded.set(keyOf(path, from.file), included);
      characters += included.text.length;
      if (characters > LIMITS.fileBytes || !(await visit(included, level + 1))) return false;
    }
    return true;
  };
  if (isStil(main.text)) await visit(main, 0).catch((error: unknown) => (failure = error));
  return (path, from) => {
    const included = loaded.get(keyOf(path, from));
    if (included) return included;
    throw failure;
  };
}
