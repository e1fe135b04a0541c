import type { ScanChain, Test, TestProtocol, TestSet } from '@core/patterns';
import type { Pins } from './pins.js';

/** One tester cycle, with a `0`, `1` or `X` for each of the `Pins`. A 1 pulses a clock. */
export interface Apply {
  readonly kind: 'apply';
  readonly test: number;
  /** The cycle's place in its test. */
  readonly cycle: number;
  readonly inputs: string;
  readonly outputs: string;
  readonly fast?: boolean;
}

/** A value for each of the test set's scanned flip-flops. */
export interface State {
  readonly test: number;
  readonly values: string;
  /** Set if they pass through a codec. */
  readonly mask?: number;
}

/** As many tester cycles as the longest chain has cells, or as a codec takes, in which one state leaves while the next enters. */
export interface Scan {
  readonly kind: 'scan';
  /** What the cycle before it captured, if any of that is compared. */
  readonly unload?: State;
  /** Missing after the last test, and where tests change between a codec and its bypass. */
  readonly load?: State;
}

const KNOWN = /[01]/;
const UNKNOWN = 'X'.charCodeAt(0);

/** Shifting destroys the state, so a flip-flop that is to keep its value through a scan is loaded with what it was expected to capture. */
export function loadedValues(test: Test, cycle: number): string {
  return test[cycle].load.replace(/-/g, (_, index: number) => test[cycle - 1]?.capture[index] ?? 'X');
}

/** There is none unless the scan is compressed. */
export function maskOf({ unload, load }: Scan): number | undefined {
  return (unload ?? load)?.mask;
}

/** What a tester does, in order and in the columns of the test set; `testerCycles` counts it. */
export function* scanSteps({ tests }: TestSet): Generator<Apply | Scan> {
  let unload: State | undefined;
  for (const [test, cycles] of tests.entries()) {
    for (const [cycle, { inputs, load, outputs, capture, fast, mask }] of cycles.entries()) {
      if (unload && (unload.mask === undefined) !== (mask === undefined)) {
        yield { kind: 'scan', unload };
        unload = undefined;
      }
      if (unload || KNOWN.test(load))
        yield { kind: 'scan', unload, load: { test, values: loadedValues(cycles, cycle), mask } };
      yield { kind: 'apply', test, cycle, inputs, outputs, fast };
      unload = KNOWN.test(capture) ? { test, values: capture, mask } : undefined;
    }
  }
  if (unload) yield { kind: 'scan', unload };
}

/** The value of an implicit clock beside a cycle's inputs. One that rests while the chains shift yields to their clock. */
export function implicitPulse(
  { inputs }: TestSet,
  { implicitClock = '', shift, clocks }: TestProtocol,
): (values: string) => string {
  const columns = shift.get(implicitClock) === 0 ? clocks.map((clock) => inputs.indexOf(clock)) : [];
  return (values) => (columns.some((column) => values[column] === '1') ? '0' : '1');
}

/** Restates a cycle in the columns of a test set for a design's pins. */
export function applyAtPins(set: TestSet, pins: Pins, protocol: TestProtocol): (step: Apply) => Apply {
  const { implicitClock } = protocol;
  const pulseOf = implicitPulse(set, protocol);
  const driven = implicitClock === undefined ? set.inputs : [...set.inputs, implicitClock];
  const inputsOf = reorder(
    driven,
    pins.inputs.map((pin) => pin.signal),
  );
  const outputsOf = reorder(
    set.outputs,
    pins.outputs.map((pin) => pin.signal),
  );
  return (step) => ({
    ...step,
    inputs: inputsOf(step.inputs + pulseOf(step.inputs)),
    outputs: outputsOf(step.outputs),
  });
}

/** The steps for a design's pins. */
export function* schedule(set: TestSet, pins: Pins, protocol: TestProtocol): Generator<Apply | Scan> {
  const apply = applyAtPins(set, pins, protocol);
  for (const step of scanSteps(set)) yield step.kind === 'scan' ? step : apply(step);
}

/** Turns values for the names `from` into values for the names `to`, with `X` for those that are missing. */
export function reorder(from: readonly string[], to: readonly string[]): (values: string) => string {
  const columns = new Map<string, number[]>();
  from.forEach((name, column) => columns.set(name, [...(columns.get(name) ?? []), column]));
  const sources = to.map((name) => columns.get(name) ?? []);
  const isSame =
    from.length === to.length && sources.every((source, index) => source.length === 1 && source[0] === index);
  // An output may be listed twice, and compared in either place.
  const [bytes, decoder] = [new Uint8Array(to.length), new TextDecoder()];
  return (values) => {
    if (isSame && values.length === to.length) return values;
    for (let index = 0; index < bytes.length; index++) {
      const source = sources[index];
      let code = UNKNOWN;
      for (let at = 0; at < source.length && code === UNKNOWN; at++) code = values.charCodeAt(source[at]) || UNKNOWN;
      bytes[index] = code;
    }
    return decoder.decode(bytes);
  };
}

/** Whether a test scans between a launch and its fast cycle, where there is no time to shift. */
export function scansAtSpeed({ tests }: TestSet): boolean {
  return tests.some((test) =>
    test.some(
      ({ fast, load }, cycle) => fast && cycle > 0 && (KNOWN.test(load) || KNOWN.test(test[cycle - 1].capture)),
    ),
  );
}

/** Whether the chains reach every flip-flop that the tests scan, and have the time to. A JTAG port also sets its own. */
export function chainsSuffice(set: TestSet, { chains, jtag }: TestProtocol): boolean {
  if (jtag) return !set.tests.some((test) => test.some(({ fast }) => fast));
  const reached = new Set(chains.flatMap((chain) => chain.cells.map((cell) => cell.name)));
  return set.scan.every((name) => reached.has(name)) && !scansAtSpeed(set);
}

export function longestChain(chains: readonly ScanChain[]): number {
  return chains.reduce((longest, chain) => Math.max(longest, chain.cells.length), 0);
}

/** The inputs while the chains shift. Those that do not matter are 0, or unknown beside a JTAG port. */
export function shiftInputs({ inputs, pads }: Pins, { shift, implicitClock, jtag }: TestProtocol): string {
  const drives = new Set(pads.map(({ drive }) => drive));
  return inputs
    .map(({ signal }, at) => shift.get(signal) ?? (jtag && !drives.has(at) ? 'X' : Number(signal === implicitClock)))
    .join('');
}

export function invertIf(inverted: boolean, value: string): string {
  return inverted && value !== 'X' ? (value === '0' ? '1' : '0') : value;
}
