import type { Suspect } from '@core/faults';
import { counted, grouped } from '@core/sections';
import {
  CODEC_AT_FAULT,
  describeChain,
  describeFit,
  describeFurther,
  describeLog,
  describeSet,
  groupsOf,
  noSuspect,
  OTHER_COUNT,
  suspectName,
  type DiagnosedLog,
  type DiagnosisFigures,
} from '../diagnosis.js';
import type { Report } from '../report.js';
import { remainder } from './findings.js';
import { figureCards, writePage } from './frame.js';
import { factList, markup, section, table, type Column, type Markup } from './markup.js';
import { chainDrawing, coneDrawing } from './schematic.js';

const [NAMES_SHOWN, LOGS_DRAWN] = [12, 100];
const TONES = { exact: 'detected', partial: 'constrained', none: 'undetected' } as const;
const NOTHING_FITS =
  'The log may be from another run, or its cycles may be counted from another start. A fault of the bench, such as a loose wire or a weak supply, looks like this too.';

function names(suspects: readonly Pick<Suspect, 'pin' | 'fault'>[]): Markup {
  const more = suspects.length - NAMES_SHOWN;
  const lines = suspects.slice(0, NAMES_SHOWN).map((suspect) => markup`<div>${suspectName(suspect)}</div>`);
  return markup`${lines}${more > 0 && markup`<i>and ${grouped(more)} more in report.json</i>`}`;
}

function suspectTable(log: DiagnosedLog): Markup {
  const count = (
    title: string,
    key: 'explained' | 'possible' | 'missed' | 'mispredicted' | 'defects',
  ): Column<Suspect[]> => ({
    title,
    kind: 'number',
    cell: ([first]) => grouped(first[key]),
  });
  const rank = ([{ rank: own }]: Suspect[]): Markup =>
    markup`<span class="status ${own <= log.defects ? 'constrained' : 'untestable'}">${own}</span>`;
  return table(groupsOf(log), [
    { title: 'Rank', kind: 'text', cell: rank },
    {
      title: 'Pin and fault',
      kind: 'name',
      cell: (group) => [names(group), group[0].contradictsCount && markup`<div><i>${OTHER_COUNT}</i></div>`],
    },
    ...(log.suspects.some(({ defects }) => defects > 1) ? [count('One of', 'defects')] : []),
    count('Explained', 'explained'),
    ...(log.suspects.some(({ possible }) => possible > 0) ? [count('Possible', 'possible')] : []),
    count('Missed', 'missed'),
    count('Mispredicted', 'mispredicted'),
  ]);
}

function drawings({ chains, cone }: DiagnosedLog): Markup[] {
  const legend = markup`<span class="legend"><span class="status constrained">Suspect</span><span class="status undetected">Fails</span>
    ${cone?.edges.some(({ through }) => through > 0) && markup`<span>+N: the wire passes N more cells</span>`}</span>`;
  return [
    ...chains.map(
      (chain) =>
        markup`<figure class="drawn">${chainDrawing(chain)}<figcaption>The chain from ${describeChain(chain)}</figcaption></figure>`,
    ),
    ...(cone?.nodes.length
      ? [markup`<figure class="drawn">${coneDrawing(cone)}<figcaption>${legend}</figcaption></figure>`]
      : []),
  ];
}

function facts(log: DiagnosedLog): Markup {
  return factList([
    ['Log', `${log.log}: ${describeLog(log)}`],
    ['Fit', describeFit(log)],
    ...(log.blamesCodec ? [['Codec', CODEC_AT_FAULT] as const] : []),
  ]);
}

function oneChip(log: DiagnosedLog, further: DiagnosisFigures['further']): Markup {
  const [best, drawn] = [log.suspects.filter(({ rank }) => rank <= log.defects), drawings(log)];
  const cards = figureCards([
    ['Fit', log.fit, log.defects > 0 ? `by ${counted(log.defects, 'defect')}` : 'no suspect is named'],
    ['Failures', grouped(log.failures), `in ${counted(log.failingTests, 'pattern')}`],
    [
      'Best suspects',
      grouped(best.length),
      log.defects > 1 ? `in ${log.defects} groups` : best.length > 1 ? 'alike in these tests' : 'of rank 1',
    ],
  ]);
  const sections = [
    section(
      'Result',
      facts(log),
      log.fit === 'none' && !log.stopped && !log.blamesCodec && markup`<p class="note">${NOTHING_FITS}</p>`,
    ),
    drawn.length > 0 && section('Where it is', drawn),
    best.length > 0 && section('Suspects', markup`<div class="suspects">${suspectTable(log)}</div>`),
    further &&
      section(
        'Further tests',
        factList([['Tests', describeFurther(further)]]),
        table(further.sets, [
          { title: 'Set', kind: 'name', cell: ({ suspects }) => names(suspects) },
          { title: 'Its members are', kind: 'text', cell: describeSet },
        ]),
      ),
  ];
  return markup`${cards}\n${sections}`;
}

function manyChips({ logs, recurring = [] }: DiagnosisFigures): Markup {
  const fitting = (fit: DiagnosedLog['fit']): string => grouped(logs.filter((log) => log.fit === fit).length);
  const cards = figureCards([
    ['Logs', grouped(logs.length), 'with failures'],
    ['Exact fits', fitting('exact'), `${fitting('partial')} partial, ${fitting('none')} without a suspect`],
    ['Recurring', grouped(recurring.length), 'groups in two or more logs'],
  ]);
  const recurs = table(recurring, [
    { title: 'Pin and fault', kind: 'name', cell: ({ suspects }) => names(suspects) },
    { title: 'In', kind: 'name', cell: ({ chips }) => chips.map((chip) => logs[chip].log).join(', ') },
    { title: 'Logs', kind: 'number', cell: ({ chips }) => grouped(chips.length) },
  ]);
  const folded = logs.slice(0, LOGS_DRAWN).map((log) => {
    const best = log.suspects.at(0);
    return markup`<details><summary><span class="status ${TONES[log.fit]}">${log.log}</span>
      <span class="what"><code>${best ? suspectName(best) : noSuspect(log)}</code></span><span class="count">${counted(log.failures, 'failure')}</span></summary>
      ${facts(log)}${drawings(log)}${best && markup`<div class="suspects">${suspectTable(log)}</div>`}</details>`;
  });
  return markup`${cards}\n${recurring.length > 0 && section('Recurring suspects', markup`<div class="suspects">${recurs}</div>`)}
    ${section('Logs', folded, remainder(logs.length - LOGS_DRAWN))}`;
}

/** The page of `diagnose`. */
export function writeDiagnosisPage(report: Report): string {
  const { diagnosis } = report.details;
  if (!diagnosis) throw new RangeError('the report has no diagnosis');
  const stop =
    report.stopped && markup`<p class="alert aborted">The search was stopped, so better suspects may be missing.</p>`;
  const content = diagnosis.recurring ? manyChips(diagnosis) : oneChip(diagnosis.logs[0], diagnosis.further);
  return writePage(report, 'Diagnosis', markup`${stop}${content}`);
}
