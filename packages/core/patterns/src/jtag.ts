import type { Test } from './test-set.js';

export interface JtagPins {
  readonly tck: string;
  readonly tms: string;
  readonly tdi: string;
  readonly tdo: string;
  /** It resets the port at 0. */
  readonly trst: string;
}

/**
 * `SCAN` and `STEP` are private. Under both, Capture-DR applies one cycle of a test to the design's logic. `SCAN` then
 * shifts the whole chain, and `STEP` only its end, which holds the logic's inputs and outputs.
 */
export type JtagInstruction = 'BYPASS' | 'IDCODE' | 'SAMPLE' | 'EXTEST' | 'STEP' | 'SCAN';

/** A cell of the boundary register, in the terms of BSDL. */
export interface BoundaryCell {
  readonly function: 'input' | 'clock' | 'output2' | 'output3' | 'control' | 'internal';
  /** The port bit that it serves. */
  readonly pin: string;
  /** For an `output3`, the number of its `control` cell. */
  readonly control?: number;
  /** For a cell that switches a driver, the value that turns that off. */
  readonly safe?: 0 | 1;
}

/** An IEEE 1149.1 port, through which alone a design is tested. The one chain of its protocol is the register of `SCAN`. */
export interface JtagPort {
  readonly pins: JtagPins;
  readonly idcode: number;
  /**
   * In binary, with the bit nearest to TDO last. `RUNBIST` runs the design's self-test, and `CODEC` shifts its chain through
   * its codec, if it has one of them.
   */
  readonly opcodes: Readonly<Record<JtagInstruction, string> & { RUNBIST?: string; CODEC?: string }>;
  /** The last cells of the chain, from TDO on. */
  readonly boundary: readonly BoundaryCell[];
  /** How many cells at the end of the chain `STEP` shifts. */
  readonly stepLength: number;
  /** The names of the port's own instances and nets begin with this. */
  readonly prefix: string;
  /**
   * The nets that the port drives in the place of pins, with what each is while the logic is tested: TCK behind a gate, a
   * level that changes only in cycles without a pulse, or a constant.
   */
  readonly nets: ReadonlyMap<string, 'clock' | 'level' | 0 | 1>;
  /** What the port's flip-flops hold while the chain shifts, in a cycle of a test, and while the design works. By instance. */
  readonly states: Readonly<Record<'shift' | 'capture' | 'functional', ReadonlyMap<string, 0 | 1>>>;
}

/** Whether a test of a design with a JTAG port is one of the port itself: a sequence at its pins, which loads nothing. */
export function isPortTest(test: Test): boolean {
  return !test.some(({ load }) => /[01]/.test(load));
}
