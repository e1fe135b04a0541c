import type { FaultList, GradedFaults } from '@core/faults';
import type { Netlist } from '@core/netlist';
import { logicEfficiency } from '../controller.js';
import type { Report } from '../report.js';
import { counted, formatPercent, grouped, isSequence } from '../words.js';
import { controllerSection } from './controller.js';
import { curveSection, missSection, moduleSection, partSection, statusSection } from './faults.js';
import { chainSection, mismatchSection, ruleSection, unknownSection } from './findings.js';
import { markup, type Markup } from './markup.js';
import { STYLE } from './style.js';

function heading({ design, faults, overhead }: Report): Markup {
  const facts = [
    counted(design.inputs, 'input'),
    counted(design.outputs, 'output'),
    counted(design.flipFlops, 'flip-flop') + (overhead?.scanned ? ` (${grouped(overhead.scanned)} scanned)` : ''),
    counted(design.gates, 'gate'),
    ...(faults ? [counted(faults.total, `${faults.model} fault`)] : []),
  ];
  return markup`<header><p>Test report</p><h1>${design.name}</h1><p>${facts.join(' · ')}</p></header>`;
}

function alerts({ stopped, mismatches }: Report): Markup {
  const how = stopped === 'time-limit' ? 'reached its time limit' : 'was interrupted';
  return markup`${stopped && markup`<p class="alert aborted">The run ${how}. This is the result so far.</p>`}${
    !!mismatches &&
    markup`<p class="alert undetected">Simulation contradicts ${counted(mismatches, 'expected value')}.</p>`
  }`;
}

function headlineFigures(report: Report): Markup | undefined {
  const {
    faults,
    coverage,
    tests,
    overhead,
    details: { logic },
  } = report;
  if (!faults || !coverage || !tests) return undefined;
  const open = faults.aborted + faults.undetected;
  const figures = [
    ['Fault coverage', formatPercent(coverage.fault), `${grouped(faults.detected)} of ${grouped(faults.total)} faults`],
    ['Test coverage', formatPercent(coverage.test), `leaving out ${grouped(faults.untestable)} untestable`],
    logic
      ? ['Logic efficiency', logicEfficiency(logic), `${formatPercent(coverage.efficiency)} with the added logic`]
      : ['Efficiency', formatPercent(coverage.efficiency), `${counted(open, 'fault')} left open`],
    isSequence(report)
      ? ['Cycles', grouped(tests.cycles), 'one sequence, without scan']
      : ['Tests', grouped(tests.count), counted(tests.cycles, 'tester cycle')],
    ...(overhead?.area ? [['Added area', formatPercent(overhead.area), `and ${counted(overhead.pins, 'pin')}`]] : []),
  ];
  return markup`<dl class="figures">${figures.map(
    ([name, value, note]) => markup`<div><dt>${name}</dt><dd><b>${value}</b><small>${note}</small></dd></div>`,
  )}</dl>`;
}

function origin({ version, command, options }: Report): Markup {
  const words = Object.entries(options).flatMap(([name, value]) =>
    [value].flat().flatMap((item) => (item === false ? [] : item === true ? `--${name}` : `--${name} ${item}`)),
  );
  return markup`<footer>Tauforge ${version} · <code>${[command, ...words].join(' ')}</code></footer>`;
}

/** `report.html`: one page with no script that needs no other file. `graded` and `list` run in parallel. */
export function writeHtmlReport(report: Report, netlist: Netlist, graded: GradedFaults, list: FaultList): string {
  const run = { netlist, graded, list };
  const sections = [
    mismatchSection(report),
    controllerSection(report),
    curveSection(run, report),
    statusSection(run),
    partSection(run),
    moduleSection(run),
    missSection(run),
    unknownSection(report),
    ruleSection(report),
    chainSection(report),
  ];
  return markup`<!doctype html>
    <html lang="en"><head><meta charset="utf-8"><meta name="viewport" content="width=device-width, initial-scale=1">
    <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
    <title>${report.design.name} · Tauforge test report</title><style>${STYLE}</style></head>
    <body>${heading(report)}
    <main>${alerts(report)}${headlineFigures(report)}
    ${sections}</main>
    ${origin(report)}</body></html>\n`.source;
}
