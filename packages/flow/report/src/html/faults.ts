// The sections of the page that are about faults.
import { FaultPart, FaultReason, FaultStatus } from '@core/faults';
import { counted, formatPercent, grouped } from '@core/sections';
import type { Report } from '../report.js';
import { isSequence } from '../words.js';
import { curveChart, stackedBar } from './charts.js';
import { coverageCurve, listMisses, stepsNeeded, tallyBy, type Miss, type RunFaults, type Tally } from './figures.js';
import { markup, section, table, type Column, type Markup } from './markup.js';

const MODULES_SHOWN = 40;
const REASONS_SHOWN = 30;
const SITES_SHOWN = 30;

/** From the best verdict to the worst. */
const STATUSES = new Map([
  [FaultStatus.Detected, 'Simulation of a test shows it.'],
  [
    FaultStatus.Implied,
    'It breaks a scan chain, a JTAG port or a self-test, or stops or delays a clock, which the tests show.',
  ],
  [FaultStatus.Untestable, 'Proved to have no test.'],
  [FaultStatus.Constrained, 'Proved to have no test under the held pins or unknown values.'],
  [FaultStatus.Undetected, 'The tests miss it. A test may exist.'],
  [FaultStatus.Aborted, 'The search stopped before it had an answer.'],
]);

const REASONS = new Map([
  [FaultReason.Tied, 'The line never changes its value.'],
  [FaultReason.NoLaunch, 'No two cycles that this launch allows both make the edge and show it.'],
  [FaultReason.ClockLine, 'The line carries a clock, and the tests find no flip-flop behind it slow.'],
  [FaultReason.NonRobustOnly, 'The path has a test, but another slow path could spoil it.'],
  [FaultReason.FunctionalOnly, 'The path decides a delay only if other paths are slow as well.'],
  [FaultReason.Unsensitizable, 'No two cycles that this launch allows let the path decide a delay.'],
  [FaultReason.Unused, 'No path leads from the line to an output or a flip-flop.'],
  [FaultReason.Redundant, 'The circuit behaves the same with the fault, so the logic could be simpler.'],
  [FaultReason.UnknownValue, 'Every test would depend on an unknown value. Model or bypass its source.'],
  [FaultReason.PinConstraint, 'Every test would need a held pin at its other value.'],
  [FaultReason.HiddenClock, 'The line carries a clock, and no flip-flop behind it has a test that shows it slow.'],
  [FaultReason.ParityTree, 'Its effects cancel in the parity tree, in every test that was tried.'],
  [FaultReason.FeedbackBridge, 'One net drives the other, so the short can oscillate or latch. It is not simulated.'],
  [FaultReason.UnreachableState, 'Every test would need a state that the circuit need never be in.'],
  [FaultReason.SequentiallyRedundant, 'No sequence of any length shows it.'],
  [FaultReason.SearchLimit, 'The search used the work that its effort allows. Try --effort high, or scan.'],
  [FaultReason.AbortLimit, 'Its search reached --abort-limit. Raise that, or leave it out.'],
  [FaultReason.TimeLimit, 'The time ran out. Run again with a longer --time-limit.'],
  [FaultReason.Interrupted, 'The run was interrupted. Let it finish to decide these.'],
]);

const PARTS: Readonly<Record<FaultPart, string>> = {
  [FaultPart.Logic]: 'Logic',
  [FaultPart.Reset]: 'Set and reset',
  [FaultPart.Clock]: 'Clock',
  [FaultPart.Dft]: 'Scan and test logic',
};

const statusName = (status: FaultStatus): string => FaultStatus[status].toLowerCase();
const statusLabel = (status: FaultStatus): Markup =>
  markup`<span class="status ${statusName(status)}">${statusName(status)}</span>`;

function statusBar({ counts }: Tally): Markup {
  return stackedBar(
    [...STATUSES.keys()].map((status) => ({
      tone: statusName(status),
      label: statusName(status),
      value: counts[status] ?? 0,
    })),
  );
}

function tallyTable(title: string, kind: Column<Tally>['kind'], groups: readonly Tally[]): Markup {
  return table(groups, [
    { title, kind, cell: ({ name }) => name || markup`<i>top level</i>` },
    { title: 'Faults', kind: 'number', cell: ({ total }) => grouped(total) },
    { title: 'Not detected', kind: 'number', cell: ({ total, covered }) => grouped(total - covered) },
    { title: 'Coverage', kind: 'number', cell: ({ total, covered }) => formatPercent(covered / total) },
    { title: 'Status', kind: 'bar', cell: statusBar },
  ]);
}

