import { Unrolling, type Unrolled } from '@atpg/sequential';
import type { TransitionOptions } from '@atpg/transition';
import { CAPTURE, LAUNCH, twoFrames } from '@atpg/transition/internal';
import { faultLine, stuckAt, stuckValue, type Requirement, type StuckAt, type Target } from '@core/faults';
import { GateType, lineNet, type Netlist } from '@core/netlist';
import { accessOf, type Test } from '@core/patterns';
import { simulateTests } from '@sim/fault';

/** The cycles of a scan test, side by side. */
export interface Frames {
  readonly netlist: Netlist;
  /** What each of its inputs stands for. */
  readonly inputs: Unrolled['inputs'];
  /** The target for faults that act together. There is none if nothing observes them. */
  targetOf(faults: readonly StuckAt[]): Target | undefined;
  testsOf(vectors: readonly string[]): readonly Test[];
}

type Access = Pick<TransitionOptions, 'constraints'> & { readonly scanned: Int32Array };

function sitesIn(model: Unrolled, faults: readonly StuckAt[], times: readonly number[]): StuckAt[] {
  return times.flatMap((time) =>
    faults.flatMap((fault) => {
      const line = model.lineAt(faultLine(fault), time);
      return line === undefined ? [] : stuckAt(line, stuckValue(fault));
    }),
  );
}

function requireOnes(model: Unrolled, nets: readonly number[], times: readonly number[]): Requirement[] {
  return sitesIn(
    model,
    nets.map((net) => stuckAt(net, 1)),
    times,
  ).map((site) => ({ net: faultLine(site), value: 1 }));
}

/** Stuck-at tests of some cycles between one load and one unload, in all of which the `quiet` nets are 1. */
export function captureFrames(netlist: Netlist, cycles: number, quiet: readonly number[], access: Access): Frames {
  const { inputs, outputs, types } = netlist;
  const { scanned, constraints } = access;
  const [times, isScanned] = [[...Array(cycles).keys()], new Set(scanned)];
  const unrolling = new Unrolling(netlist, {
    source(net, time) {
      const held = constraints?.get(net);
      if (held !== undefined) return held === 1 ? GateType.One : GateType.Zero;
      if (types[net] === GateType.FlipFlop && time > 0) return 'captured';
      return types[net] === GateType.Input || isScanned.has(net) ? GateType.Input : GateType.Unknown;
    },
  });
  for (const time of times) {
    outputs.forEach((_, index) => unrolling.observeOutput(index, time));
    for (const net of quiet) unrolling.copy(net, time);
  }
  for (const net of scanned) unrolling.observeCapture(net, cycles - 1);
  const model = unrolling.build();
  const requires = requireOnes(model, quiet, times);
  const columns = new Map(model.inputs.map(({ net, time }, column) => [cycles * net + time, column]));
  const read = (vector: string, nets: Int32Array, time: number): string =>
    Array.from(
      nets,
      (net) => constraints?.get(net) ?? vector.at(columns.get(cycles * net + time) ?? vector.length) ?? 0,
    ).join('');
  const [kept, unseen] = ['-', 'X'].map((value) => value.repeat(scanned.length));
  return {
    netlist: model.netlist,
    inputs: model.inputs,
    targetOf(faults) {
      const sites = sitesIn(model, faults, times);
      return sites.length > 0 ? { sites, requires } : undefined;
    },
    testsOf(vectors) {
      const tests = vectors.map((vector) =>
        times.map((time) => ({
          inputs: read(vector, inputs, time),
          load: time === 0 ? read(vector, scanned, 0) : kept,
          outputs: 'X'.repeat(outputs.length),
          capture: unseen,
        })),
      );
      return simulateTests(netlist, { ...accessOf(netlist, scanned), tests }).tests.map((test) =>
        test.map((cycle, time) => (time < cycles - 1 ? { ...cycle, capture: unseen } : cycle)),
      );
    },
  };
}

/** Transition tests in both cycles of which the `quiet` nets are 1. The first of a target's faults must be its earliest copy. */
export function launchFrames(netlist: Netlist, quiet: readonly number[], options: TransitionOptions): Frames {
  const times = [LAUNCH, CAPTURE];
  const frames = twoFrames(netlist, options, (unrolling) => {
    netlist.types.forEach((_, net) => unrolling.copy(net, LAUNCH));
    for (const net of quiet) unrolling.copy(net, CAPTURE);
  });
  const { model } = frames;
  const requires = requireOnes(model, quiet, times);
  return {
    netlist: model.netlist,
    inputs: model.inputs,
    targetOf([first, ...others]) {
      const [captured, net] = [
        sitesIn(model, [first], [CAPTURE]),
        model.lineAt(lineNet(netlist, faultLine(first)), LAUNCH),
      ];
      if (captured.length === 0 || net === undefined) return undefined;
      return {
        sites: [...captured, ...sitesIn(model, others, times)],
        requires: [{ net, value: stuckValue(first) === 1 ? 1 : 0 }, ...requires],
      };
    },
    testsOf: (vectors) => frames.testsOf(vectors).tests,
  };
}
