import { InputError, quote } from '@core/diagnostics';
import { parseJson, plainText } from '@core/diagnostics/internal';
import type { AccessKind, ScanChain, TestProtocol } from '@core/patterns';
import type { CycleTiming, RatedTiming, Timing } from './periods.js';

/** The content of `protocol.json`: how the tests of a run are applied. Pins are named as in the tests. */
export interface RunProtocol extends TestProtocol {
  /** The name of the design. */
  readonly design: string;
  readonly access: AccessKind;
  /** The inputs that are held throughout, and the supplies. */
  readonly testMode: ReadonlyMap<string, 0 | 1>;
  readonly supplies: ReadonlyMap<string, 0 | 1>;
  /** The inputs that make the chains shift, at these values. */
  readonly scanEnables: ReadonlyMap<string, 0 | 1>;
  readonly timing: Timing;
  /** Whether `design.v` has cells that are not built in, and so needs `cells.v` to be read. */
  readonly needsCells: boolean;
}

const FORMAT = 1;
const ACCESS_KINDS: readonly AccessKind[] = ['chains', 'pins', 'jtag', 'ideal'];
const REMEDY = 'Restore the file from its run, or remove it and give the options of that run.';

/** The text of `protocol.json`. */
export function writeProtocol(protocol: RunProtocol): string {
  const { design, access, testMode, supplies, clocks, implicitClock, scanEnables, shift, chains, timing, needsCells } =
    protocol;
  const pins = Object.fromEntries;
  const content = {
    format: FORMAT,
    design,
    access,
    testMode: pins(testMode),
    supplies: pins(supplies),
    clocks,
    implicitClock,
    timing: { ...timing, clocks: timing.clocks && Object.fromEntries(timing.clocks) },
    needsCells,
    scanEnables: pins(scanEnables),
    shift: pins(shift),
    chains,
  };
  // One line for each scan cell. No string holds a line end, so this cannot match inside a name.
  const text = JSON.stringify(content, null, 2).replace(/\{\n +("name": .*,)\n +("inverted": \w+)\n +\}/g, '{ $1 $2 }');
  return `${text}\n`;
}

/** A value of the file, with the path by which an error names it. */
class Field {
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

function readCycle(cycle: Field): CycleTiming {
  const [strobe, rise, fall, period] = ['strobe', 'rise', 'fall', 'period'].map((key) => cycle.get(key).time());
  return { strobe, rise, fall, period };
}

function readTiming(timing: Field): Timing {
  const [launch, fast, clocks] = ['launch', 'fast', 'clocks'].map((key) => timing.get(key).optional());
  const readRated = (rated: Field): RatedTiming => ({
    launch: readCycle(rated.get('launch')),
    fast: readCycle(rated.get('fast')),
  });
  return {
    slow: readCycle(timing.get('slow')),
    ...(launch && { launch: readCycle(launch) }),
    fast: fast && readCycle(fast),
    ...(clocks && { clocks: clocks.map(readRated) }),
  };
}

function readChain(chain: Field): ScanChain {
  const isInverted = (field: Field): boolean => field.get('inverted').oneOf([false, true]);
  return {
    input: chain.get('input').name(),
    output: chain.get('output').name(),
    cells: chain
      .get('cells')
      .list()
      .map((cell) => ({ name: cell.get('name').name(), inverted: isInverted(cell) })),
    inverted: isInverted(chain),
  };
}

/** Reads a `protocol.json`, and ignores the fields that it does not know. Throws an `InputError` that names a bad one. */
export function readProtocol(text: string, file: string): RunProtocol {
  const root = new Field(parseJson(plainText(text), file, REMEDY), '', file);
  root.get('format').oneOf([FORMAT]);
  return {
    design: root.get('design').name(),
    access: root.get('access').oneOf(ACCESS_KINDS),
    testMode: root.get('testMode').pins(),
    supplies: root.get('supplies').pins(),
    clocks: root
      .get('clocks')
      .list()
      .map((clock) => clock.name()),
    implicitClock: root.get('implicitClock').optional()?.name(),
    timing: readTiming(root.get('timing')),
    needsCells: root.get('needsCells').oneOf([false, true]),
    scanEnables: root.get('scanEnables').pins(),
    shift: root.get('shift').pins(),
    chains: root.get('chains').list().map(readChain),
  };
}
