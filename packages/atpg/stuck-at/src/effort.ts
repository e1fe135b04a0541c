import { Detection } from '@sim/kernel/internal';

export type Effort = 'fast' | 'normal' | 'high';

/** Effort buys fewer tests. It never changes a verdict. Work is counted in search steps, not in time. */
export interface Limits {
  /** Blocks of 512 random vectors that rank the targets, and how well they are simulated. */
  readonly rankingBlocks: number;
  readonly ranking: Detection;
  /** The random fills with which the cube of a hard target is simulated, to find the others that it meets. */
  readonly probeFills: number;
  /** Whether hard targets are first tried within the values that most of them need. */
  readonly sharesValues: boolean;
  /** Conflicts that the structural search may spend on a target alone, before SAT takes over. */
  readonly conflictsBeforeSat: number;
  /** Conflicts that the structural search may spend on adding a further target to a cube. */
  readonly packingConflicts: number;
  /** Work for each cube while it is loose. */
  readonly looseWork: number;
  /** Work that failed additions may then cost it: for each net of the circuit, and at least. */
  readonly wastedWorkPerNet: number;
  readonly leastWastedWork: number;
  /** The fewest and the most rounds of static compaction. Between them, vectors × nets × rounds stays below `spareWork`. */
  readonly rounds: readonly [number, number];
  readonly spareWork: number;
  /** The literals of all the formulas that may be solved to merge vectors. */
  readonly mergingWork: number;
}

export const CONFLICTS_BEFORE_SAT = 100;

const FAST: Limits = {
  rankingBlocks: 1,
  ranking: Detection.Exact,
  probeFills: 1,
  sharesValues: false,
  conflictsBeforeSat: CONFLICTS_BEFORE_SAT,
  packingConflicts: 0,
  looseWork: 0,
  wastedWorkPerNet: 0.2,
  leastWastedWork: 20_000,
  rounds: [0, 0],
  spareWork: 2_000_000,
  mergingWork: 0,
};
const NORMAL: Limits = {
  ...FAST,
  rankingBlocks: 4,
  packingConflicts: 3,
  looseWork: 25_000,
  wastedWorkPerNet: 0.5,
  rounds: [2, 6],
};
const HIGH: Limits = {
  ...NORMAL,
  rankingBlocks: 16,
  packingConflicts: 20,
  looseWork: 300_000,
  wastedWorkPerNet: 10,
  rounds: [8, 16],
  mergingWork: 20_000_000,
};

export const LIMITS: Readonly<Record<Effort, Limits>> = { fast: FAST, normal: NORMAL, high: HIGH };

const LARGE = { ranking: Detection.Screened, probeFills: 8, sharesValues: true, conflictsBeforeSat: 300 };

const FOR_LARGE_JOBS: Readonly<Record<Effort, Limits>> = {
  fast: { ...FAST, ...LARGE, leastWastedWork: 6000, wastedWorkPerNet: 0.1 },
  normal: {
    ...NORMAL,
    ...LARGE,
    rankingBlocks: 2,
    looseWork: 8000,
    leastWastedWork: 8000,
    wastedWorkPerNet: 0.3,
    rounds: [1, 6],
  },
  high: {
    ...HIGH,
    ...LARGE,
    looseWork: 80_000,
    wastedWorkPerNet: 2,
    packingConflicts: 10,
    rounds: [2, 16],
    spareWork: 90_000_000,
  },
};

export function limitsFor(effort: Effort, isLarge: boolean): Limits {
  return (isLarge ? FOR_LARGE_JOBS : LIMITS)[effort];
}
