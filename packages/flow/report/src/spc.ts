// What the summary and the page say of a datapath that is tested by single-port changes.
import type { SpcDetails } from '@dft/datapath';
import { counted, grouped, shortList, type Row } from './words.js';

export function spcRows(figures?: SpcDetails): Row[] {
  if (!figures) return [];
  const { area, pins, controls, statuses, elements, plans } = figures;
  const cost = (share: keyof typeof area): string =>
    `${(100 * area[share]).toFixed(1)}% area, ${counted(pins[share], 'pin')}`;
  const added = elements.map(({ kind, at, from }) => `${kind} at ${at}${from === undefined ? '' : ` from ${from}`}`);
  const [planned, steady] = [plans.filter(({ cycles }) => cycles), plans.filter((plan) => plan.steady)];
  const kinds = [
    `${grouped(steady.length)} steady`,
    `${grouped(planned.length - steady.length)} switching at the launch`,
    ...(planned.length < plans.length ? [`${grouped(plans.length - planned.length)} not found`] : []),
  ];
  return [
    ['Scope', 'data paths only: none through the controller, a select or an enable'],
    ['Plans', `${grouped(plans.length)}: ${kinds.join(', ')}`],
    ['Datapath', elements.length > 0 ? `${cost('datapath')}: ${shortList(added)}` : 'unchanged'],
    ['Access', `${cost('access')}: ${counted(controls, 'control signal')}, ${counted(statuses, 'status signal')}`],
  ];
}
