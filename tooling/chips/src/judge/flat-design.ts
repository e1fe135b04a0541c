// Reads design.v, which is flat and has one statement a line. In what it returns, a net is one bit, and is written
// `\name~ `: an escaped name that can clash with no port's.
import { cellNamed, type ChipCell } from '../chips/cells.js';
import type { Direction } from '../chips/sketch.js';

export interface Port {
  readonly name: string;
  readonly direction: Direction;
  /** Such as `[1:0] `, or empty. */
  readonly range: string;
  /** From left to right, each as `s[1]`. */
  readonly bits: readonly string[];
}

export interface CellInstance {
  readonly kind: 'cell';
  readonly cell: ChipCell;
  readonly name: string;
  readonly pins: ReadonlyMap<string, string>;
  /** As it stands in the file. */
  readonly line: string;
}

export interface Register {
  readonly kind: 'flip-flop' | 'latch';
  readonly output: string;
  /** The controls are active high. */
  readonly clock: string;
  readonly clear: string;
  readonly preset: string;
  readonly next: string;
}

export type Element =
  | CellInstance
  | Register
  | { readonly kind: 'primitive'; readonly type: string; readonly output: string; readonly inputs: readonly string[] }
  /** A `wire` with a value is a part of a register's controls, and a plain copy is only a name: neither takes time. */
  | { readonly kind: 'assignment'; readonly output: string; readonly value: string; readonly isInstant: boolean };

export interface FlatDesign {
  readonly name: string;
  /** The text of the top module. */
  readonly text: string;
  readonly ports: readonly Port[];
  readonly elements: readonly Element[];
}

const NAME = String.raw`(?:\\\S+ |[A-Za-z_][\w$]*)`;
const TOKEN = new RegExp(String.raw`\d+'[bh]\w+|${NAME}(?:\[\d+\])?`, 'g');
const bare = (name: string): string => name.replace(/^\\| /g, '');

export const wire = (name: string): string => `\\${name}~ `;
/** The names of the nets in an expression. */
export const netsIn = (expression: string): string[] =>
  Array.from(expression.matchAll(/\\(\S+)~ /g), ([, name]) => name);
const rewire = (expression: string): string =>
  expression.replace(TOKEN, (token) => (/^\d/.test(token) ? token : wire(bare(token))));

export function modulesOf(text: string): Map<string, string> {
  const modules = text.matchAll(new RegExp(String.raw`\bmodule\s+(${NAME})[^]*?\bendmodule`, 'g'));
  return new Map(Array.from(modules, ([module, name]) => [bare(name), module]));
}

function readPort(line: string): Port | undefined {
  const match = /^(input|output|inout) (\[(\d+):(\d+)\] )?(\w+);$/.exec(line);
  if (!match) return undefined;
  const [, direction, range = '', left, right, name] = match as (string | undefined)[] as string[];
  const span = Number(right) - Number(left);
  const bits = range
    ? Array.from({ length: Math.abs(span) + 1 }, (_, at) => `${name}[${Number(left) + at * Math.sign(span)}]`)
    : [name];
  return { name, direction: direction as Direction, range, bits };
}

function readRegister(events: string, body: string): Register | undefined {
  const arms = body.split(' else ').map((arm) => /^(?:if \((.+?)\) )?(.+?) <= (.+);$/.exec(arm));
  const last = arms.pop();
  if (!last) return undefined;
  const control = (level: string): string => rewire(arms.find((arm) => arm?.[3] === level)?.[1] ?? "1'b0");
  const edge = /^\((pos|neg)edge (.+?)(?: or |\)$)/.exec(events);
  const clock = rewire(edge ? `${edge[1] === 'neg' ? '!' : ''}${edge[2]}` : last[1]);
  const [clear, preset] = [control("1'b0"), control("1'b1")];
  return { kind: edge ? 'flip-flop' : 'latch', output: bare(last[2]), clock, clear, preset, next: rewire(last[3]) };
}

function readElement(line: string): Element | undefined {
  const process = /^always @(\*|\(.+?\)) (.+)$/.exec(line);
  if (process) return readRegister(process[1], process[2]);
  const assignment = /^(assign|wire) (.+?) = (.+);$/.exec(line);
  if (assignment) {
    const value = rewire(assignment[3]);
    const isInstant = assignment[1] === 'wire' || /^(\\\S+ |1'b.)$/.test(value);
    return { kind: 'assignment', output: bare(assignment[2]), value, isInstant };
  }
  const primitive = new RegExp(String.raw`^(n?and|n?or|xn?or|not|buf|(?:buf|not)if[01]) (?:${NAME} )?\((.+)\);$`).exec(
    line,
  );
  if (primitive) {
    const [output, ...inputs] = primitive[2].split(', ');
    return { kind: 'primitive', type: primitive[1], output: bare(output), inputs: inputs.map(rewire) };
  }
  const instance = new RegExp(String.raw`^(${NAME}) (${NAME}) \((.*)\);$`).exec(line);
  if (!instance) return undefined;
  const pins = new Map(Array.from(instance[3].matchAll(/\.(\w+)\(([^()]+)\)/g), ([, pin, net]) => [pin, rewire(net)]));
  return { kind: 'cell', cell: cellNamed(bare(instance[1])), name: bare(instance[2]), pins, line };
}

/** Throws on a statement that it does not know, since leaving one out would judge another design. */
export function readFlatDesign(file: string): FlatDesign {
  const top = [...modulesOf(file)].at(-1);
  if (!top) throw new Error('there is no module');
  const [name, text] = top;
  const [ports, elements]: [Port[], Element[]] = [[], []];
  for (const line of text
    .slice(text.indexOf(';') + 1, -'endmodule'.length)
    .split('\n')
    .map((each) => each.trim())) {
    if (/^($|\/\/|(wire|reg) [^=]+$)/.test(line)) continue;
    const statement = readPort(line) ?? readElement(line);
    if (!statement) throw new Error(`cannot read "${line}"`);
    if ('kind' in statement) elements.push(statement);
    else ports.push(statement);
  }
  return { name, text, ports, elements };
}

export const bitsOf = ({ ports }: FlatDesign, ...directions: Direction[]): string[] =>
  ports.filter(({ direction }) => directions.includes(direction)).flatMap(({ bits }) => bits);
