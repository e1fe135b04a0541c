// What the summary and the page say of a controller method.
import type { ControllerDetails } from '@dft/isg';
import type { Report } from './report.js';
import { counted, formatArea, formatPercent, grouped, shortList, type Row } from './words.js';

/** The faults of the user's logic. Where `missed` names the undecided ones, the rest are constrained. */
export interface LogicCounts extends Omit<ControllerDetails['logic'], 'missed'> {
  readonly missed?: readonly string[];
}

function countConstrained({ total, detected, untestable, missed }: LogicCounts): number {
  return missed ? total - detected - untestable - missed.length : 0;
}

export function logicEfficiency(logic: LogicCounts): string {
  const { total, detected, untestable } = logic;
  return formatPercent(total === 0 ? 1 : (detected + untestable + countConstrained(logic)) / total);
}

export function describeStates({ bits, valid, validTest, invalidTest }: ControllerDetails['states']): string {
  return `${grouped(valid)} valid in ${counted(bits, 'bit')}; tests use ${grouped(validTest)} valid and ${grouped(invalidTest)} invalid`;
}

export function describeLogic(logic: LogicCounts): string {
  const { total, detected, untestable } = logic;
  const proved = Object.entries({ untestable, constrained: countConstrained(logic) })
    .map(([verdict, count]) => (count > 0 ? `, ${grouped(count)} ${verdict}` : ''))
    .join('');
  return `${logicEfficiency(logic)} efficiency on ${counted(total, 'fault')}: ${grouped(detected)} detected${proved}`;
}

export function describeCris(cris: NonNullable<ControllerDetails['cris']>): string {
  const parts = [
    counted(cris.controls, 'control input'),
    counted(cris.gates, 'gate'),
    counted(cris.observationOutputs, 'observation output'),
  ];
  return `technique ${cris.technique}: ${parts.join(', ')}`;
}

export function istgRows(
  { options }: Report,
  istg: NonNullable<ControllerDetails['istg']>,
  unit: ControllerDetails['area']['unit'],
): Row[] {
  const { validTests, invalidTests, redundant, generator } = istg;
  const [class1, class4] = [redundant.inLogic, redundant.underStateGraph].map(({ length }) => grouped(length));
  const made = generator && [
    `${formatArea(generator.area, unit)}, depth ${generator.depth}; ${counted(generator.rows, 'row')}`,
    `${counted(generator.selectBits, 't_sel pin')}, strategy ${generator.strategy}`,
  ];
  return [
    ['Two-pattern', `${grouped(validTests)} valid and ${counted(invalidTests, 'invalid test')}`],
    ['Redundant', `${class1} in the logic (class 1), ${class4} only under the state graph (class 4)`],
    [
      'Generator',
      made?.join(', ') ?? `none, because ${options['valid-only'] ? 'of --valid-only' : 'every test is valid'}`,
    ],
  ];
}

/** How many faults of the logic the sequence misses, and why if that is known. */
export function describeLoss({ options, stopped }: Report, missed: readonly string[]): string {
  return `${counted(missed.length, 'fault')} ${options.observe === 'parity' && !stopped ? 'lost to parity' : 'not detected'}`;
}

export const NO_GENERATOR = 'none, because every test state is valid';

export function controllerRows(report: Report): Row[] {
  const { states, logic, area, depth = 0, generator, cris, istg } = report.details;
  if (!states || !logic || !area) return [];
  const rows: Row[] = [['Logic', describeLogic(logic)]];
  if (logic.missed.length > 0) rows.push(['', `${describeLoss(report, logic.missed)}: ${shortList(logic.missed)}`]);
  rows.push(['States', describeStates(states)]);
  rows.push(['Controller', `${formatArea(area.controller, area.unit)}, depth ${depth}`]);
  if (istg) return [...rows, ...istgRows(report, istg, area.unit)];
  if (cris) rows.push(['CRIS', describeCris(cris)]);
  if (generator) {
    const values = `${counted(generator.values, 'value')} of ${counted(generator.width, 'bit')}`;
    const loaded = `${counted(generator.loadedBits, 'bit')} loaded from inputs`;
    const made = `${formatArea(generator.area, area.unit)}, depth ${generator.depth}; ${values}`;
    rows.push([
      'Generator',
      generator.width > 0 ? `${made}${generator.loadedBits > 0 ? `, ${loaded}` : ''}` : `no logic: ${loaded}`,
    ]);
  } else if (!cris && !report.details.stateObservable && states.invalidTest === 0)
    rows.push(['Generator', NO_GENERATOR]);
  return rows;
}
