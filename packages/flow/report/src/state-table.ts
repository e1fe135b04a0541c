// What the summary and the page say of a state table's structure.
import { counted, grouped, shortSequence, type SummaryRow } from '@core/sections';

type Search<Found = unknown> =
  ({ readonly status: 'found'; readonly inputs: readonly string[] } & Found) | { readonly status: 'none' | 'unknown' };

/** Along the specified transitions of a state table. */
export interface StateTableFigures {
  readonly states: number;
  readonly validStates: number;
  readonly synchronizing: Search<{ readonly state: string; readonly proved: boolean }>;
  readonly shiftable: Search;
  readonly counterCycle: Search;
  readonly justification: number;
  readonly differentiation?: { readonly length: number; readonly alike: number };
}

export function stateTableRows(figures?: StateTableFigures): SummaryRow[] {
  if (!figures) return [];
  const { states, validStates, synchronizing, shiftable, counterCycle, justification, differentiation } = figures;
  const undecided = 'not decided within the limit';
  const columns = (search: Search): string => {
    if (search.status === 'found') return `yes, under ${search.inputs.join(' and ')}`;
    return search.status === 'none' ? 'no' : undecided;
  };
  const sequence =
    synchronizing.status === 'found'
      ? `to ${synchronizing.state} in ${counted(synchronizing.inputs.length, 'cycle')}, ${synchronizing.proved ? 'the' : 'not proved'} shortest: ${shortSequence(synchronizing.inputs) || 'no input'}`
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