export function curveSection({ graded }: RunFaults, report: Report): Markup | undefined {
  // The tests of a self-test are only some of its cycles, so its own section has the curve.
  if ('selfTest' in report.details) return undefined;
  const { count: tests = 0, cycles = 0 } = report.tests ?? {};
  const [unit, steps, first] =
    graded.cycle && isSequence(report) ? ['cycle', cycles, graded.cycle] : ['test', tests, graded.test];
  const needed = stepsNeeded(graded, first);
  if (steps <= 1 || needed.length === 0) return undefined;
  const total = report.faults?.total ?? graded.status.length;
  const points = coverageCurve(needed, steps).map(([count, covered]) => [count, covered / total] as const);
  const milestones = new Set([0.5, 0.9, 0.99, 1].map((share) => needed[Math.ceil(share * needed.length) - 1]));
  const marks = [...milestones].map((count) => {
    const coverage = (needed.lastIndexOf(count) + 1) / total;
    return { at: [count, coverage] as const, label: `${formatPercent(coverage)} after ${counted(count, unit)}` };
  });
  const chart = curveChart([{ tone: 'detected', points, marks }], {
    title: 'Fault coverage',
    x: unit === 'test' ? 'Tests applied' : 'Cycles applied',
  });
  const caption = `Fault coverage is ${marks.map(({ label }) => label).join(', ')}.`;
  return section(`Coverage over the ${unit}s`, markup`<figure>${chart}<figcaption>${caption}</figcaption></figure>`);
}

export function statusSection({ graded }: RunFaults): Markup | undefined {
  const all = tallyBy(graded, () => '').at(0);
  if (!all) return undefined;
  const rows = [...STATUSES.keys()].filter((status) => all.counts[status] > 0);
  return section(
    graded.paths ? 'Selected faults by status' : 'Faults by status',
    statusBar(all),
    table(rows, [
      { title: 'Status', kind: 'text', cell: statusLabel },
      { title: 'Meaning', kind: 'text', cell: (status) => STATUSES.get(status) },
      { title: 'Faults', kind: 'number', cell: (status) => grouped(all.counts[status]) },
      { title: 'Share', kind: 'number', cell: (status) => formatPercent(all.counts[status] / all.total) },
    ]),
  );
}

export function partSection({ graded, list }: RunFaults): Markup | undefined {
  const parts = tallyBy(graded, (index) => PARTS[list.parts[index] as FaultPart]).sort((a, b) => b.total - a.total);
  return parts.length > 1 ? section('Faults by part', tallyTable('Part', 'text', parts)) : undefined;
}

export function moduleSection(run: RunFaults): Markup | undefined {
  if (run.graded.paths) return undefined;
  const modules = tallyBy(run.graded, run.moduleOf);
  if (modules.length === 0) return undefined;
  modules.sort((a, b) => b.total - b.covered - (a.total - a.covered) || b.total - a.total);
  const rest = modules.splice(MODULES_SHOWN);
  const sum = (count: (module: Tally) => number): string => grouped(rest.reduce((n, module) => n + count(module), 0));
  return section(
    'Faults by module',
    tallyTable('Module', 'name', modules),
    rest.length > 0 &&
      markup`<p class="note">And ${counted(rest.length, 'more module')}, with ${sum(({ total }) => total)} faults, of which
        ${sum(({ total, covered }) => total - covered)} are not detected.</p>`,
  );
}

function missDetails(run: RunFaults, { status, reason, faults }: Miss, open: boolean): Markup {
  const explanation = REASONS.get(run.graded.reason[faults[0]]) ?? STATUSES.get(status);
  const sites = faults
    .slice(0, SITES_SHOWN)
    .map((index) => markup`<li>${run.names.pin(index)} <small>${run.names.kind(index)}</small></li>`);
  const rest = faults.length - sites.length;
  return markup`<details${open && ' open'}><summary>${statusLabel(status)}<span class="what">${reason}</span>
    <span class="count">${counted(faults.length, 'fault')}</span></summary>
    <p>${explanation}</p><ul class="sites">${sites}</ul>
    ${rest > 0 && markup`<p class="note">And ${grouped(rest)} more in faults.tsv.</p>`}</details>\n`;
}

export function missSection(run: RunFaults): Markup {
  const rank = ({ status }: Miss): number => [...STATUSES.keys()].indexOf(status);
  const misses = listMisses(run.graded).sort((a, b) => rank(b) - rank(a) || b.faults.length - a.faults.length);
  const rest = misses.splice(REASONS_SHOWN).reduce((count, { faults }) => count + faults.length, 0);
  return section(
    'What is not detected, and why',
    misses.length === 0 &&
      markup`<p class="note">Nothing: no ${run.graded.paths && 'selected '}fault escapes the tests.</p>`,
    misses.map((miss, index) => missDetails(run, miss, index === 0)),
    rest > 0 && markup`<p class="note">And ${counted(rest, 'fault')} with other reasons, in faults.tsv.</p>`,
  );
}
