// What the summary and the page say of state-shiftable and counter-cycle machines.
import type { SteeringDetails } from '@dft/fsm-synthesis';
import { describeLogic, type LogicCounts } from './controller.js';
import { counted, grouped, type Row } from './words.js';

export interface SteeringFigures extends SteeringDetails {
  /** The stuck-at faults of the machine's own logic. */
  readonly logic?: Omit<LogicCounts, 'missed'>;
}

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

export function steeringRows(figures: SteeringFigures | undefined): Row[] {
  if (!figures) return [];
  const { logic, reusedColumns, addedColumns, justification, differentiation } = figures;
  const reused = reusedColumns.length > 0 ? `${reusedColumns.length} reused (${reusedColumns.join(', ')}), ` : '';
  const rows: Row[] = [
    ['State', describeForm(figures)],
    ['Columns', `${reused}${addedColumns} added`],
    ['Bounds', `${counted(justification, 'cycle')} to reach a state, ${grouped(differentiation)} to tell two apart`],
  ];
  return logic ? [['Logic', describeLogic(logic)], ...rows] : rows;
}
