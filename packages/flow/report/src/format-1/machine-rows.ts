import { counted, describeEfficiency, grouped, shortSequence, type SummaryRow } from '@core/sections';
import type { SteeringFigures, SynchronizeDetails } from './details.js';

function describeForm({ form, codes, validStates, taps = [], addedTransitions = 0 }: SteeringFigures): string {
  const bits = counted(codes[0].code.length, 'bit');
  const states = counted(validStates, 'valid state');
  return {
    plain: `shifts through ${bits}`,
    observable: `shifts through ${bits}, and a pin shows when`,
    distributive: `shifts through ${bits}, also by its own logic, with ${counted(addedTransitions, 'transition')} added`,
    lfsr: `counts through ${states} as an LFSR of ${bits}, with taps at ${taps.join(', ')}`,
    'one-hot': `counts through ${states} as a one-hot ring`,
  }[form];
}

export function steeringRows(figures: SteeringFigures | undefined): SummaryRow[] {
  if (!figures) return [];
  const { logic, reusedColumns, addedColumns, justification, differentiation } = figures;
  const reused = reusedColumns.length > 0 ? `${reusedColumns.length} reused (${reusedColumns.join(', ')}), ` : '';
  const rows: SummaryRow[] = [
    ['State', describeForm(figures)],
    ['Columns', `${reused}${addedColumns} added`],
    ['Bounds', `${counted(justification, 'cycle')} to reach a state, ${grouped(differentiation)} to tell two apart`],
  ];
  return logic ? [['Logic', describeEfficiency(logic)], ...rows] : rows;
}

function resetText({ toResetState, endState }: SynchronizeDetails): string {
  if (!toResetState) return `no pin, and no transition leads from ${endState} to the reset state: see --end-state`;
  if (toResetState.length === 0) return 'no pin; the sequence ends in the reset state';
  return `no pin; the reset state follows after ${shortSequence(toResetState)}`;
}

export function sequenceRows(figures: SynchronizeDetails): SummaryRow[] {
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
