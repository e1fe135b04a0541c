import { FaultPart, type FaultList } from './fault-list.js';
import { FaultStatus, type GradedFaults } from './verdicts.js';

export interface FaultCounts {
  readonly total: number;
  readonly detected: number;
  /** Those of the detected faults that follow from the chain test or a stopped clock. */
  readonly implied: number;
  readonly untestable: number;
  readonly constrained: number;
  readonly aborted: number;
  readonly undetected: number;
}

/** Fractions of uncollapsed faults. */
export interface Coverage {
  readonly fault: number;
  readonly test: number;
  readonly efficiency: number;
}

function tally(values: Uint8Array): Int32Array {
  const counts = new Int32Array(256);
  for (let index = 0; index < values.length; index++) counts[values[index]]++;
  return counts;
}

/** How many of some `FaultStatus` values are of each kind. */
export function countFaults(status: Uint8Array): FaultCounts {
  const counts = tally(status);
  return {
    total: status.length,
    detected: counts[FaultStatus.Detected] + counts[FaultStatus.Implied],
    implied: counts[FaultStatus.Implied],
    untestable: counts[FaultStatus.Untestable],
    constrained: counts[FaultStatus.Constrained],
    aborted: counts[FaultStatus.Aborted],
    undetected: counts[FaultStatus.Undetected],
  };
}

/** With nothing to cover, nothing is missed. */
function share(part: number, whole: number): number {
  return whole === 0 ? 1 : part / whole;
}

/** The three coverages of `report.json`. */
export function coverageOf({ total, detected, untestable, constrained }: FaultCounts): Coverage {
  return {
    fault: share(detected, total),
    test: share(detected, total - untestable),
    efficiency: share(detected + untestable + constrained, total),
  };
}

/** The coverage of the user's logic alone. `graded` and `list` run in parallel. */
export function logicCoverage({ status }: GradedFaults, { parts }: FaultList): Coverage {
  return coverageOf(countFaults(status.filter((_, index) => parts[index] === FaultPart.Logic)));
}
