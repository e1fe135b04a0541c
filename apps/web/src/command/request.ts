// From what the form holds to a run, and to the command line that does the same.
import type { Command, OptionSchema, Value, Variant } from '@flow/jobs';
import { namesOf, type Source } from '../design/sources.js';
import type { Files } from '../inspect/archive.js';

export type CommandInfo = Omit<Command, 'run' | 'examples'>;

/** The text of each field, by the name of its option or argument. A list has an item on each line. */
export type Values = Readonly<Record<string, string | undefined>>;

export interface Settings {
  readonly command: string;
  readonly values: Values;
}

export interface Request {
  readonly command: string;
  readonly arguments: readonly string[];
  readonly options: Readonly<Record<string, Value>>;
  readonly files: Files;
}

export const DEFAULT_OUTPUT = 'converted.v';

/** The page decides where results go, and takes libraries from the list of files. */
export function formOptions({ options }: CommandInfo): OptionSchema {
  return Object.fromEntries(
    Object.entries(options).filter(([name, { delivery }]) => name === 'threads' || (!delivery && name !== 'library')),
  );
}

function optionsOf(command: CommandInfo, values: Values): [string, Value][] {
  return Object.entries(formOptions(command)).flatMap(([name, option]): [string, Value][] => {
    const text = values[name]?.trim() ?? '';
    if (text === '' || ('default' in option && text === String(option.default))) return [];
    if (option.type === 'choice' && !option.choices.includes(text)) return [];
    if (option.type === 'names' || option.type === 'paths') return [[name, text.split(/\s*\n\s*/)]];
    return [[name, option.type === 'flag' ? true : text]];
  });
}

export function requestOf(command: CommandInfo, values: Values, sources: readonly Source[]): Request {
  const library = namesOf(sources, 'library');
  const options = { ...(library.length > 0 && { library }), ...Object.fromEntries(optionsOf(command, values)) };
  const later = command.arguments.slice(1).flatMap(({ name, role, unless }) => {
    if (role === 'output') return values[name]?.trim() || DEFAULT_OUTPUT;
    return unless !== undefined && unless in options ? [] : namesOf(sources, 'patterns').slice(0, 1);
  });
  return {
    command: command.name,
    arguments: [...namesOf(sources, 'design'), ...later],
    options,
    files: new Map(sources.map(({ name, content }) => [name, content])),
  };
}

/** The run behind one row of a comparison. A method that ran out of time gets the same time again. */
export function requestOfVariant(
  comparison: Request,
  method: CommandInfo,
  variant: Variant,
  seconds?: number,
): Request {
  const shared = Object.entries(comparison.options).filter(([name]) => name in method.options && name !== 'time-limit');
  const options = {
    ...Object.fromEntries(shared),
    ...(comparison.options.fault === 'path-delay' && { paths: 'all' }),
    ...(seconds !== undefined && { 'time-limit': seconds }),
    ...variant.options,
  };
  return { ...comparison, command: method.name, options };
}

/** For a POSIX shell. */
function quoted(word: string): string {
  return /^[\w@%+=:,./-]+$/.test(word) ? word : `'${word.replaceAll("'", `'\\''`)}'`;
}

export function commandLine({ command, arguments: files, options }: Request): string {
  const flags = Object.entries(options).flatMap(([name, value]) =>
    [value].flat().map((item) => {
      const text = String(item);
      return item === true ? `--${name}` : `--${name}${text.startsWith('-') ? '=' : ' '}${quoted(text)}`;
    }),
  );
  return ['tauforge', command, ...files.map((file) => quoted(file.replace(/^-/, './-'))), ...flags].join(' ');
}
