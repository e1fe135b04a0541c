// Every kind of defect is some lines, and some places in the chains, that carry another value than their drivers give.
import type { Line } from '@core/netlist';

/**
 * How a wire's value comes about: it is stuck, or it is tied to another value. That value wins if it is `dominant`, and
 * under `and` or `or` only if it is 0 or 1.
 */
export type Drive = 0 | 1 | 'and' | 'or' | 'dominant';

export interface Effect {
  readonly line: Line;
  readonly drive: Drive;
  /** A net, for a bridge; the line's own value of the cycle before, for a slow edge; or one that nobody knows. */
  readonly other?: number | 'before' | 'unknown';
  /** It acts only in fast cycles, or in those and their launches. Default: always. */
  readonly when?: 'fast' | 'at-speed';
  /** 1 for each test in which it acts. Default: in all. */
  readonly tests?: Uint8Array;
}

/** What becomes of the bits that are shifted through one gap of a chain, at the polarity that they have at its input. */
export interface Break {
  readonly chain: number;
  /** Gap g leads into cell g, and the last one to the scan output. */
  readonly gap: number;
  readonly drive: Drive;
  /** The bit that passed before, for a slow edge; the one that follows, for a hold violation; or an unknown one. */
  readonly other?: 'before' | 'after' | 'unknown';
  /**
   * Where a codec cuts the chain, the gap has three parts: the `tail` of one short chain, which is the default, the `head`
   * of the next, and between them what only the `bypass` uses.
   */
  readonly part?: 'tail' | 'bypass' | 'head';
}

export interface Defect {
  /** They act in the cycles of the tests. */
  readonly effects: readonly Effect[];
  /** They stand for what happens while the chains shift, in the order of the gaps. */
  readonly breaks: readonly Break[];
  /** Flip-flops on no chain that lose their values meanwhile. */
  readonly lost?: readonly number[];
  /** It acts in the decompressor or the compactor, so only simulating every shift tells what a compressed test shows. */
  readonly spoilsCodec?: boolean;
  /** The breaks leave values unknown that simulating the effects in every shift can tell. */
  readonly isRough?: boolean;
  /** It stops the clock of some cells, so their state at power-up matters. */
  readonly isFrozen?: boolean;
  /** The effects do not say what happens in a shift, so only the breaks can be simulated. */
  readonly isAbstract?: boolean;
  /** Every shift is to be simulated, from flip-flops that power up with this value. */
  readonly powerUp?: '0' | '1' | 'X';
}

export const NO_DEFECT: Defect = { effects: [], breaks: [] };

/** Several defects in one chip. */
export function together(defects: readonly Defect[]): Defect {
  if (defects.length === 1) return defects[0];
  const isAbstract = defects.some((defect) => defect.isAbstract);
  return {
    effects: defects.flatMap(({ effects }) => effects),
    breaks: defects.flatMap(({ breaks }) => breaks).sort((a, b) => a.chain - b.chain || a.gap - b.gap),
    lost: defects.flatMap(({ lost = [] }) => lost),
    spoilsCodec: defects.some((defect) => defect.spoilsCodec),
    isRough: defects.some((defect) => defect.isRough),
    isAbstract,
    powerUp: isAbstract ? undefined : defects.find(({ powerUp }) => powerUp)?.powerUp,
  };
}

/** The drive that can only ever turn a line to this value, as a slow edge away from it does. */
export function towards(value: number): Drive {
  return value === 1 ? 'or' : 'and';
}

/** The lanes in which a wire is 1, from those in which its own and the other value are. */
export function onesOf(drive: Drive, own: number, other: number): number {
  return drive === 'and' ? own & other : drive === 'or' ? own | other : drive === 'dominant' ? other : -drive;
}

/** The same for 0. */
export function zerosOf(drive: Drive, own: number, other: number): number {
  return drive === 'and' ? own | other : drive === 'or' ? own & other : drive === 'dominant' ? other : drive - 1;
}
