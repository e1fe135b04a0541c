// What the summary and the page say of a diagnosis.
import type { BrokenChain, Diagnosis, RecurringSuspects, Suspect, SuspectSet } from '@core/faults';
import { counted, grouped, type SummaryRow } from '@core/sections';

/** The diagnosis of one log, under the name of its file. */
export interface DiagnosedLog extends Diagnosis {
  readonly log: string;
}

export interface DiagnosisFigures {
  readonly logs: readonly DiagnosedLog[];
  /** Of several logs. Their `chips` are places in `logs`. */
  readonly recurring?: readonly RecurringSuspects[];
  /** The tests that follow the run's own `first`, and what they do for the best suspects. */
  readonly further?: {
    readonly first: number;
    readonly count: number;
    readonly sets: readonly SuspectSet[];
    readonly leftOut: number;
  };
}

type Named = Pick<Suspect, 'pin' | 'fault'>;

const [NAMES_SHOWN, ROWS_SHOWN] = [4, 10];
const CHAIN_WORDS = { slow: 'is slow', hold: 'has a hold violation', unreliable: 'is unreliable' } as const;
export const CODEC_AT_FAULT =
  'the decompressor or the compactor is at fault: the chains work, but not through the codec';
export const OTHER_COUNT = 'not the count in the last line';
const NUMBERS = ['', 'one defect', 'two defects', 'three defects', 'four defects'];

export const suspectName = ({ pin, fault }: Named): string => `${pin} ${fault}`;

function suspectList(suspects: readonly Named[], most = NAMES_SHOWN): string {
  const more = suspects.length > most + 1 ? suspects.length - most : 0;
  return (
    suspects
      .slice(0, suspects.length - more)
      .map(suspectName)
      .join(', ') + (more > 0 ? ` and ${grouped(more)} more` : '')
  );
}

/** The suspects of each rank. */
export function groupsOf({ suspects }: DiagnosedLog): Suspect[][] {
  const groups: Suspect[][] = [];
  for (const suspect of suspects) (groups[suspect.rank - 1] ??= []).push(suspect);
  return groups;
}

export function describeLog({ failures, failingTests, first, last, isCut }: DiagnosedLog): string {
  return `${counted(failures, 'failure')} in ${grouped(failingTests)} of the patterns ${first} to ${last}${isCut ? ', where it is cut short' : ''}`;
}

export const noSuspect = ({ stopped, blamesCodec }: DiagnosedLog): string =>
  blamesCodec ? 'the codec is at fault' : stopped ? 'no suspect so far' : 'nothing fits';

export function describeFit(log: DiagnosedLog): string {
  const { fit, defects, suspects } = log;
  const best = suspects.at(0);
  if (!best && log.stopped) return noSuspect(log);
  if (!best && log.blamesCodec) return 'none: no stuck pin of the codec explains the failures';
  if (!best) return 'none: no defect, and no set of up to four, explains the failures better than chance';
  const subject =
    defects > 1 ? `${NUMBERS[defects]} together (ranks 1 ${defects > 2 ? 'to' : 'and'} ${defects}) ` : 'one defect ';
  const verb = (word: string): string => (defects > 1 ? word : `${word}s`);
  const { explained, possible, missed, mispredicted } = best;
  if (fit === 'exact') return `exact: ${subject}${verb('explain')} every failure, and ${verb('predict')} no other`;
  if (possible > explained + missed)
    return `partial: ${subject}${verb('allow')} most of the failures, but cannot predict them`;
  if (missed + mispredicted === 0)
    return `partial: ${subject}${verb('explain')} the listed failures, but not how many the log counts`;
  return `partial: ${subject}${verb('leave')} ${counted(missed, 'failure')} unexplained, and ${verb('predict')} ${grouped(mispredicted)} more`;
}

