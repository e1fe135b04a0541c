// A simulator's file lists: the sources of a design, with the options that say how to read them.
import { InputError, quote, type Diagnostic, type SourceLocation } from '@core/diagnostics';
import { LIMITS, tooLarge } from '@core/diagnostics/internal';
import { checkDefine } from '@io/netlist/internal';
import { readText, type ReadDesignOptions } from '../options.js';
import { beside } from '../paths.js';
import { wordsOf, type Word } from './list-words.js';
import { unlessUnreadable } from './search.js';

/** The options that take the next word, by their other spellings. `-I`, `-D` and `-G` may also have it attached. */
const VALUED = new Map(
  Object.entries({
    '-I': ['-incdir', '--include'],
    '-D': ['-define', '--define'],
    '-G': ['-P'],
    '-y': [],
    '-v': [],
    '-f': ['-c', '-file', '--file-list'],
    '-F': [],
    '--top': ['--top-module', '-top', '-s'],
    '-timescale': ['--timescale'],
  }).flatMap(([option, others]) => [option, ...others].map((spelling) => [spelling, option] as const)),
);
const PLUS = /^(?:\+(incdir|define|libext|libdir|parameter)|-(pvalue))\+(.*)/s;
/** They choose a language, a time scale or messages, none of which changes the logic. */
const HARMLESS =
  /^(-sv(erilog)?|--sv|[+-]v2k|-g20\d\d|--?timescale=.*|\+timescale\+.*|-W.*|\+no(timingchecks?|specify))$/;

const MOST_WARNINGS = 100;

function setting(text: string, fallback = ''): [name: string, value: string] {
  const at = text.indexOf('=');
  return at < 0 ? [text, fallback] : [text.slice(0, at), text.slice(at + 1)];
}

class Lists {
  readonly paths: string[] = [];
  readonly includeFolders: string[] = [];
  readonly moduleFolders: string[] = [];
  readonly moduleFiles: string[] = [];
  readonly moduleExtensions: string[] = [];
  readonly defines = new Map<string, string>();
  readonly parameters = new Map<string, string>();
  readonly warnings: Diagnostic[] = [];
  /** What had to be read to find it. A pipe can be read only once. */
  readonly bytes = new Map<string, Uint8Array>();
  top: string | undefined;
  #entries = 0;

  constructor(private readonly options: ReadDesignOptions) {}

  async readFile(path: string): Promise<Uint8Array> {
    return this.bytes.get(path) ?? this.options.readFile(path);
  }

  /** The paths of a list that is given with `-F` are relative to it. With `-f` that is the second place to look. */
  async read(file: string, isRelative: boolean, depth = 0): Promise<void> {
    const text = await readText({ readFile: (path) => this.readFile(path) }, file);
    const words = wordsOf({ file, text }, this.options.environment ?? {});
    for (const word of words) {
      const { text: given, location } = word;
      const places = (path: string): string[] => [...new Set([...(isRelative ? [] : [path]), beside(path, file)])];
      const [option, values] = this.#parse(word, () => words.next().value);
      for (const value of values) {
        if (++this.#entries > LIMITS.listEntries) throw tooLarge('listEntries', location);
        if (option === '-I') this.includeFolders.push(...places(value));
        else if (option === '-y') this.moduleFolders.push(...places(value));
        else if (option === 'libext') this.moduleExtensions.push(value);
        else if (option === '-D') this.#define(...setting(value, '1'), location);
        else if (option === '-G') this.parameters.set(...setting(value.replace(/^[\w$]+\./, '')));
        else if (option === '--top') this.top = value;
        else if (option === '-v') this.moduleFiles.push(await this.#find(places(value), location));
        else if (option === 'file' && !isFileList(given)) this.paths.push(await this.#find(places(value), location));
        else if (option !== '-timescale') {
          if (depth >= LIMITS.expansionDepth) throw tooLarge('expansionDepth', location);
          await this.read(await this.#find(places(value), location), option === '-F', depth + 1);
        }
      }
    }
  }

  #define(name: string, text: string, location: SourceLocation): void {
    checkDefine(name, text, location);
    this.defines.set(name, text);
  }

  #parse({ text, location }: Word, next: () => Word | undefined): [option: string, values: string[]] {
    const [, name = '', other = '', list = ''] = PLUS.exec(text) ?? [];
    const plus = { incdir: '-I', define: '-D', libext: 'libext', libdir: '-y' }[name] ?? '-G';
    if (name || other) return [plus, list.match(/(?:"[^"]*"?|[^+"]+){1,64}/g) ?? []];
    const option = VALUED.get(text);
    if (option) {
      const value = next()?.text;
      if (value !== undefined) return [option, [value]];
      throw new InputError({
        code: 'syntax',
        message: `${text} needs a value`,
        remedy: 'Put it after the option.',
        location,
      });
    }
    if (/^-[IDGP]./.test(text)) return [VALUED.get(text.slice(0, 2)) ?? '', [text.slice(2)]];
    if (!/^[-+]/.test(text)) return ['file', [text]];
    if (!HARMLESS.test(text) && this.warnings.length < MOST_WARNINGS) {
      const remedy = 'Check that it does not change the design.';
      this.warnings.push({
        severity: 'warning',
        code: 'usage',
        message: `${quote(text)} is ignored`,
        remedy,
        location,
      });
    }
    return ['', []];
  }

  async #find(places: readonly string[], location: SourceLocation): Promise<string> {
    for (const path of places) {
      const bytes = await this.readFile(path).catch(unlessUnreadable);
      if (!bytes) continue;
      this.bytes.set(path, bytes);
      return path;
    }
    const remedy = 'Give its path from the working folder, or from the folder of the list.';
    throw new InputError({ code: 'unreadable-file', message: `cannot read ${quote(places[0])}`, remedy, location });
  }
}

function isFileList(path: string): boolean {
  return /\.(f|flist|vc)(\.gz)?$/i.test(path);
}

/** The files and the options of a design, with what its lists add. An option that is given wins over a list's. */
export async function expandLists(
  given: readonly string[],
  options: ReadDesignOptions,
): Promise<{ paths: readonly string[]; options: ReadDesignOptions; warnings: readonly Diagnostic[] }> {
  const files = [...(options.fileLists ?? []), ...given.filter(isFileList)];
  if (files.length === 0) return { paths: given, options, warnings: [] };
  const lists = new Lists(options);
  for (const file of new Set(files)) await lists.read(file, false);
  const paths = [...lists.paths, ...given.filter((path) => !isFileList(path))];
  if (paths.length === 0) {
    const remedy = "List the design's files in it.";
    throw new InputError({
      code: 'empty-file',
      message: 'the list names no file',
      remedy,
      location: { file: files[0] },
    });
  }
  const joined = (name: 'includeFolders' | `module${'Folders' | 'Files' | 'Extensions'}`): string[] => [
    ...new Set([...(options[name] ?? []), ...lists[name]]),
  ];
  const parameters = new Map([...lists.parameters, ...(options.parameters ?? [])]);
  return {
    paths,
    warnings: lists.warnings,
    options: {
      ...options,
      readFile: (path) => lists.readFile(path),
      top: options.top ?? lists.top,
      defines: new Map([...lists.defines, ...(options.defines ?? [])]),
      parameters: parameters.size > 0 ? parameters : undefined,
      includeFolders: joined('includeFolders'),
      moduleFolders: joined('moduleFolders'),
      moduleFiles: joined('moduleFiles'),
      moduleExtensions: joined('moduleExtensions'),
    },
  };
}
