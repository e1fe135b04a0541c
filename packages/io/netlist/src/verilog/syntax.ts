import type { CellParameter } from '@core/design';
import type { InputError } from '@core/diagnostics';
import type { NotStructural } from './sources.js';

export type Range = readonly [number, number];
export type Direction = 'input' | 'output' | 'inout';

/** An expression. Here and below, `at` is a position in the `Sources`. */
export type Node = { readonly at: number } & (
  | { readonly kind: 'name'; readonly name: string }
  | { readonly kind: 'select'; readonly name: string; readonly range: Range }
  /** The digits 0, 1, x and z, the lowest first. */
  | { readonly kind: 'number'; readonly digits: string; readonly sized: boolean; readonly signed: boolean }
  | { readonly kind: 'concatenation'; readonly times: number; readonly operands: readonly Node[] }
  /** One operand makes an operator unary, and a chain such as `a & b & c` is one node. The conditional is `?`. */
  | {
      readonly kind: 'operator';
      readonly operator: string;
      readonly operands: readonly Node[];
      /** For `[]`, which picks a bit of its first operand by its second: the indices of a parameter. */
      readonly range?: Range;
    }
);

export interface Declaration {
  readonly at: number;
  direction?: Direction;
  type?: string;
  range?: Range;
  signed: boolean;
  /** What a `pg_type` attribute says: the level of a supply, or that the port is a signal. */
  readonly supply?: 0 | 1 | 'none';
  /** The position of the generate block that it is in. */
  readonly block?: number;
}

/** A drive strength other than a gate's own. */
export interface Drive {
  readonly weak: boolean;
  /** The level that is driven, if the other floats. */
  readonly only?: 0 | 1;
}

export interface Assignment {
  readonly drive?: Drive;
  readonly target: Node;
  readonly value: Node;
}

/** The value that an instance gives a parameter. */
export interface Setting {
  readonly name?: string;
  /** As Verilog text. There is none if it is not a constant. */
  readonly value?: string;
  /** Whether it depends on a parameter of the model around it. */
  readonly isOpen?: boolean;
}

export interface Instantiation {
  readonly at: number;
  readonly type: string;
  readonly primitive: boolean;
  readonly drive?: Drive;
  readonly name?: string;
  readonly array?: Range;
  readonly settings?: readonly Setting[];
  /** None if the connections are by position. */
  readonly pins?: readonly string[];
  readonly values: readonly (Node | undefined)[];
}

/** One arm of an `if` … `else if` … `else`. */
export interface Branch {
  readonly condition?: Node;
  readonly assignments: readonly Assignment[];
}

export interface Process {
  readonly at: number;
  /** A block with no event control at all is how SIS writes flip-flops on an implicit clock. */
  readonly trigger: 'edge' | 'level' | 'none';
  readonly edges: readonly { readonly rising: boolean; readonly signal: Node }[];
  readonly branches: readonly Branch[];
}

/** What a module of a library has. Its parameters are replaced by their values, where a design's need synthesis. */
interface ModelParameters {
  /** Those that an instance may set, in their order. */
  readonly settable: readonly string[];
  /** Whether the module's own ports or logic depend on them. */
  readonly isOpen: boolean;
  /** The module as it is with other values. */
  withValues(values: readonly CellParameter[]): Module;
}

export interface Module {
  readonly at: number;
  readonly name: string;
  /** Marked as a cell by `celldefine. */
  readonly isCell: boolean;
  readonly isBlackBox: boolean;
  /** A port has a value if it is not simply the net of its name. */
  readonly ports: { readonly at: number; readonly name: string; readonly value?: Node }[];
  readonly declarations: Map<string, Declaration>;
  readonly parameters: Set<string>;
  readonly assignments: Assignment[];
  readonly instances: Instantiation[];
  readonly processes: Process[];
  /** Registers that are given a value at power-up. */
  readonly initialized: Node[];
  /** The modules that it instantiates or, where it could not be parsed, may instantiate. */
  readonly uses: Set<string>;
  /** The rows of a user-defined primitive, without white space. */
  table?: string[];
  /** Why the body is incomplete, and whether the ports are too. */
  problem?: InputError | NotStructural;
  portsUnknown?: boolean;
  model?: ModelParameters;
}

/** Whether a module gives only its ports. */
export function isStub(module: Module): boolean {
  const { problem, table, assignments, instances, processes, initialized, declarations } = module;
  if (module.isBlackBox) return true;
  if (problem ?? table) return false;
  if (assignments.length + instances.length + processes.length + initialized.length > 0) return false;
  return ![...declarations.values()].some(
    ({ direction, type }) =>
      (direction === 'output' && type?.startsWith('supply')) || (direction && /^tri[01]$/.test(type ?? '')),
  );
}

export const widthOf = (range: Range | undefined): number => (range ? Math.abs(range[0] - range[1]) + 1 : 1);

/** How far from the lowest bit of a vector an index is. */
export const placeOf = ([left, right]: Range, index: number): number => (left >= right ? index - right : right - index);

/** The names of the bits of a signal, from left to right. */
export function bitNames(name: string, range: Range | undefined): string[] {
  if (!range) return [name];
  const step = range[0] > range[1] ? -1 : 1;
  return Array.from({ length: widthOf(range) }, (_, index) => `${name}[${range[0] + step * index}]`);
}

export function namesIn(node: Node): string[] {
  if (node.kind === 'number') return [];
  return 'name' in node ? [node.name] : node.operands.flatMap(namesIn);
}
