import type { ControllerDetails } from '@dft/isg';
import { describeCris, describeLogic, describeLoss, describeStates, istgRows, NO_GENERATOR } from '../controller.js';
import type { Report } from '../report.js';
import { counted, formatArea, grouped, type Row } from '../words.js';
import { factList, markup, section, table, type Markup } from './markup.js';

const FAULTS_SHOWN = 60;

function generatorTable(
  { states, area, depth }: Pick<ControllerDetails, 'states' | 'area' | 'depth'>,
  generator: NonNullable<ControllerDetails['generator']>,
): Markup {
  const rows = [
    { name: 'Controller', width: states.bits, values: states.valid, area: area.controller, depth },
    { name: 'Generator', ...generator },
  ];
  return table(rows, [
    { title: 'Circuit', kind: 'text', cell: ({ name }) => name },
    { title: 'Width', kind: 'number', cell: ({ width }) => counted(width, 'bit') },
    { title: 'Values', kind: 'number', cell: ({ values }) => grouped(values) },
    { title: 'Area', kind: 'number', cell: (row) => formatArea(row.area, area.unit) },
    { title: 'Depth', kind: 'number', cell: (row) => counted(row.depth, 'gate') },
  ]);
}

function lostFaults(report: Report, missed: readonly string[]): Markup {
  const title = markup`<span class="status undetected">${describeLoss(report, missed)}</span>`;
  return markup`<details open>${faultList(title, missed)}</details>`;
}

function redundantFaults(faults: readonly string[], where: string): Markup | false {
  const title = markup`<span>${counted(faults.length, 'fault')} redundant ${where}</span>`;
  return faults.length > 0 && markup`<details>${faultList(title, faults)}</details>`;
}

function faultList(title: Markup, faults: readonly string[]): Markup {
  const rest = faults.length - FAULTS_SHOWN;
  return markup`<summary>${title}
    <span class="what"></span></summary>
    <ul class="sites">${faults.slice(0, FAULTS_SHOWN).map((fault) => markup`<li>${fault}</li>`)}</ul>
    ${rest > 0 && markup`<p class="note">And ${grouped(rest)} more in report.json.</p>`}`;
}

export function controllerSection(report: Report): Markup | undefined {
  const { states, logic, area, depth = 0, generator, cris, istg } = report.details;
  if (!states || !logic || !area) return undefined;
  const facts: Row[] = [
    ['Logic', describeLogic(logic)],
    ['States', describeStates(states)],
    ['Added', `${formatArea(area.added, area.unit)}, to a controller of ${formatArea(area.controller, area.unit)}`],
  ];
  if (istg) facts.push(...istgRows(report, istg, area.unit));
  else if (cris) facts.push(['CRIS', describeCris(cris)]);
  else if (generator?.loadedBits)
    facts.push(['Loaded', `${counted(generator.loadedBits, 'state bit')}, straight from inputs`]);
  else if (!report.details.stateObservable && states.invalidTest === 0) facts.push(['Generator', NO_GENERATOR]);
  return section(
    'Controller',
    factList(facts),
    generator && generator.width > 0 && generatorTable({ states, area, depth }, generator),
    logic.missed.length > 0 && lostFaults(report, logic.missed),
    istg && redundantFaults(istg.redundant.inLogic, 'in the logic'),
    istg && redundantFaults(istg.redundant.underStateGraph, 'only under the state graph'),
  );
}
