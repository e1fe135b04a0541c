import type { SourceLocation } from '@core/diagnostics';
import type { Netlist } from '@core/netlist';
import type { JtagPort, ScanCodec } from '@core/patterns';
import type { Cell } from './cell.js';
import type { LowerOptions } from './lower/lower.js';

/** The net of a pin that is not connected. */
export const OPEN = -1;

/** Why Tauforge added a port or an instance: for test, or as a controller's synchronous reset. */
export type Addition = 'dft' | 'reset';

/** A scalar or a vector of nets. The bit of `data` at index 3 is the net `data[3]`. */
export interface Signal {
  readonly name: string;
  /** The indices as declared, left then right. A scalar has none. */
  readonly range?: readonly [number, number];
  /** From left to right. */
  readonly nets: readonly number[];
}

export interface Port extends Signal {
  readonly direction: 'input' | 'output' | 'inout';
  readonly added?: Addition;
}

export interface Instance {
  /** Levels of hierarchy are joined by `/`. A generic flip-flop has the name of the net that it drives. */
  readonly name: string;
  readonly cell: Cell;
  /** A net or `OPEN` for each of the cell's inputs, and for each of its outputs. */
  readonly inputs: readonly number[];
  readonly outputs: readonly number[];
  /** The nets on those of the cell's supply pins that the source connects, by pin. */
  readonly supplies?: ReadonlyMap<string, number>;
  /** Set if it is one of the `slices` of a multi-bit cell: the instance that it is a bit of. */
  readonly bank?: { readonly name: string; readonly cell: Cell };
  /** The path of the module instance that it comes from, where synthesis has left that out of its name. */
  readonly module?: string;
  readonly added?: Addition;
  readonly location?: SourceLocation;
}

/** Scan chains as whoever made them states them. Tracing verifies them, and finds where they invert. */
export interface DeclaredScan {
  /** The inputs that make the chains shift, at these values. */
  readonly enables: ReadonlyMap<string, 0 | 1>;
  /** The cells run from the input to the output. Each is named by its instance, or as in the tests. */
  readonly chains: readonly { readonly input: string; readonly output: string; readonly cells: readonly string[] }[];
  /** How many flip-flops have a second one in front of them, for enhanced scan. */
  readonly enhanced?: number;
  /** Set if the enable is a pin of the design's own, which acts so only in test mode. */
  readonly isQualified?: boolean;
  /**
   * The input that clocks the chains while the design's own clocks rest. Where the source's clock was implicit, its
   * port is `implied`: the tests do not list it, and it pulses in every cycle in which the scan clock does not.
   */
  readonly clock?: { readonly pin: string; readonly implied?: string };
  /** Set if the one chain is a register of this port, which then also makes the clocks and the test mode. */
  readonly jtag?: JtagPort;
  /** Set if the chains are the bypass of this. */
  readonly codec?: ScanCodec;
}

/** @internal What later steps must know of a design's repairs. */
export interface Repaired {
  /** The nets on which a multiplexer brings in a test clock. Each may lag behind its pin by another time. */
  readonly clocks: readonly number[];
  /** The names of the macros, buses and latches whose unknown values the test mode shuts off. */
  readonly names: ReadonlySet<string>;
  /** Whether it leaves no combinational loop closed. */
  readonly opensLoops: boolean;
}

/** A flat netlist of cells, in the user's names. No net belongs to two ports: an alias is a `WIRE` instance. */
export interface Design {
  readonly name: string;
  /** The name of each net. No two are equal. */
  readonly nets: readonly string[];
  readonly ports: readonly Port[];
  /** The vectors that are not ports. */
  readonly buses: readonly Signal[];
  readonly instances: readonly Instance[];
  /**
   * Set if the source has no clock, as in bench and AIGER. The flip-flops' clock pins are then open, and they take their
   * inputs in every cycle. Files that need a clock port give it this name, which no net has.
   */
  readonly implicitClock?: string;
  /** The mode for which its test logic was inserted. `lowerDesign` uses it unless it is given another. */
  readonly testMode?: LowerOptions;
  readonly scan?: DeclaredScan;
  /** @internal Reading has flattened or synthesized it, so its source has other names inside. */
  readonly hasOwnNames?: boolean;
  /** @internal Its ports match in any letter case, as those of VHDL do. */
  readonly ignoresCase?: boolean;
  /** The input that turns its repairs and its shared pins on, at 1. */
  readonly testModePin?: string;
  /** @internal */
  readonly repaired?: Repaired;
}

/** A synthesis tool, set up with a design's library, for the methods that make logic of their own. */
export interface Synthesis {
  /** The same function in fewer primitive gates. */
  readonly optimize: (netlist: Netlist) => Promise<Netlist>;
  /** The optimized function in the library's cells, or in generic ones if no library was given. */
  readonly realize: (netlist: Netlist) => Promise<Design>;
}
