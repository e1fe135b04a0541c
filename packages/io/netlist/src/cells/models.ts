import { logic, pinsOf, type Cell, type CellOutput, type Expression, type Storage } from '@core/design';
import { parseFunction } from '../liberty/function.js';
import { clockGate, type ClockGate } from './clock-gate.js';
import { namedSupplies } from './supplies.js';

/** What the drive strengths of one family of cells share. */
export type Model = Omit<Cell, 'name' | 'origin'>;
export type Family = readonly [name: string, model: Model];

/** A built-in library, as the rule by which it names its cells. */
export interface NamingScheme {
  /** Matches a cell's name. The groups are `family`, and the `prefix` and `suffix` that tell variants of the library apart. */
  readonly pattern: RegExp;
  readonly families: () => readonly Family[];
  readonly supplies?: Cell['supplies'];
  /** The cells that test logic may be built from, without prefix and suffix. */
  readonly offered: string;
}

export const words = (text: string): string[] => text.trim().split(/\s+/);

/** A function in Liberty's notation, where `IQ` is the state. */
function parse(text: string): Expression {
  return parseFunction(
    text,
    (name) => (name === 'IQ' ? logic.state : logic.pin(name)),
    (problem) => {
      throw new Error(`the built-in function ${text} ${problem}`);
    },
  );
}

function model(outputs: readonly CellOutput[], storage?: Storage): Model {
  const stored = storage ? [storage.clock, storage.next, storage.clear, storage.preset] : [];
  const expressions = [...stored, ...outputs.flatMap(({ value, enable }) => [value, enable])];
  const inputs = [...new Set(expressions.flatMap((expression) => (expression ? pinsOf(expression) : [])))].sort();
  return { inputs, outputs, ...(storage && { storage }) };
}

/** Each output's function. `A if EN` is a three-state output. */
type Outputs = Readonly<Record<string, string>>;

function parseOutputs(outputs: Outputs): CellOutput[] {
  return Object.entries(outputs).map(([name, text]) => {
    const [value, ...enable] = text.split(' if ').map(parse);
    return { name, value, ...(enable.length > 0 && { enable: enable[0] }) };
  });
}

/** Several families, named in one string, with the same model. */
export const alike = (names: string, shared: Model): Family[] => words(names).map((name) => [name, shared]);

export const gate = (outputs: Outputs): Model => model(parseOutputs(outputs));

/** A filler, tap, diode or the like, which drives nothing. */
export const physical = (...inputs: string[]): Model => ({
  inputs,
  outputs: [],
  ...(inputs.length > 0 && { inert: true }),
});

/** It holds the last value of a three-state bus. */
export const keeper = (name: string): Model => model([{ name, value: logic.pin(name), weak: true }]);

export const VDD_AND_VSS = namedSupplies(['VDD', 'VSS']);

export const mux = (select: string, low: string, high: string): string =>
  `(!(${select})&(${low}) | (${select})&(${high}))`;

/** `kind` is AND, NAND, OR, NOR, XOR or XNOR, in either case. */
export function simple(kind: string, inputs: readonly string[]): string {
  const operator = /^x/i.test(kind) ? '^' : /and/i.test(kind) ? '&' : '|';
  return `${/^x?n/i.test(kind) ? '!' : ''}(${inputs.join(operator)})`;
}

/** `kind` is AO, AOI, OA or OAI, and each digit of `shape` is the size of a group of inputs. */
export function andOr(
  kind: string,
  shape: string,
  pin: (group: number, index: number, size: number) => string,
): string {
  const [inner, outer] = /^a/i.test(kind) ? ['&', '|'] : ['|', '&'];
  const groups = Array.from(shape, Number).map((size, group) =>
    Array.from({ length: size }, (_, index) => pin(group, index, size)).join(inner),
  );
  return `${/i$/i.test(kind) ? '!' : ''}((${groups.join(`)${outer}(`)}))`;
}

export const majority = (a: string, b: string, c: string): string => `(${a}&${b} | ${a}&${c} | ${b}&${c})`;

export interface Register {
  readonly clock: string;
  /** Default `D`. */
  readonly next?: string;
  readonly clear?: string | false;
  readonly preset?: string | false;
  /** Adds a scan multiplexer ahead of `next`. */
  readonly scan?: Cell['scan'] | false;
}

export const Q: Outputs = { Q: 'IQ' };
const Q_AND_QN: Outputs = { Q: 'IQ', QN: '!IQ' };
export const SCAN_PINS = { input: 'SI', enable: 'SE' };

function register(
  kind: Storage['kind'],
  { clock, next = 'D', clear, preset, scan }: Register,
  outputs: Outputs,
): Model {
  const storage: Storage = {
    kind,
    clock: parse(clock),
    next: parse(scan ? mux(scan.enable, next, scan.input) : next),
    ...(clear && { clear: parse(clear) }),
    ...(preset && { preset: parse(preset) }),
  };
  return { ...model(parseOutputs(outputs), storage), ...(scan && { scan }) };
}

export const flipFlop = (pins: Register, outputs = Q_AND_QN): Model => register('flip-flop', pins, outputs);
export const latch = (pins: Register, outputs = Q_AND_QN): Model => register('latch', pins, outputs);

export function gatedClock(output: string, pins: ClockGate): Model {
  const { storage, value } = clockGate(pins);
  return model([{ name: output, value }], storage);
}

/** A family for each name, from the parts that `pattern` finds in it. */
export function each(names: string, pattern: RegExp, make: (...parts: string[]) => Model): Family[] {
  return words(names).map((name) => {
    const parts = pattern.exec(name);
    if (!parts) throw new Error(`the built-in family ${name} breaks its naming rule`);
    return [name, make(...parts.slice(1))];
  });
}

/** The names `A1`, `A2`… */
export function numbered(stem: string, count: string): string[] {
  return Array.from({ length: Number(count) }, (_, index) => `${stem}${index + 1}`);
}

export const GATES = 'AND2 AND3 AND4 NAND2 NAND3 NAND4 OR2 OR3 OR4 NOR2 NOR3 NOR4 XOR2 XNOR2';
export const KIND_AND_SIZE = /^(\D+)(\d+)$/;
