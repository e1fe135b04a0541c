import type { Line } from '@core/netlist';
import type { Defect } from '../simulation/defect.js';

/** One defect in the user's names. */
export interface Site {
  readonly pin: string;
  readonly fault: string;
  /** Where it is in the netlist. There is none for a place in a chain whose pins are not known. */
  readonly line?: Line;
}

/** What is simulated as one: a defect, or several whose circuits are the same. */
export interface Candidate {
  readonly kind: 'stuck-at' | 'transition' | 'glitch' | 'bridge' | 'open' | 'slow shift' | 'hold';
  readonly defect: Defect;
  /** What it takes to name it. A kind with more members, or with more freedom, needs more evidence. */
  readonly bits: number;
  sites(): readonly Site[];
}

/** Whether it is a fault that `faults.tsv` could list. */
export function isListed({ kind }: Candidate): boolean {
  return kind === 'stuck-at' || kind === 'transition';
}
