import { quote, usageError, type InputError } from '@core/diagnostics';

interface Described {
  readonly description: string;
  /** A letter that stands for it after a single dash. */
  readonly short?: string;
  /** It changes where or how the result arrives, never the result, so the report leaves it out. */
  readonly delivery?: boolean;
}

/** One option, as plain data from which help, parsing and forms are all made. */
export type Option = Described &
  (
    | { readonly type: 'flag' }
    | { readonly type: 'choice'; readonly choices: readonly string[]; readonly default?: string }
    | { readonly type: 'path' | 'name'; readonly placeholder: string; readonly default?: string }
    /** May be given several times. */
    | { readonly type: 'paths' | 'names'; readonly placeholder: string }
    | { readonly type: 'percent'; readonly placeholder: string }
    | {
        readonly type: 'integer' | 'number';
        readonly placeholder: string;
        readonly minimum: number;
        readonly maximum?: number;
        readonly default?: number;
        /** It may also be given as `NAME=NUMBER`, several times. Its value is then the list of those words. */
        readonly named?: boolean;
      }
  );

/** Options by their names on the command line, without the dashes. */
export type OptionSchema = Readonly<Record<string, Option>>;

/** An option's value: `true` for a flag, and a list for one that may be repeated. */
export type Value = string | number | boolean | readonly string[];

type ValueOf<Spec extends Option> = Spec extends { choices: readonly (infer Choice)[] }
  ? Choice
  : Spec extends { type: 'flag' }
    ? boolean
    : Spec extends { type: 'path' | 'name' }
      ? string
      : Spec extends { type: 'paths' | 'names' }
        ? readonly string[]
        : Spec extends { named: true }
          ? number | readonly string[]
          : number;

export type OptionValues<Schema extends OptionSchema> = {
  readonly [Name in keyof Schema]:
    ValueOf<Schema[Name]> | (Schema[Name] extends { default: Value } ? never : undefined);
};

/** For an option, or an option with its value, that belongs to the fault model `owner`. */
export function strayOption(option: string, fault: string, owner: string): InputError {
  const remedy = option === 'faults' ? 'Give the list with --paths.' : `Leave it out, or pass --fault ${owner}.`;
  return usageError(`--${option} is not for ${fault} faults`, remedy);
}

function toNumber(text: string): number {
  return /^(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i.test(text) ? Number(text) : NaN;
}

/** Of plain numbers the last counts, as for any option that is given twice. */
function parseNamed(name: string, option: Option, words: readonly string[]): Value {
  const numbers = words.map((word) => parseValue(name, option, word.replace(/^.+=/s, '')));
  return words.some((word) => word.includes('=')) ? words : numbers[numbers.length - 1];
}

function parseValue(name: string, option: Option, given: Value): Value {
  const text = String(given);
  const refuse = (wanted: string): never => {
    throw usageError(`--${name} cannot be ${quote(text)}`, `Give ${wanted}.`);
  };
  switch (option.type) {
    case 'flag':
      return typeof given === 'boolean' ? given : refuse('it without a value');
    case 'choice':
      return option.choices.includes(text) ? text : refuse(option.choices.join(' or '));
    case 'path':
    case 'name':
      return text || refuse(`a ${option.type}`);
    case 'paths':
    case 'names':
      return (typeof given === 'object' ? given : [text]).map(
        (each) => each || refuse(`a ${option.type.slice(0, -1)}`),
      );
    case 'percent': {
      const value = toNumber(text.replace(/%$/, ''));
      // Reports give coverage as a fraction, and to read 0.99 as 0.99% would let nearly any run pass.
      if (value <= 1 && !text.endsWith('%')) return Number((100 * value).toPrecision(12));
      return value <= 100 ? value : refuse('a percentage from 0 to 100');
    }
    default: {
      const words = option.named ? (typeof given === 'object' ? given : text.trim().split(/\s+/)) : [];
      if (words.length > 0) return parseNamed(name, { ...option, named: false }, words);
      const { minimum, maximum = Number.MAX_SAFE_INTEGER } = option;
      const value = toNumber(text);
      if (value >= minimum && value <= maximum && (option.type === 'number' || Number.isInteger(value))) return value;
      const range = option.maximum === undefined ? `of at least ${minimum}` : `from ${minimum} to ${maximum}`;
      return refuse(`a ${option.type === 'integer' ? 'whole ' : ''}number ${range}`);
    }
  }
}

/** Checks given options, as text or as values, and fills in the defaults. */
export function parseOptions<Schema extends OptionSchema>(
  schema: Schema,
  given: Readonly<Record<string, Value | undefined>>,
): OptionValues<Schema> {
  const unknown = Object.keys(given).find((name) => !Object.hasOwn(schema, name));
  if (unknown !== undefined) {
    const known = Object.keys(schema).map((name) => `--${name}`);
    throw usageError(`unknown option ${quote(`--${unknown}`)}`, `This command takes ${known.join(', ')}.`);
  }
  const entries = Object.entries(schema).map(([name, option]) => {
    const value = given[name] ?? ('default' in option ? option.default : undefined);
    return [name, value === undefined ? undefined : parseValue(name, option, value)];
  });
  return Object.fromEntries(entries) as OptionValues<Schema>;
}

function fileName(path: string): string {
  return path.replace(/^.*[/\\](?=[^/\\])/s, '');
}

/** The options that decide the result. Files go by their names, so that the report is the same wherever they lie. */
export function recordedOptions<Schema extends OptionSchema>(
  schema: Schema,
  values: OptionValues<Schema>,
): Record<string, Value> {
  const entries = Object.entries<Value | undefined>(values);
  return Object.fromEntries(
    entries.flatMap(([name, value]): [string, Value][] => {
      const { type, delivery } = schema[name];
      if (value === undefined || delivery) return [];
      if (typeof value === 'object') return [[name, type === 'paths' ? value.map(fileName) : value]];
      return [[name, type === 'path' ? fileName(String(value)) : value]];
    }),
  );
}
