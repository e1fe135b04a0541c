// The log of a player, or a table, which names the tester cycle and the pin.
import { quote } from '@core/diagnostics';
import type { TesterStream } from '../stream.js';
import { endingOf, otherRun, type FailLog, type Failure, type TestValue, type Transcript } from './log.js';

const keyOf = ({ cycle, part, column }: TestValue): string => `${cycle} ${part} ${column}`;

/** The test that is compared first on the way from one cycle to another, and those of its values that are seen on it. */
function nearestTest(
  stream: TesterStream,
  from: number,
  to: number,
  step: 1 | -1,
): { test?: number; seen: Set<string> } {
  const pins = [...stream.pins.keys()].filter((pin) => stream.pins[pin].direction !== 'input');
  const seen = new Set<string>();
  let test: number | undefined;
  for (let cycle = from; step * cycle <= step * to; cycle += step) {
    for (const pin of pins) {
      const value = stream.observationAt(cycle, pin);
      if (!value) continue;
      if ((test ??= value.test) !== value.test) return { test, seen };
      seen.add(keyOf(value));
    }
  }
  return { test, seen };
}

/** Which values the tester compares from one cycle to another. Only the tests at the two ends can be seen in part. */
function coverageOf(
  stream: TesterStream,
  from: number,
  to: number,
): Required<Pick<FailLog, 'first' | 'last' | 'covers'>> {
  const [head, tail] = [nearestTest(stream, from, to, 1), nearestTest(stream, to, from, -1)];
  const [first, last] = [head.test ?? 0, tail.test ?? -1];
  const covers = (value: TestValue): boolean =>
    value.test === first || value.test === last
      ? (value.test === first ? head : tail).seen.has(keyOf(value))
      : value.test > first && value.test < last;
  return { first, last, covers };
}

export function logByCycle(transcript: Transcript, stream: TesterStream): FailLog {
  const [{ file, entries, header, verdict }, { length }] = [transcript, stream];
  const pinOf = new Map(stream.pins.flatMap(({ name, written }, pin) => [written, name].map((each) => [each, pin])));
  let [earliest, latest] = [length, 0];
  const failures = entries.map(({ line, cycle, name, expected, isUnknown }): Failure => {
    const pin = pinOf.get(name);
    if (pin === undefined) throw otherRun(`the design has no pin ${quote(name)}`, { file, line });
    if (cycle >= length) throw otherRun(`the run ends with tester cycle ${length - 1}`, { file, line });
    const value = stream.observationAt(cycle, pin);
    if (!value || value.expected === 'X')
      throw otherRun(`the run does not compare ${quote(name)} in tester cycle ${cycle}`, { file, line });
    if (value.expected !== (expected ?? value.expected))
      throw otherRun(`the run expects ${value.expected} of ${quote(name)} here, not ${expected}`, { file, line });
    [earliest, latest] = [Math.min(earliest, cycle), Math.max(latest, cycle)];
    return { test: value.test, cycle: value.cycle, part: value.part, column: value.column, isUnknown };
  });
  if (verdict && verdict.applied > length)
    throw otherRun(`it has ${verdict.applied} tester cycles, and the run has ${length}`, { file, line: verdict.line });

  // Without a first line, the last one says only how many cycles there were.
  const applied = verdict?.applied ?? length;
  const [from, to] = header
    ? [Math.max(header.from, 0), Math.min(header.to, length - 1)]
    : [Math.min(earliest, length - applied), Math.max(latest, applied - 1)];
  const [{ isWhole, unlisted, isOpenEnded }, isAll] = [endingOf(transcript), from === 0 && to === length - 1];
  const { first, last, covers } = coverageOf(stream, from, to);
  if (isWhole || failures.length === 0) return { failures, first, last, covers: isAll ? undefined : covers };
  // More pins may have failed in the cycle of the last entry.
  const listed = coverageOf(stream, from, latest - 1).covers;
  return { failures, first, last, covers: listed, unlisted: isAll ? unlisted : undefined, isOpenEnded };
}
