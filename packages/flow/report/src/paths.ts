// The figures of a path-delay run, and their wording.
import { FaultStatus, type GradedFaults, type GradedPaths } from '@core/faults';
import { overTestingRows, type OverTestingFigures } from './false-paths.js';
import type { Report } from './report.js';
import { counted, grouped, type Row } from './words.js';

/** A decimal string where a number would not be exact. */
type Count = number | string;

export interface PathRequest {
  readonly selection: 'all' | number | 'each-line' | 'file';
  /** Lengths are in gates, or in nanoseconds from Liberty tables. */
  readonly delays: 'unit' | 'liberty';
  readonly sensitize?: 'robust' | 'non-robust';
  /** Set if a test may change only one input or register. */
  readonly portChanges?: 'single';
}

export interface PathFigures extends PathRequest {
  /** The circuit's path faults, two for each path. They are listed, without a test, or not examined. */
  readonly total: Count;
  readonly listed: number;
  readonly withoutTest: Count;
  readonly unexamined: Count;
  readonly robust: number;
  readonly nonRobust: number;
  /** Whether those without a test have none only under the pin constraints or unknown values. */
  readonly constrained: boolean;
  /** How many of those can be sensitized in a weaker way, if that was found out. */
  readonly sensitizable?: number;
  /** The circuit's longest path, the range of the listed ones, and the length above which none is unexamined. */
  readonly longest: number;
  readonly longestListed?: number;
  readonly shortestListed?: number;
  readonly decidedAbove: number;
  readonly overTesting?: OverTestingFigures;
}

const exact = (count: bigint): Count => (count > Number.MAX_SAFE_INTEGER ? String(count) : Number(count));
const significant = (length: number): number => Number(length.toPrecision(6));

export function describePaths(
  { status }: GradedFaults,
  { list, robust, lengths, census }: GradedPaths,
  request: PathRequest,
): PathFigures {
  const { total, withoutTest, constrained, sensitizable, falsePaths } = census;
  const detected = status.filter((verdict) => verdict === FaultStatus.Detected).length;
  const robustCount = robust.reduce((sum, each) => sum + each, 0);
  const extreme = (pick: (a: number, b: number) => number): number | undefined =>
    list.count > 0 ? significant(lengths.reduce((a, b) => pick(a, b))) : undefined;
  return {
    ...request,
    total: exact(total),
    listed: list.count,
    withoutTest: exact(withoutTest),
    unexamined: exact(total - withoutTest - BigInt(list.count)),
    robust: robustCount,
    nonRobust: detected - robustCount,
    constrained,
    sensitizable,
    longest: significant(census.longest),
    longestListed: extreme(Math.max),
    shortestListed: extreme(Math.min),
    decidedAbove: significant(census.decidedAbove),
    overTesting: falsePaths && {
      falsePaths: falsePaths.count,
      faults: exact(falsePaths.faults),
      exercised: falsePaths.exercised,
      tests: falsePaths.tests,
    },
  };
}

export function formatLength(length: number, { delays }: PathRequest): string {
  return delays === 'unit' ? counted(length, 'gate') : `${length.toFixed(3)} ns`;
}

/** `isWider` says that the paths were selected for a better access than the tests have. */
function selectionText(
  { selection, listed, sensitize, unexamined }: PathFigures,
  stopped: boolean,
  isWider: boolean,
): string {
  const testable = `${sensitize === 'robust' ? 'robustly ' : ''}testable${isWider ? ' with enhanced full scan' : ''}`;
  if (selection === 'file') return `${grouped(listed)} from the file`;
  if (selection === 'each-line') return `${grouped(listed)}, the longest ${testable} through each line`;
  if (unexamined === 0 && (!stopped || selection === 'all')) return `all ${grouped(listed)} that are ${testable}`;
  if (!stopped || listed === selection) return `the ${grouped(listed)} longest that are ${testable}`;
  return `${grouped(listed)} so far, of ${selection === 'all' ? 'all' : `the ${grouped(selection)} longest`} that are ${testable}`;
}

function withoutTestText({ withoutTest, sensitizable, sensitize, constrained, portChanges }: PathFigures): string {
  const text = `${grouped(withoutTest)} without a ${sensitize === 'robust' ? 'robust ' : ''}test`;
  if (portChanges) return `${text} that changes one port`;
  if (constrained) return `${text} under the held pins or unknown values`;
  if (sensitizable === undefined) return text;
  const weaker = sensitize === 'robust' ? 'non-robust or functionally sensitizable' : 'functionally sensitizable';
  return `${text}: ${grouped(sensitizable)} ${weaker} only, ${grouped(Number(withoutTest) - sensitizable)} unsensitizable`;
}

function unexaminedText(paths: PathFigures, stopped: boolean): string {
  const { unexamined, selection, listed, decidedAbove, longest } = paths;
  const count = grouped(unexamined);
  if (selection === 'file' || selection === 'each-line') return `${count} not ${stopped ? 'reached' : 'selected'}`;
  const bound = formatLength(decidedAbove, paths);
  if (!stopped || listed === selection) return `${count} without a test, or no longer than ${bound}`;
  if (decidedAbove >= longest) return `${count} left undecided, of any length`;
  return `${count} left; those longer than ${bound} have no test, and the others are undecided`;
}

export function pathRows({ command, options, design, details: { paths, pathKernel }, stopped }: Report): Row[] {
  if (!paths) return [];
  const { total, robust, nonRobust, longest, longestListed, shortestListed = 0 } = paths;
  const range =
    longestListed === undefined
      ? ''
      : `, from ${formatLength(shortestListed, paths)} to ${formatLength(longestListed, paths)}`;
  const isWider = pathKernel !== undefined || (command === 'fsim' && !('launch' in options) && design.flipFlops > 0);
  const source = paths.delays === 'liberty' ? ' by Liberty delays' : '';
  const rest = [
    ...(paths.withoutTest === 0 ? [] : [withoutTestText(paths)]),
    ...(paths.unexamined === 0 ? [] : [unexaminedText(paths, stopped !== undefined)]),
  ];
  return [
    ['Paths', `${grouped(total)} faults, two for each path; the longest has ${formatLength(longest, paths)}${source}`],
    ['Selected', selectionText(paths, stopped !== undefined, isWider) + range],
    ['Detected', `${grouped(robust)} robust, ${grouped(nonRobust)} non-robust`],
    ...rest.map((text, index): Row => [index === 0 ? 'The rest' : '', text]),
    ...overTestingRows(paths.overTesting, paths.portChanges),
  ];
}
