import { counted, formatPercent, grouped, shortList, type SummaryRow } from '@core/sections';
import type { Report } from '../report.js';
import { arcList } from '../thru-class.js';
import type { SpcDetails, TestPointDetails, ThruFigures } from './details.js';

export function nonScanRows({ design, details: { hold, directLoad } }: Report): SummaryRow[] {
  const ofAll = (count: number): string => `${grouped(count)} of ${counted(design.flipFlops, 'flip-flop')}`;
  if (hold) {
    const { external, internal, depth, minimal } = hold;
    const kernel = `balanced, with ${counted(internal, 'flip-flop')} and depth ${depth}`;
    const held = `${ofAll(external.length)}${minimal ? '' : ' (not proved to be the fewest)'}: ${shortList(external)}`;
    return [
      ['Kernel', depth === 0 ? 'combinational' : `${kernel}; each vector lasts ${depth + 1} cycles`],
      ['Held', depth === 0 || external.length === 0 ? 'no flip-flop needs to hold, so nothing is added' : held],
    ];
  }
  if (!directLoad) return [];
  const { loaded, observed, combinationalTests } = directLoad;
  const rows: SummaryRow[] = [
    [
      'Loaded',
      `${ofAll(loaded.length)}: ${shortList(loaded.map(({ flipFlop, input }) => `${flipFlop} from ${input}`))}`,
    ],
    ['Observed', `the parity of ${ofAll(observed)}`],
  ];
  return combinationalTests > 0 ? [...rows, ['Patterns', `${grouped(combinationalTests)}, of two cycles each`]] : rows;
}

export function testPointRows(figures?: TestPointDetails): SummaryRow[] {
  if (!figures) return [];
  const { selection, points, logic, curve } = figures;
  const kinds = [...new Set(points.map(({ kind }) => kind))]
    .sort()
    .map((kind) => `${kind} (${grouped(points.filter((point) => point.kind === kind).length)})`);
  const [first, last] = [curve[0], curve[curve.length - 1]];
  const before = first.points < last.points ? `, from ${formatPercent(first.coverage)} without points` : '';
  return [
    ['Points', points.length > 0 ? `${grouped(points.length)} by ${selection}: ${kinds.join(', ')}` : 'none'],
    ['Logic', `${formatPercent(last.coverage)} of ${counted(logic.total, 'collapsed fault')}${before}`],
  ];
}

export function spcRows(figures?: SpcDetails): SummaryRow[] {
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

export function thruRows(figures?: ThruFigures): SummaryRow[] {
  if (!figures) return [];
  const { activating, feedback, minimal, unreached, arcs, holds, resets, pins, models, logic, scanArea } = figures;
  const [added, existing] = [arcs.filter(({ isNew }) => isNew), arcs.filter(({ isNew }) => !isNew)];
  const total = (key: 'patterns' | 'detected'): number => models.reduce((sum, model) => sum + model[key], 0);
  const bits = added.reduce((sum, arc) => sum + arc.bits, 0);
  const groups = [
    feedback.length > 0 && `${shortList(feedback)} for the loops${minimal ? '' : ', perhaps not the fewest'}`,
    activating.length > 0 && `${shortList(activating)} to activate them`,
  ];
  const rows: SummaryRow[] = [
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
