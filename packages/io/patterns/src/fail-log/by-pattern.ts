// The log of testbench.v, which names the pattern and the output or the scan cell.
import { quote } from '@core/diagnostics';
import type { Cycle } from '@core/patterns';
import { Compactor } from '../codec/compactor.js';
import { logicChains } from '../jtag/chains.js';
import { pinsOfCircuit } from '../pins.js';
import { chainsSuffice } from '../schedule.js';
import { compactedSignals } from '../testbench/compressed.js';
import {
  endingOf,
  otherRun,
  type Entry,
  type FailLog,
  type Failure,
  type LoggedRun,
  type TestValue,
  type Transcript,
} from './log.js';

type Signal = Pick<TestValue, 'part' | 'column'>;

const spaced = (name: string): string => name.replace(/\s+/g, ' ');

/** In the order in which the testbench compares them, each with the names that it may have there. */
function listSignals({ circuit, tests, protocol }: LoggedRun): (Signal & { readonly names: readonly string[] })[] {
  const [outputs, scan] = [tests.outputs, tests.scan].map(
    (names) => new Map(Array.from(names.entries(), ([column, name]) => [name, column] as const).reverse()),
  );
  const cells = chainsSuffice(tests, protocol)
    ? protocol.chains.flatMap((chain) => chain.cells.map(({ name }) => name))
    : tests.scan;
  return [
    ...pinsOfCircuit(circuit, protocol).outputs.map(
      ({ name, written, signal }) =>
        ({ names: [name, written], part: 'outputs', column: outputs.get(signal) ?? -1 }) as const,
    ),
    ...cells.map((name) => ({ names: [`scan cell ${name}`], part: 'capture', column: scan.get(name) ?? -1 }) as const),
  ];
}

/** An output in one shift of a compressed scan. */
interface CompactedSignal extends Signal {
  readonly expectedIn: (cycle: Cycle) => string;
}

/** By their names, in the order in which the testbench compares them. */
function listCompacted({ circuit, tests, protocol }: LoggedRun): Map<string, CompactedSignal> {
  const { codec } = protocol;
  if (!codec) return new Map();
  const compactor = new Compactor(codec, logicChains(protocol), tests.scan);
  const names = compactedSignals(pinsOfCircuit(circuit, protocol), protocol, codec);
  let last: { cycle: Cycle; streams: readonly string[] } | undefined;
  const streamsOf = (cycle: Cycle): readonly string[] =>
    (last = last?.cycle === cycle ? last : { cycle, streams: compactor.unload(cycle.capture, cycle.mask ?? 0) })
      .streams;
  const signals = new Map<string, CompactedSignal>();
  for (let shift = 0; shift < codec.length; shift++) {
    compactor.columns.forEach((columns, channel) => {
      if (shift >= columns.length) return;
      const expectedIn = (cycle: Cycle): string => (cycle.mask === undefined ? 'X' : streamsOf(cycle)[channel][shift]);
      signals.set(spaced(names[channel * codec.length + shift]), {
        part: 'capture',
        column: columns[shift],
        expectedIn,
      });
    });
  }
  return signals;
}

/** The tests that were surely applied. Without a first line, the last one says only how many they were. */
function appliedTests(
  { file, header, verdict }: Transcript,
  failures: readonly Failure[],
  count: number,
): [number, number] {
  if (header) return [Math.max(header.from, 0), Math.min(header.to, count - 1)];
  if (!verdict) return [0, count - 1];
  const { applied, line } = verdict;
  const [first, last] = [failures.at(0)?.test ?? count, failures.at(-1)?.test ?? 0];
  if (applied > count) throw otherRun(`it has ${applied} patterns, and the run has ${count}`, { file, line });
  return [Math.min(first, count - applied), Math.max(last, applied - 1)];
}

export function logByPattern(transcript: Transcript, run: LoggedRun): FailLog {
  const { file, entries, header, verdict } = transcript;
  const [{ tests }, signals] = [run.tests, listSignals(run)];
  const byName = new Map(signals.flatMap((signal) => signal.names.map((name) => [spaced(name), signal] as const)));
  const compacted = listCompacted(run);
  const isCompressed = ({ test = 0, cycle }: Pick<Entry, 'test' | 'cycle'>): boolean =>
    tests.at(test)?.at(cycle)?.mask !== undefined;
  const behindCodec = new Set(
    logicChains(run.protocol).flatMap(({ cells }) => cells.map(({ name }) => `scan cell ${name}`)),
  );
  const hidden = new Set<Signal | undefined>(signals.filter(({ names }) => behindCodec.has(names[0])));
  // Only +parallel sees the single cells of a compressed test.
  const isParallel =
    header?.isParallel || entries.some((entry) => isCompressed(entry) && hidden.has(byName.get(spaced(entry.name))));
  const failures = entries.map(({ line, test = 0, cycle, name, expected, isUnknown }): Failure => {
    const shifted = isParallel ? undefined : compacted.get(spaced(name));
    const [signal, values] = [shifted ?? byName.get(name) ?? byName.get(spaced(name)), tests.at(test)?.at(cycle)];
    if (!signal)
      throw otherRun(
        `the design has no ${name.startsWith('scan cell ') ? `scan cell ${quote(name.slice(10))}` : `output ${quote(name)}`}`,
        { file, line },
      );
    if (!values)
      throw otherRun(`the run has no pattern ${test}${test < tests.length ? ` with a cycle ${cycle}` : ''}`, {
        file,
        line,
      });
    const { part, column } = signal;
    const own = shifted?.expectedIn(values) ?? (values[part].charAt(column) || 'X');
    if (own !== expected)
      throw otherRun(`the run expects ${own} of ${quote(name)} here, not ${expected}`, { file, line });
    return { test, cycle, part, column, isUnknown };
  });

  const order = { outputs: new Int32Array(run.tests.outputs.length), capture: new Int32Array(run.tests.scan.length) };
  signals.forEach(({ part, column }, place) => (order[part][column] = place));
  const shiftOrder = order.capture.slice();
  Array.from(compacted.values()).forEach(({ column }, place) => (shiftOrder[column] = signals.length + place));
  const placeOf = (value: TestValue): number =>
    (value.part === 'capture' && !isParallel && isCompressed(value) ? shiftOrder : order[value.part])[value.column];
  const compare = (a: TestValue, b: TestValue): number =>
    a.test - b.test || a.cycle - b.cycle || placeOf(a) - placeOf(b);
  failures.sort(compare);
  const [first, last] = appliedTests(transcript, failures, tests.length);
  const [{ isWhole, unlisted, isOpenEnded }, end] = [endingOf(transcript), failures.at(-1)];
  const log = { failures, first, last, isParallel: isParallel || header?.isParallel };
  if (isWhole || !end) return log;
  const isRangeKnown = last - first + 1 === verdict?.applied;
  return {
    ...log,
    covers: (value) => compare(value, end) <= 0,
    unlisted: isRangeKnown ? unlisted : undefined,
    isOpenEnded,
  };
}
