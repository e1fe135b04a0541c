import { faultNames, type FaultList, type GradedFaults } from '@core/faults';
import type { Netlist } from '@core/netlist';
import { counted, formatPercent, grouped, type ReportSection } from '@core/sections';
import { flattersEfficiency } from '../losses.js';
import { modulesByName } from '../modules.js';
import type { Report } from '../report.js';
import { isSequence } from '../words.js';
import { curveSection, missSection, moduleSection, partSection, statusSection } from './faults.js';
import type { RunFaults } from './figures.js';
import { chainSection, lossSection, mismatchSection, ruleSection, unknownSection } from './findings.js';
import { figureCards, writePage } from './frame.js';
import { markup, type Markup } from './markup.js';
import { pathSections } from './paths.js';
import { phaseSection } from './phases.js';
import { methodSection } from './sections.js';
import { kernelSection } from './structure.js';

function alerts({ stopped, mismatches, access }: Report): Markup {
  const how = stopped === 'time-limit' ? 'reached its time limit' : 'was interrupted';
  return markup`${stopped && markup`<p class="alert aborted">The run ${how}. This is the result so far.</p>`}${
    !!mismatches &&
    markup`<p class="alert undetected">Simulation contradicts ${counted(mismatches, 'expected value')}.</p>`
  }${access === 'ideal' && markup`<p class="alert constrained">This coverage assumes an ideal scan, which the design does not have.</p>`}`;
}

function headlineFigures(report: Report, sections: readonly ReportSection[]): Markup | undefined {
  const { faults, coverage, tests, overhead } = report;
  const logic = sections.find(({ logicEfficiency }) => logicEfficiency !== undefined)?.logicEfficiency;
  if (!faults || !coverage || !tests) return undefined;
  const open = faults.aborted + faults.undetected;
  const efficiencyNote = flattersEfficiency(report)
    ? `decided, but ${grouped(faults.total - faults.detected)} are not detected`
    : `${counted(open, 'fault')} left open`;
  const figures = [
    [
      'Fault coverage',
      formatPercent(coverage.fault),
      `${grouped(faults.detected)} of ${grouped(faults.total)} ${faults.model === 'stuck-at' ? '' : `${faults.model} `}faults`,
    ],
    ['Test coverage', formatPercent(coverage.test), `leaving out ${grouped(faults.untestable)} untestable`],
    logic !== undefined
      ? ['Logic efficiency', formatPercent(logic), `${formatPercent(coverage.efficiency)} with the added logic`]
      : ['Efficiency', formatPercent(coverage.efficiency), efficiencyNote],
    isSequence(report)
      ? ['Cycles', grouped(tests.cycles), 'one sequence, without scan']
      : ['Tests', grouped(tests.count), counted(tests.cycles, 'tester cycle')],
    ...(overhead?.area ? [['Added area', formatPercent(overhead.area), `and ${counted(overhead.pins, 'pin')}`]] : []),
  ];
  return figureCards(figures);
}

/** `report.html`: one page with no script that needs no other file. `graded` and `list` run in parallel. */
export function writeHtmlReport(
  report: Report,
  netlist: Netlist,
  graded: GradedFaults,
  list: FaultList,
  {
    names = faultNames(netlist, graded, list),
    sections: own = [],
    moduleOf = modulesByName(netlist, list),
  }: Partial<Pick<RunFaults, 'names' | 'moduleOf'>> & { readonly sections?: readonly ReportSection[] } = {},
): string {
  const run = { netlist, graded, list, names, moduleOf };
  const sections = [
    lossSection(report),
    mismatchSection(report),
    own.map(methodSection),
    kernelSection(report),
    pathSections(run, report),
    curveSection(run, report),
    statusSection(run),
    partSection(run),
    moduleSection(run),
    missSection(run),
    unknownSection(report),
    ruleSection(report),
    chainSection(report),
    phaseSection(report),
  ];
  return writePage(report, 'Test report', markup`${alerts(report)}${headlineFigures(report, own)}\n${sections}`);
}
