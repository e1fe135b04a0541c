import { Unrolling, type Unrolled, type UnrollingRules } from '@atpg/sequential';
import { faultLine, stuckAt, stuckValue, type StuckAt, type Target } from '@core/faults';
import { GateType, lineNet, type Netlist } from '@core/netlist';
import { accessOf, type TestSet } from '@core/patterns';
import { simulateTests } from '@sim/fault';
import type { TransitionOptions } from './options.js';

export const [LAUNCH, CAPTURE] = [0, 1];

type Source = ReturnType<UnrollingRules['source']>;

/** The two cycles of a scan test, side by side. */
export interface TwoFrames {
  readonly model: ReturnType<Unrolling['build']>;
  /** The tests for vectors of the model, with their responses. */
  testsOf(vectors: readonly string[]): TestSet;
}

/**
 * Unrolls the launch and the capture cycle. With real chains, a skewed load is a launch cycle that shifts; without any,
 * the scanned flip-flops count as one chain in their order. `extend` adds what the targets need: by default, the
 * whole launch cycle.
 */
export function twoFrames(
  netlist: Netlist,
  options: TransitionOptions,
  extend = (unrolling: Unrolling): void => netlist.types.forEach((_, net) => unrolling.copy(net, LAUNCH)),
): TwoFrames {
  const { inputs, outputs, types } = netlist;
  const { launch = 'broadside', scanned = netlist.flipFlops, constraints, enables, clocks = [] } = options;
  const placeOf = new Map(Array.from(scanned, (net, place) => [net, place]));
  const shifts = launch === 'skewed-load' && Boolean(enables?.size);
  const reloads = launch !== 'broadside' && !shifts;
  const fixedAt = (net: number, time: number): number | undefined => {
    const shifting = enables?.get(net);
    if (shifting !== undefined) return shifts && time === LAUNCH ? shifting : 1 - shifting;
    return constraints?.get(net) ?? (shifts && time === LAUNCH && clocks.includes(net) ? 1 : undefined);
  };
  /** The source of the launch cycle whose value a source has in the capture cycle too. */
  const repeated = (net: number): number | undefined => {
    if (types[net] === GateType.Input) return options.holdInputs && !clocks.includes(net) ? net : undefined;
    return reloads && launch === 'skewed-load' && placeOf.get(net) ? scanned[(placeOf.get(net) ?? 0) - 1] : undefined;
  };
  const unrolling: Unrolling = new Unrolling(netlist, {
    source(net, time): Source {
      const fixed = fixedAt(net, time);
      if (fixed !== undefined) return fixed === 1 ? GateType.One : GateType.Zero;
      const isLoaded = types[net] === GateType.Input || placeOf.has(net);
      if (time === LAUNCH) return isLoaded ? GateType.Input : GateType.Unknown;
      if (types[net] === GateType.FlipFlop && !(reloads && isLoaded)) return 'captured';
      const earlier = repeated(net);
      return earlier === undefined ? GateType.Input : { from: unrolling.copy(earlier, LAUNCH) };
    },
  });
  if (!options.maskOutputs) outputs.forEach((_, index) => unrolling.observeOutput(index, CAPTURE));
  for (const net of scanned) unrolling.observeCapture(net, CAPTURE);
  for (const time of [LAUNCH, CAPTURE]) for (const net of [...inputs, ...scanned]) unrolling.copy(net, time);
  extend(unrolling);
  const model = unrolling.build();

  const columns = new Map(model.inputs.map(({ net, time }, column) => [2 * net + time, column]));
  const decoder = new TextDecoder();
  const readerOf = (nets: Int32Array, time: number): ((vector: string) => string) => {
    const bytes = Uint8Array.from(nets, (net) => 0x30 + (fixedAt(net, time) ?? 0));
    const from = nets.map((net) =>
      fixedAt(net, time) === undefined
        ? (columns.get(2 * net + time) ?? columns.get(2 * (repeated(net) ?? 0)) ?? 0)
        : -1,
    );
    return (vector) => {
      for (let index = 0; index < from.length; index++)
        if (from[index] >= 0) bytes[index] = vector.charCodeAt(from[index]);
      return decoder.decode(bytes);
    };
  };
  const [inputsAt, loadAt] = [inputs, scanned].map((nets) => [LAUNCH, CAPTURE].map((time) => readerOf(nets, time)));
  const kept = '-'.repeat(scanned.length);
  const [unseen, uncaptured] = ['X'.repeat(outputs.length), 'X'.repeat(scanned.length)];
  const testsOf = (vectors: readonly string[]): TestSet => {
    const tests = vectors.map((vector) =>
      [LAUNCH, CAPTURE].map((time) => ({
        inputs: inputsAt[time](vector),
        load: time === LAUNCH || reloads ? loadAt[time](vector) : kept,
        outputs: unseen,
        capture: uncaptured,
      })),
    );
    const set = simulateTests(netlist, { ...accessOf(netlist, scanned), tests });
    return {
      ...set,
      tests: set.tests.map(([, second], test) => [
        tests[test][0],
        { ...second, ...(options.maskOutputs && { outputs: unseen }), fast: true },
      ]),
    };
  };
  return { model, testsOf };
}

/** A slow line looks stuck in one cycle, if it had that value in the cycle before. There is no target if nothing observes it. */
export function transitionTarget(netlist: Netlist, model: Unrolled, fault: StuckAt, time: number): Target | undefined {
  const value = stuckValue(fault);
  const [line, net] = [
    model.lineAt(faultLine(fault), time),
    model.lineAt(lineNet(netlist, faultLine(fault)), time - 1),
  ];
  if (line === undefined) return undefined;
  if (net === undefined) throw new RangeError('the model lacks the cycle before the fast one');
  return { sites: [stuckAt(line, value)], requires: [{ net, value }] };
}
