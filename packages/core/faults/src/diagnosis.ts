// The results of a diagnosis. They hold only JSON values, and go into `report.json` as they are.
import type { StopReason } from '@core/execution';

/** How a prediction compares with a log. */
export interface SuspectEvidence {
  /** The failures that it predicts, those that it does not, and the passing values that it predicts to fail. */
  readonly explained: number;
  readonly missed: number;
  readonly mispredicted: number;
  /** The failures at values that it makes unknown, and so allows without predicting them. */
  readonly possible: number;
}

/** A defect that the chip may have. Its evidence is that of its whole explanation. */
export interface Suspect extends SuspectEvidence {
  /** From 1, without gaps. Suspects that the logged tests cannot tell apart have the same. */
  readonly rank: number;
  /** As in `faults.tsv`. A bridge is `a~b`, with a dominant net first. */
  readonly pin: string;
  /** `sa0`, `sa1`, `str` or `stf`; `and`, `or` or `dominant` for a bridge; `open`; or `slow` or `hold` in a chain. */
  readonly fault: string;
  /** How many defects its explanation needs, itself included. */
  readonly defects: number;
  /** Set if it predicts another number of failures beyond the end of the log than the log counts. */
  readonly contradictsCount?: boolean;
  /** For one that breaks a chain: the cell that it belongs to. */
  readonly cell?: string;
}

export interface BrokenChain {
  readonly input: string;
  readonly output: string;
  readonly length: number;
  /** `stuck` at `value`, as the scan output shows it; `slow`; `hold`, which lets bits skip a cell; or `unreliable`. */
  readonly kind: 'stuck' | 'slow' | 'hold' | 'unreliable';
  readonly value?: 0 | 1;
  /** The range of the suspected cells, counting from 0 at the scan input, and their names. */
  readonly first: number;
  readonly last: number;
  readonly cells: readonly string[];
  /** The rank of the suspects that lie there. */
  readonly rank: number;
}

/** The way from the best suspects to the values that fail most, in the user's cells. */
export interface FailingCone {
  /** Every node comes after those that feed it. */
  readonly nodes: readonly {
    readonly name: string;
    /** The cell, or `input` or `output` for a port. */
    readonly type: string;
    /** The best rank of a suspect on it. */
    readonly rank?: number;
    readonly failures?: number;
  }[];
  /** Between places in `nodes`. `through` counts the cells on the way that are left out. */
  readonly edges: readonly { readonly from: number; readonly to: number; readonly through: number }[];
}

export interface Diagnosis {
  /** `exact` if the best explanation agrees with the whole log, and `none` if none is good enough to name a suspect. */
  readonly fit: 'exact' | 'partial' | 'none';
  /** The suspects of so many ranks, from the first, are taken to be there at once. */
  readonly defects: number;
  readonly failures: number;
  readonly failingTests: number;
  /** The first and the last test of which the log says anything. */
  readonly first: number;
  readonly last: number;
  /** Whether it ends before the tests that were applied do. */
  readonly isCut: boolean;
  /** The best first. */
  readonly suspects: readonly Suspect[];
  readonly chains: readonly BrokenChain[];
  /** Set if the defect is in the decompressor or the compactor, whether or not a suspect is named there. */
  readonly blamesCodec?: boolean;
  readonly cone?: FailingCone;
  readonly stopped?: StopReason;
}

/** Suspects that are among the best of the same several chips. */
export interface RecurringSuspects {
  /** Places in the list of diagnoses. */
  readonly chips: readonly number[];
  /** `fault` lists the kinds that the chips have at the pin, with `/` between them. */
  readonly suspects: readonly { readonly pin: string; readonly fault: string }[];
}

/** Suspects that further tests leave together. */
export interface SuspectSet {
  readonly suspects: readonly Pick<Suspect, 'pin' | 'fault'>[];
  /** They are proved to be alike in every scan test of one cycle and, for slow lines, in every broadside test. */
  readonly isEquivalent: boolean;
}
