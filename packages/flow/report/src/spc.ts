// What the summary and the page say of a datapath that is tested by single-port changes.
import { counted, grouped, shortList, type Row } from './words.js';

type Shares = Readonly<Record<'datapath' | 'access', number>>;

export interface SpcFigures {
  /** Of the changes to the datapath, and of the tester's access to its control and status signals. */
  readonly area: Shares;
  readonly pins: Shares;
  readonly controls: number;
  readonly statuses: number;
  readonly elements: readonly {
    readonly kind: string;
    readonly at: string;
    readonly from?: string;
    readonly pin?: string;
  }[];
  /** Without `cycles`, a path has no plan. A `steady` one is selected from the launch cycle on. */
  readonly plans: readonly {
    readonly path: string;
    readonly control: readonly string[];
    readonly conditions: readonly number[];
    readonly cycles?: number;
    readonly steady: boolean;
  }[];
}

export function spcRows(figures?: SpcFigures): Row[] {
  if (!figures) return [];
  const { area, pins, controls, statuses, elements, plans } = figures;
  const cost = (share: keyof Shares): string =>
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
