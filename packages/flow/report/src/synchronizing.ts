// What the summary and the pages say of `dft synchronize`, and of a state table's structure.
import type { Report } from './report.js';
import { counted, grouped, type Row } from './words.js';

const STEPS_SHOWN = 12;

type Search<Found = unknown> =
  ({ readonly status: 'found'; readonly inputs: readonly string[] } & Found) | { readonly status: 'none' | 'unknown' };

export interface SynchronizingFigures {
  readonly synchronize: {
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
  };
  /** Along the specified transitions of a state table. */
  readonly stateTable: {
    readonly states: number;
    readonly validStates: number;
    readonly synchronizing: Search<{ readonly state: string; readonly proved: boolean }>;
    readonly shiftable: Search;
    readonly counterCycle: Search;
    readonly justification: number;
    readonly differentiation?: { readonly length: number; readonly alike: number };
  };
}

function sequenceText(steps: readonly string[]): string {
  return [...steps.slice(0, STEPS_SHOWN), ...(steps.length > STEPS_SHOWN ? ['…'] : [])].join(', ');
}

function resetText({ toResetState, endState }: SynchronizingFigures['synchronize']): string {
  if (!toResetState) return `no pin, and no transition leads from ${endState} to the reset state: see --end-state`;
  if (toResetState.length === 0) return 'no pin; the sequence ends in the reset state';
  return `no pin; the reset state follows after ${sequenceText(toResetState)}`;
}

function sequenceRows(figures: SynchronizingFigures['synchronize']): Row[] {
  const { stateBits, scanBits, steps, endState, heuristicLength, lowerBound, chosen, powerUp } = figures;
  const words = steps.map(({ kind, bits }) => (kind === 'scan' ? `scan ${bits}` : bits));
  const proof =
    lowerBound >= steps.length ? 'proved shortest' : `not proved shortest, with a lower bound of ${lowerBound}`;
  const rows: Row[] = [
    ['Encoding', `${counted(stateBits, 'state bit')}, ${scanBits} scanned`],
    ['Sequence', `${sequenceText(words)}; it ends in ${endState}`],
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

function tableRows(figures: SynchronizingFigures['stateTable']): Row[] {
  const { states, validStates, synchronizing, shiftable, counterCycle, justification, differentiation } = figures;
  const undecided = 'not decided within the limit';
  const columns = (search: Search): string => {
    if (search.status === 'found') return `yes, under ${search.inputs.join(' and ')}`;
    return search.status === 'none' ? 'no' : undecided;
  };
  const sequence =
    synchronizing.status === 'found'
      ? `to ${synchronizing.state} in ${counted(synchronizing.inputs.length, 'cycle')}, ${synchronizing.proved ? 'the' : 'not proved'} shortest: ${sequenceText(synchronizing.inputs) || 'no input'}`
      : { none: 'no sequence along specified transitions', unknown: undecided }[synchronizing.status];
  const alike = differentiation?.alike
    ? `, but for ${counted(differentiation.alike, 'pair')} that nothing tells apart`
    : '';
  return [
    ['States', `${grouped(states)}, of which ${grouped(validStates)} can be reached from the reset state`],
    ['Synchronize', sequence],
    ['Shiftable', columns(shiftable)],
    ['Counter', columns(counterCycle)],
    ['Justify', `any valid state within ${counted(justification, 'cycle')} of the reset state`],
    [
      'Distinguish',
      differentiation ? `any two valid states within ${counted(differentiation.length, 'cycle')}${alike}` : undecided,
    ],
  ];
}

export function synchronizingRows({ details: { synchronize, stateTable } }: Report): Row[] {
  return [...(synchronize ? sequenceRows(synchronize) : []), ...(stateTable ? tableRows(stateTable) : [])];
}