export function describeChain({ input, output, length, kind, value, first, last, cells }: BrokenChain): string {
  const [place, names] =
    first === last
      ? [`cell ${first}`, cells[0]]
      : [`cells ${first} to ${last}`, `${cells[0]} to ${cells[cells.length - 1]}`];
  const behaviour = kind === 'stuck' ? `is stuck at ${value}` : CHAIN_WORDS[kind];
  return `${input} to ${output} ${behaviour}, at ${place} of ${grouped(length)}: ${names}`;
}

export function describeFurther({ first, count, sets, leftOut }: NonNullable<DiagnosisFigures['further']>): string {
  const omitted = leftOut > 0 ? `; none is aimed at ${counted(leftOut, 'suspect')}` : '';
  if (count > 0)
    return `${counted(count, 'new test')}, from pattern ${first} on, ${count === 1 ? 'leaves' : 'leave'} the best suspects in ${counted(sets.length, 'set')}${omitted}`;
  return sets.length > 1
    ? `no new test: the run's own part the best suspects into ${sets.length} sets${omitted}`
    : `no new test${omitted}`;
}

export function describeSet({ suspects, isEquivalent }: SuspectSet): string {
  return suspects.length === 1 ? 'alone' : isEquivalent ? 'proved equivalent' : 'not told apart';
}

const labelled = (label: string, lines: readonly string[]): SummaryRow[] =>
  lines.map((line, index) => [index === 0 ? label : '', line]);

function shortened(lines: readonly string[]): string[] {
  return lines.length > ROWS_SHOWN + 1
    ? [...lines.slice(0, ROWS_SHOWN), `and ${grouped(lines.length - ROWS_SHOWN)} more`]
    : [...lines];
}

function suspectLines(log: DiagnosedLog): string[] {
  const groups = groupsOf(log);
  const keys = (['rank', 'explained', 'possible', 'missed', 'mispredicted'] as const).filter(
    (key) => key !== 'possible' || groups.some(([first]) => first.possible > 0),
  );
  const line = (cells: readonly string[], names: string): string =>
    [...cells.map((cell, column) => cell.padStart(keys[column].length)), names].join('  ');
  const lines = groups.map((group) => {
    const { defects, rank, contradictsCount } = group[0];
    const note =
      (defects > 1 && rank > log.defects ? ` (as one of ${defects})` : '') +
      (contradictsCount ? ` (${OTHER_COUNT})` : '');
    return line(
      keys.map((key) => grouped(group[0][key])),
      suspectList(group) + note,
    );
  });
  return groups.length > 0
    ? [
        line(
          keys.map((key) => key[0].toUpperCase() + key.slice(1)),
          'Pin and fault',
        ),
        ...lines,
      ]
    : [];
}

function bestOf(log: DiagnosedLog): string {
  const leading = groupsOf(log).slice(0, log.defects);
  return leading.length > 0
    ? `${log.fit}, ${leading.map((group) => suspectList(group, 2)).join('; with ')}`
    : noSuspect(log);
}

export function diagnosisRows(figures?: DiagnosisFigures): SummaryRow[] {
  if (!figures) return [];
  const { logs, recurring, further } = figures;
  if (recurring) {
    const recurs = recurring.map(
      ({ chips, suspects }) => `in ${chips.length} of ${logs.length} logs: ${suspectList(suspects)}`,
    );
    return [
      ...labelled('Logs', shortened(logs.map((log) => `${log.log}: ${bestOf(log)}`))),
      ...labelled('Recurring', recurs.length > 0 ? shortened(recurs) : ['no suspect is among the best of two logs']),
    ];
  }
  const [log] = logs;
  const sets = further?.sets.map((set) => `${describeSet(set)}: ${suspectList(set.suspects)}`) ?? [];
  return [
    ['Log', `${log.log}: ${describeLog(log)}`],
    ['Fit', describeFit(log)],
    ...labelled('Chain', log.chains.map(describeChain)),
    ...labelled('Codec', log.blamesCodec ? [CODEC_AT_FAULT] : []),
    ...labelled('Suspects', suspectLines(log)),
    ...labelled('Further', further ? [describeFurther(further), ...shortened(sets)] : []),
  ];
}
