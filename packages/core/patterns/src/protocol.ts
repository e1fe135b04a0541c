import type { ScanCodec } from './codec.js';
import type { JtagPort } from './jtag.js';
import type { SelfTest } from './self-test.js';

export interface ScanCell {
  /** A name of the test set's `scan` list. */
  readonly name: string;
  /** Whether it holds the inverse of what was shifted in. */
  readonly inverted: boolean;
}

export interface ScanChain {
  /** The ports at its two ends. */
  readonly input: string;
  readonly output: string;
  /** From the input to the output. */
  readonly cells: readonly ScanCell[];
  /** Whether what comes out is the inverse of what went in. */
  readonly inverted: boolean;
}

/**
 * How a tester applies tests. In every tester cycle it sets the inputs, compares the outputs, and then pulses clocks:
 * a clock is low between pulses, and a 1 in a test pulses it once.
 */
export interface TestProtocol {
  /** Set if the chip applies the tests itself. A tester then applies this in their place. */
  readonly selfTest?: SelfTest;
  /** The inputs that are clocks. */
  readonly clocks: readonly string[];
  /** A clock port that the tests do not list, and that pulses in every cycle. */
  readonly implicitClock?: string;
  /** None if the tests scan nothing, or if the design has no chains to scan with. */
  readonly chains: readonly ScanChain[];
  /** The inputs that must be held while the chains shift; 1 pulses a clock. The other inputs do not matter. */
  readonly shift: ReadonlyMap<string, 0 | 1>;
  /** Set if the chain is a register of this port. */
  readonly jtag?: JtagPort;
  /** Set if the chains can also be loaded and unloaded through this. Behind a port, it serves the design's part of the chain. */
  readonly codec?: ScanCodec;
}

/** Through scan chains, through the pins alone, through an IEEE 1149.1 port, or through a scan that the design lacks. */
export type AccessKind = 'chains' | 'pins' | 'jtag' | 'ideal';
