// What the summary and the page say of a synchronizing sequence.
import {
  counted,
  grouped,
  shortSequence,
  type ReportSection,
  type SectionBlock,
  type SummaryRow,
} from '@core/sections';

export interface SynchronizeDetails {
  readonly stateBits: number;
  /** The first bits of a code are the scanned ones. */
  readonly scanBits: number;
  readonly codes: readonly { readonly state: string; readonly code: string }[];
  readonly steps: readonly { readonly kind: 'normal' | 'scan'; readonly bits: string }[];
  readonly endState: string;
  /** The input cubes that lead on from there, if any do. */
  readonly toResetState?: readonly string[];
  readonly overlappedLength: number;
  readonly heuristicLength?: number;
  readonly lowerBound: number;
  /** The open transitions that the sequence fixed. */
  readonly chosen: { readonly unspecified: number; readonly invalid: number };
  readonly hasReset: boolean;
  /** The sequence at the pins, as it was simulated from every state. */
  readonly powerUp: {
    readonly inputs: readonly string[];
    readonly vectors: readonly string[];
    readonly threeValued: boolean;
  };
}

function resetText({ toResetState, endState }: SynchronizeDetails): string {
  if (!toResetState) return `no pin, and no transition leads from ${endState} to the reset state: see --end-state`;
  if (toResetState.length === 0) return 'no pin; the sequence ends in the reset state';
  return `no pin; the reset state follows after ${shortSequence(toResetState)}`;
}

function sequenceRows(figures: SynchronizeDetails): SummaryRow[] {
  const { stateBits, scanBits, steps, endState, heuristicLength, lowerBound, chosen, powerUp } = figures;
  const words = steps.map(({ kind, bits }) => (kind === 'scan' ? `scan ${bits}` : bits));
  const proof =
    lowerBound >= steps.length ? 'proved shortest' : `not proved shortest, with a lower bound of ${lowerBound}`;
  const rows: SummaryRow[] = [
    ['Encoding', `${counted(stateBits, 'state bit')}, ${scanBits} scanned`],
    ['Sequence', `${shortSequence(words)}; it ends in ${endState}`],
    [
      'Length',
      `${steps.length}, ${proof} (min_ess: ${heuristicLength ?? 'none'}); ${figures.overlappedLength} overlapped`,
    ],
    [
      'Chosen',
      `${counted(chosen.unspecified, 'unspecified transition')} and ${grouped(chosen.invalid)} of invalid states; the others stay don't cares`,
    ],
    [
      'Power-up',
      `all ${grouped(2 ** stateBits)} states end there in ${counted(powerUp.vectors.length, 'cycle')}; three-valued simulation ${powerUp.threeValued ? 'does too' : 'stays unknown'}`,
    ],
  ];
  return figures.hasReset ? rows : [...rows, ['Reset', resetText(figures)]];
}

export function synchronizeSection(details: SynchronizeDetails): ReportSection {
  const summary = sequenceRows(details);
  const items = details.codes.map(({ state, code }) => `${code} ${state}`);
  const codes: SectionBlock = { kind: 'list', title: counted(items.length, 'state code'), items };
  return { title: 'Synchronizing sequence', leads: true, summary, blocks: [{ kind: 'facts', rows: summary }, codes] };
}
