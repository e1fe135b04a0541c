import type { Packing } from './search/cube.js';

export type Effort = 'fast' | 'normal' | 'high';

/** Effort buys fewer tests. It never changes a verdict. Work is counted in search steps, not in time. */
export interface Limits {
  /** Blocks of 512 random vectors that rank the targets. */
  readonly rankingBlocks: number;
  readonly packing: Packing;
  /** A cube starts loose only with at most so many targets, since it then costs the square of their number. */
  readonly looseTargets: number;
  /** The fewest and the most rounds of static compaction. Between them, vectors × nets × rounds stays below `spareWork`. */
  readonly rounds: readonly [number, number];
  readonly spareWork: number;
  /** The literals of all the formulas that may be solved to merge vectors. */
  readonly mergingWork: number;
  /** The most vectors that are made side by side. */
  readonly width: number;
}

/** The conflicts of the engine's own search, where a caller goes on to CaDiCaL after it. */
export const CONFLICTS_BEFORE_SAT = 300;

/** How much work each effort spends on secondary targets and on static compaction. */
const SCALES: Readonly<Record<Effort, number>> = { fast: 0, normal: 1, high: 10 };
/** A circuit of so many nets gets half of the extra work that a tiny one can afford, and one vector at a time. */
const SMALL = 4000;
/** The most tasks that run side by side. */
export const MOST_TASKS = 16;

/** Every budget is a smooth function of the effort's scale and of the circuit's size. */
export function limitsFor(effort: Effort, nets: number, isEncoded = false): Limits {
  const scale = SCALES[effort];
  const extra = 1 / (1 + nets / SMALL);
  return {
    rankingBlocks: Math.round(1 + Math.sqrt(scale) * (1 + 3 * extra)),
    packing: {
      conflicts: Math.round(10 * Math.cbrt(scale)),
      looseWork: scale * (8000 + 20_000 * extra),
      wastedWork: 6000 + 15_000 * extra + (0.1 + 0.1 * scale) * nets,
    },
    looseTargets: Math.min(100, Math.ceil(100 * scale * extra)),
    rounds: [Math.round(Math.cbrt(scale)), Math.round(6 * Math.sqrt(scale))],
    spareWork: 2_000_000 * scale ** 1.65,
    // SAT knows nothing of a decompressor.
    mergingWork: effort === 'high' && !isEncoded ? 20_000_000 : 0,
    width: Math.min(MOST_TASKS, Math.ceil(nets / SMALL)),
  };
}
