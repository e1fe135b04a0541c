import type { Design } from '@core/design';
import type { SourceLocation } from '@core/diagnostics';

/** What stands in place of a net for a constant bit. A bit that nothing uses or drives is `OPEN`. */
export const [LOW, HIGH] = [-2, -3];

/** Nets with their values, all of which must hold. */
export type Condition = readonly (readonly [net: number, value: 0 | 1])[];

export interface RtlInput {
  /**
   * `A` and `B` of an operator; `0`, `1`… and `select` of a multiplexer; `data`, `enable` and `reset` of a register; a
   * port's own name.
   */
  readonly name: string;
  /** A `reset` waits for the clock, and a `clear` does not. Either may set a register to any constant. */
  readonly role: 'data' | 'select' | 'enable' | 'reset' | 'clear' | 'clock';
  /** The design's nets, the least significant first. */
  readonly nets: readonly number[];
  /** When a multiplexer selects this input, or a register loads it. Empty if nothing can shut it off. */
  readonly when: Condition;
  /**
   * For each bit, the gates that read it: an index into the design's instances, and one into that instance's inputs.
   * @internal
   */
  readonly pins: readonly (readonly (readonly [instance: number, pin: number])[])[];
}

export interface RtlOutput {
  /** The user's name of the signal, or a description of it. */
  readonly name: string;
  readonly nets: readonly number[];
  /** The inputs, by index, from which gates lead here within a cycle. */
  readonly from: readonly number[];
}

interface Module {
  /** No two modules have the same. */
  readonly name: string;
  readonly inputs: readonly RtlInput[];
  readonly outputs: readonly RtlOutput[];
  /** Its gates, as indices into the design's instances. */
  readonly instances: readonly number[];
  readonly location?: SourceLocation;
}

export interface RtlRegister extends Module {
  readonly kind: 'register';
  /** When it keeps its value. A register without hold has none. */
  readonly holds?: Condition;
  /** It belongs to the controller, and has one output for each bit. */
  readonly isState: boolean;
  readonly edge: 'rising' | 'falling';
  /** Those of its flip-flops, as indices into the design's instances, to which the source gives a value at power-up. */
  readonly initial?: readonly (readonly [instance: number, value: 0 | 1])[];
}

export interface RtlOperator extends Module {
  readonly kind: 'operator';
  /** As Yosys calls it: `add`, `sub`, `mul`, `and`, `eq`, `lt`, `shl` and so on. */
  readonly operation: string;
}

/**
 * - `input` and `output` are the design's ports.
 * - `controller` is the logic that makes the control signals and the next state, with a port for each single net.
 * - `opaque` is what the model says nothing about: a latch, a three-state driver, a library cell or a black box.
 */
interface RtlPlain extends Module {
  readonly kind: 'input' | 'output' | 'multiplexer' | 'controller' | 'opaque';
}

export type RtlModule = RtlRegister | RtlOperator | RtlPlain;

/** A design as word-level modules, over gates that were synthesized module by module. */
export interface Rtl {
  readonly design: Design;
  readonly modules: readonly RtlModule[];
}
