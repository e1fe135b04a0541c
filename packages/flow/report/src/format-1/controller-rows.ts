import {
  counted,
  describeEfficiency,
  formatArea,
  formatPercent,
  grouped,
  shortList,
  type SummaryRow,
} from '@core/sections';
import type { Report } from '../report.js';
import type { ControllerDetails, StateObservableDetails } from './details.js';

function describeStates({ bits, valid, validTest, invalidTest }: ControllerDetails['states']): string {
  return `${grouped(valid)} valid in ${counted(bits, 'bit')}; tests use ${grouped(validTest)} valid and ${grouped(invalidTest)} invalid`;
}

function describeCris(cris: NonNullable<ControllerDetails['cris']>): string {
  const parts = [
    counted(cris.controls, 'control input'),
    counted(cris.gates, 'gate'),
    counted(cris.observationOutputs, 'observation output'),
  ];
  return `technique ${cris.technique}: ${parts.join(', ')}`;
}

function istgRows(
  { options }: Report,
  istg: NonNullable<ControllerDetails['istg']>,
  unit: ControllerDetails['area']['unit'],
): SummaryRow[] {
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
function describeLoss({ options, stopped }: Report, missed: readonly string[]): string {
  return `${counted(missed.length, 'fault')} ${options.observe === 'parity' && !stopped ? 'lost to parity' : 'not detected'}`;
}

const NO_GENERATOR = 'none, because every test state is valid';

export function controllerRows(report: Report): SummaryRow[] {
  const { states, logic, area, depth = 0, generator, cris, istg } = report.details;
  if (!states || !logic || !area) return [];
  const constrained = logic.total - logic.detected - logic.untestable - logic.missed.length;
  const rows: SummaryRow[] = [['Logic', describeEfficiency({ ...logic, constrained })]];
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

type Quality = NonNullable<StateObservableDetails['quality']>;

interface Measure {
  readonly name: string;
  readonly of: string;
  readonly sequence: string;
  readonly plain: string;
}

function describePatterns({ stuckAtTests, fsodTests, complete, enoughCycles }: StateObservableDetails): string {
  const tests = `${grouped(stuckAtTests)} stuck-at and ${counted(fsodTests, 'FSOD test')}`;
  const enough = counted(enoughCycles, 'cycle');
  return complete
    ? `${tests}; a plain stuck-at sequence takes ${enough}`
    : `${tests}; too short for the stuck-at tests, which fit in ${enough}`;
}

function measuresOf({ quality }: StateObservableDetails): Measure[] {
  if (!quality) return [];
  const measure = (name: string, of: string, share: (figures: Quality['sequence']) => number): Measure => ({
    name,
    of,
    sequence: formatPercent(share(quality.sequence)),
    plain: formatPercent(share(quality.plain)),
  });
  const model = (name: string, key: keyof Quality['faults'], noun: string): Measure => {
    const total = quality.faults[key];
    return measure(name, counted(total, noun), ({ detected }) => (total > 0 ? detected[key] / total : 1));
  };
  return [
    model('Stuck-at', 'stuckAt', 'testable fault'),
    model('Bridging', 'bridging', 'sampled bridge'),
    model('Transition', 'transition', 'fault'),
    model('Path delay', 'pathDelay', 'fault'),
    measure('Sensitized', 'the lines that a fault reaches', ({ sensitization }) => sensitization),
    measure('One-state', 'the transition weights', ({ oneState }) => oneState),
    measure('Two-state', 'the weights of transition pairs', ({ twoState }) => twoState),
  ];
}

export function stateObservableRows({ details: { stateObservable } }: Report): SummaryRow[] {
  if (!stateObservable) return [];
  return [
    ['Patterns', describePatterns(stateObservable)],
    ...measuresOf(stateObservable).map(({ name, of, sequence, plain }): SummaryRow => [
      name,
      `${sequence} of ${of} (plain: ${plain})`,
    ]),
  ];
}
