import type { SourceLocation } from '@core/diagnostics';
import type { Expression } from './expression.js';

/** An output pin of a cell, and its function. */
export interface CellOutput {
  readonly name: string;
  /** `unknown` for the output of a black box or a memory. */
  readonly value: Expression;
  /** A three-state output drives its net only while this is 1. An open drain is one whose value is 0. */
  readonly enable?: Expression;
  /** It yields to every other driver of its net: a pull-up or a pull-down, or a keeper, whose value is its own pin. */
  readonly weak?: boolean;
}

/** One stored bit. A clock gate is a latch that is open while the clock is idle, and an output that ANDs the two. */
export interface Storage {
  readonly kind: 'flip-flop' | 'latch';
  /** A flip-flop takes `next` when this rises, and a latch follows `next` while this is 1. */
  readonly clock: Expression;
  /** Enables, synchronous resets and scan multiplexers are part of this, so it may read the state. */
  readonly next: Expression;
  /** Asynchronous, and active at 1. While both are active the state is unknown. */
  readonly clear?: Expression;
  readonly preset?: Expression;
}

/** A power or ground pin. */
export interface SupplyPin {
  readonly name: string;
  readonly level: 0 | 1;
}

/** The value that an instance gives a parameter, as Verilog text such as `4'h6`. One without a name is given by position. */
export interface CellParameter {
  readonly name?: string;
  readonly value: string;
}

/**
 * What a kind of cell does. A bit of a bus pin is a pin of its own, such as `A[3]`. A bidirectional pin, such as a pad's,
 * is both an input and a three-state output of the same name, and an instance has the same net on both.
 */
export interface Cell {
  readonly name: string;
  /**
   * - `library`: from a library, built in or given; written by name.
   * - `module`: a module of the design's own files that is one cell; written by name, with a definition.
   * - `generic`: a primitive, an operator or an internal cell of Yosys; written as plain Verilog.
   * - `wiring`: an alias or a constant, which has no area and no pin faults.
   */
  readonly origin: 'library' | 'module' | 'generic' | 'wiring';
  readonly inputs: readonly string[];
  readonly outputs: readonly CellOutput[];
  readonly storage?: Storage;
  /**
   * A multi-bit flip-flop or latch has no `storage`, but a one-bit cell for each of its bits. Those use its pin names, and
   * share its clock and control pins.
   */
  readonly slices?: readonly Cell[];
  /**
   * Every slice has this: those of its pins that another slice has too. One that the whole cell lacks is a line inside
   * it, such as that of a built-in scan chain.
   */
  readonly sharedPins?: readonly string[];
  /** They are neither inputs nor outputs, and have no faults. */
  readonly supplies?: readonly SupplyPin[];
  /** It does nothing with its inputs, which have no faults: an antenna diode. */
  readonly inert?: boolean;
  /** Neither a library nor the design's files say what it does, so a netlist that uses it must declare its ports. */
  readonly blackBox?: boolean;
  /** The scan pins of a scan flip-flop. Its `next` says what they do. */
  readonly scan?: { readonly input: string; readonly enable: string };
  /** The ports in the order of a Verilog header, if one is known. Only such a cell can be connected by position. */
  readonly portOrder?: readonly string[];
  /** What its instances set. Cells of one name may differ in these, and then in their pins and functions too. */
  readonly parameters?: readonly CellParameter[];
  /** In the library's unit. */
  readonly area?: number;
  /** Not for ordinary logic, so never added to a design: a pad, a level shifter, a cell marked `dont_use`. */
  readonly special?: boolean;
}

/** How a design uses a kind of cell. */
export interface CellUse {
  readonly name: string;
  /** The pins that are connected by name. */
  readonly pins: readonly string[];
  readonly byPosition?: boolean;
  readonly parameters?: readonly CellParameter[];
}

/** Why a library's model is no cell. */
export interface LeftOutModel {
  /** A clause. */
  readonly reason: string;
  readonly location: SourceLocation;
  /** An imperative with no full stop, if there is one for this reason. */
  readonly remedy?: string;
}

/** The cells that a design may use. */
export interface Library {
  /** Libraries share names such as `AND2X1`, so the names of the connected `pins`, if known, choose among them. */
  find(name: string, pins?: readonly string[]): Cell | undefined;
  /** The cells that may be added next to a given one: those of its own library. */
  siblings(cell: Cell): readonly Cell[];
  /** @internal Whether a cell comes from the user's files, and is not built in. */
  isGiven?(cell: Cell): boolean;
  /**
   * @internal As `find`, but also for a model that depends on its parameters, which `find` never gives. With both
   * results, a built-in cell stands in for a model that was left out.
   */
  resolve?(use: CellUse): { readonly cell?: Cell; readonly leftOut?: LeftOutModel };
}

const FEW_PINS = 32;
const pinIndices = new WeakMap<Cell, ReadonlyMap<string, number>>();

/** The position of a pin among a cell's inputs, or −1. */
export function pinIndex(cell: Cell, pin: string): number {
  if (cell.inputs.length <= FEW_PINS) return cell.inputs.indexOf(pin);
  const indices = pinIndices.get(cell) ?? new Map(cell.inputs.map((name, index) => [name, index]));
  pinIndices.set(cell, indices);
  return indices.get(pin) ?? -1;
}
