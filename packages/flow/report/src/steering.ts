// What the summary and the page say of state-shiftable and counter-cycle machines.
import { describeLogic } from './controller.js';
import { counted, grouped, type Row } from './words.js';

export interface SteeringFigures {
  readonly form: 'plain' | 'observable' | 'distributive' | 'lfsr' | 'one-hot';
  /** The input cubes of the table's columns that shift or count, and how many were added. */
  readonly reusedColumns: readonly string[];
  readonly addedColumns: number;
  /** The shifts that a distributive machine lacked. */
  readonly addedTransitions?: number;
  /** The state bits whose parity an LFSR feeds back. */
  readonly taps?: readonly number[];
  readonly validStates: number;
  /** The most cycles that it takes to reach a state, and to tell two apart. */
  readonly justification: number;
  readonly differentiation: number;
  readonly codes: readonly { readonly state: string; readonly code: string }[];
  /** The stuck-at faults of the machine's own logic. */
  readonly logic?: { readonly total: number; readonly detected: number; readonly untestable: number };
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
  return logic ? [['Logic', describeLogic({ ...logic, missed: [] })], ...rows] : rows;
}
