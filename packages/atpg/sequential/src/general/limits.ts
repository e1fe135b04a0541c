import type { Effort } from '@atpg/stuck-at';

/** What a sequential search may spend. It is counted in steps and not in time, so a run can be repeated. */
export interface Limits {
  /** Simulated cycles without a new detection after which the random search ends. */
  readonly patience: number;
  /** A bound on its cycles times the circuit's nets. */
  readonly simulation: number;
  /** The events of fault simulation after which a search neither explores nor compacts any more. Only large circuits reach it. */
  readonly events: number;
  /** The numbers of time frames that the search tries in turn, and those of the proofs. */
  readonly frames: readonly number[];
  readonly proofFrames: readonly number[];
  /** The largest model, in nets. */
  readonly modelNets: number;
  /** Search steps for each number of frames, and SAT conflicts for each fault. */
  readonly work: number;
  readonly conflicts: number;
}

export const LIMITS: Readonly<Record<Effort, Limits>> = {
  fast: {
    patience: 500,
    simulation: 5e7,
    events: 1e9,
    frames: [4],
    proofFrames: [1],
    modelNets: 1e5,
    work: 2e6,
    conflicts: 500,
  },
  normal: {
    patience: 3000,
    simulation: 3e8,
    events: 3e9,
    frames: [3, 8, 20],
    proofFrames: [1, 2, 5],
    modelNets: 3e5,
    work: 6e6,
    conflicts: 1000,
  },
  high: {
    patience: 20_000,
    simulation: 3e9,
    events: 3e10,
    frames: [3, 8, 20, 50, 120],
    proofFrames: [1, 2, 5, 12],
    modelNets: 1e6,
    work: 3e8,
    conflicts: 20_000,
  },
};
