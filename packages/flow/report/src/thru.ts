// What the summary and the page say of thru trees.
import type { ThruDetails } from '@dft/datapath';
import type { Coverage } from './report.js';
import { counted, formatPercent, grouped, shortList, type Row } from './words.js';

/** A thru function. Only `dft thru` makes new ones. */
export type ThruArc = Omit<ThruDetails['arcs'][number], 'isNew'> & { readonly isNew?: boolean };

export interface ThruFigures extends ThruDetails {
  /** Over the faults of the user's logic. */
  readonly logic: Coverage;
  /** What acyclic partial scan would add to the same gates, as a fraction of their area. */
  readonly scanArea?: number;
}

export function arcList(arcs: readonly ThruArc[]): string {
  return shortList(arcs.map(({ from, to }) => `${from} → ${to}`));
}

export function thruRows(figures?: ThruFigures): Row[] {
  if (!figures) return [];
  const { activating, feedback, minimal, unreached, arcs, holds, resets, pins, models, logic, scanArea } = figures;
  const [added, existing] = [arcs.filter(({ isNew }) => isNew), arcs.filter(({ isNew }) => !isNew)];
  const total = (key: 'patterns' | 'detected'): number => models.reduce((sum, model) => sum + model[key], 0);
  const bits = added.reduce((sum, arc) => sum + arc.bits, 0);
  const groups = [
    feedback.length > 0 && `${shortList(feedback)} for the loops${minimal ? '' : ', perhaps not the fewest'}`,
    activating.length > 0 && `${shortList(activating)} to activate them`,
  ];
  const rows: Row[] = [
    ['Trees', groups.filter(Boolean).join('; ') || 'none needed: the registers form no loop'],
    ['Existing', arcList(existing)],
    ['New', added.length > 0 ? `${arcList(added)} (${counted(bits, 'bit')})` : ''],
    ['Unreached', shortList(unreached)],
    ['Holds', shortList(holds)],
    ['Resets', shortList(resets)],
    ['Test pins', shortList(pins)],
    [
      'Models',
      models.length > 0
        ? `${grouped(models.length)}, the first of ${counted(models[0].cycles, 'cycle')}: ${counted(total('patterns'), 'pattern')} for ${counted(total('detected'), 'collapsed fault')}`
        : '',
    ],
    ['Logic', `${formatPercent(logic.fault)} fault coverage, ${formatPercent(logic.efficiency)} efficiency`],
    ['Scan', scanArea === undefined ? '' : `acyclic partial scan would add ${(100 * scanArea).toFixed(1)}% area`],
  ];
  return rows.filter(([, text]) => text !== '');
}
