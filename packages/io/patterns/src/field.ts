import { InputError, quote } from '@core/diagnostics';

export const REMEDY = 'Restore the file from its run, or remove it and give the options of that run.';

/** A value of a `protocol.json`, with the path by which an error names it. */
export class Field {
  readonly #value: unknown;
  readonly #path: string;
  readonly #file: string;

  constructor(value: unknown, path: string, file: string) {
    this.#value = value;
    this.#path = path;
    this.#file = file;
  }

  get(key: string): Field {
    const members = this.#members();
    return new Field(
      Object.hasOwn(members, key) ? members[key] : undefined,
      this.#path ? `${this.#path}.${key}` : key,
      this.#file,
    );
  }

  optional(): this | undefined {
    return this.#value === undefined ? undefined : this;
  }

  list(): Field[] {
    if (!Array.isArray(this.#value)) return this.#refuse('a list');
    return this.#value.map((item, index) => new Field(item, `${this.#path}[${index}]`, this.#file));
  }

  name(): string {
    return typeof this.#value === 'string' ? this.#value : this.#refuse('a name');
  }

  time(): number {
    const value = this.#value;
    return typeof value === 'number' && value > 0 && value < Infinity ? value : this.#refuse('a time above 0');
  }

  /** A whole number from `least` up to `most`. */
  count(most: number, least = 0): number {
    const value = this.#value;
    const fits = typeof value === 'number' && Number.isInteger(value) && value >= least && value <= most;
    return fits ? value : this.#refuse(`a whole number from ${least} to ${most}`);
  }

  bits(): string {
    return /^[01]{2,64}$/.test(this.name()) ? this.name() : this.#refuse('a binary word');
  }

  /** So many of `0`, `1` and `X`. */
  levels(count: number): string {
    const fits = this.name().length === count && /^[01X]*$/.test(this.name());
    return fits ? this.name() : this.#refuse(`${count} values of 0, 1 or X`);
  }

  oneOf<Value extends string | number | boolean>(values: readonly Value[]): Value {
    return values.find((value) => value === this.#value) ?? this.#refuse(values.join(' or '));
  }

  pins(): Map<string, 0 | 1> {
    return this.map((pin) => pin.oneOf([0, 1] as const));
  }

  map<Value>(read: (member: Field) => Value): Map<string, Value> {
    return new Map(Object.keys(this.#members()).map((key) => [key, read(this.get(key))]));
  }

  #members(): Readonly<Record<string, unknown>> {
    const value = this.#value;
    return typeof value === 'object' && value && !Array.isArray(value)
      ? (value as Record<string, unknown>)
      : this.#refuse('an object');
  }

  #refuse(wanted: string): never {
    const message = `${this.#path ? quote(this.#path) : 'the content'} is not ${wanted}`;
    throw new InputError({ code: 'syntax', message, remedy: REMEDY, location: { file: this.#file } });
  }
}
