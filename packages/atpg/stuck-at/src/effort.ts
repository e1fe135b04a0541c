export type Effort = 'fast' | 'normal' | 'high';

/** Effort buys fewer tests. It never changes a verdict. Work is counted in search steps, not in time. */
export interface Limits {
  /** Blocks of 512 random vectors that rank the targets. */
  readonly rankingBlocks: number;
  /** Conflicts that the structural search may spend on adding a further target to a cube. */
  readonly packingConflicts: number;
  /** Work for each cube while it is loose. */
  readonly looseWork: number;
  /** Work that failed additions may then cost it, for each net of the circuit. */
  readonly wastedWorkPerNet: number;
  /** The fewest and the most rounds of static compaction. Between them, the size of the job decides. */
  readonly rounds: readonly [number, number];
}

export const LIMITS: Readonly<Record<Effort, Limits>> = {
  fast: { rankingBlocks: 1, packingConflicts: 0, looseWork: 0, wastedWorkPerNet: 0.2, rounds: [0, 0] },
  normal: { rankingBlocks: 4, packingConflicts: 3, looseWork: 25_000, wastedWorkPerNet: 0.5, rounds: [2, 6] },
  high: { rankingBlocks: 16, packingConflicts: 20, looseWork: 300_000, wastedWorkPerNet: 10, rounds: [8, 16] },
};

/** Conflicts that the structural search may spend on a target alone, before SAT takes over. */
export const CONFLICTS_BEFORE_SAT = 100;
