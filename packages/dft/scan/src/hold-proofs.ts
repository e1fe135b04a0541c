// Proofs for faults outside an acyclic kernel, in the logic that holds its flip-flops.
import type { SequentialKernel } from '@analysis/structure';
import { Unrolling } from '@atpg/sequential';
import { findImpossible } from '@atpg/stuck-at';
import { Budget, type RunOptions } from '@core/diagnostics';
import { faultLine, packTargets, stuckAt, stuckValue, type StuckAt } from '@core/faults';
import { GateType, isSource, lineNet, type PlainSource } from '@core/netlist';
import { faultCone } from './fault-cone.js';

/** A fault that can change nothing but what one unscanned flip-flop captures. */
interface Suspect {
  readonly index: number;
  readonly fault: StuckAt;
  readonly flipFlop: number;
}

function workingSource({ netlist, scanned, constants }: SequentialKernel, net: number): PlainSource | 'captured' {
  if (netlist.types[net] === GateType.FlipFlop) return scanned[net] === 1 ? GateType.Input : 'captured';
  return constants[net] < 0 ? GateType.Input : constants[net] === 1 ? GateType.One : GateType.Zero;
}

/** 1 for each that changes nothing in any state that the kernel reaches, whether the cycle works, shifts or idles. */
function neverActs(kernel: SequentialKernel, suspects: readonly Suspect[], options: RunOptions): Promise<Uint8Array> {
  const { netlist, cut } = kernel;
  const unrolling = new Unrolling(netlist, {
    source: (net, time) =>
      time === 0 && netlist.types[net] === GateType.Input ? GateType.Input : workingSource(kernel, net),
    cut,
    uncutTime: 0,
  });
  for (const { flipFlop } of suspects) unrolling.observeCapture(flipFlop, 0);
  const model = unrolling.build();
  const sites = suspects.map(({ fault }) => [stuckAt(model.lineAt(faultLine(fault), 0) ?? 0, stuckValue(fault))]);
  return findImpossible(model.netlist, packTargets(sites.map((own) => ({ sites: own }))), options);
}

/** 1 for each whose flip-flop could take its wrong values in any cycles at all, and still no output would show it. */
async function neverShows(
  kernel: SequentialKernel,
  suspects: readonly Suspect[],
  options: RunOptions,
): Promise<Uint8Array> {
  const { netlist, scanned, cut } = kernel;
  const budget = new Budget(options);
  const errors = suspects.flatMap(({ fault, flipFlop }) =>
    ([1, 0] as const).map((value) => ({ sites: [fault], requires: [{ net: netlist.faninOf(flipFlop)[0], value }] })),
  );
  const neverWrong = await findImpossible(netlist, packTargets(errors), budget.remaining);

  const upsets: { flipFlop: number; time: number; net: number }[] = [];
  const unrolling: Unrolling = new Unrolling(netlist, {
    source(net, time) {
      if (!switches.has(net)) return workingSource(kernel, net);
      return { from: upsets[upsets.push({ flipFlop: net, time, net: unrolling.builder.freshNet('upset') }) - 1].net };
    },
    cut,
  });
  const { builder } = unrolling;
  /** For each flip-flop, two constants that, stuck at 1, let it be cleared and set. */
  const switches = new Map(
    suspects.map(({ flipFlop }) => [flipFlop, [0, 1].map(() => builder.gate('switch', GateType.Zero))]),
  );
  const reached = new Set(switches.keys());
  for (const net of reached) {
    if (netlist.outputIndex[net] >= 0) unrolling.observeOutput(netlist.outputIndex[net], 0);
    for (const pin of netlist.fanoutPins.subarray(netlist.fanoutStart[net], netlist.fanoutStart[net + 1])) {
      if (scanned[netlist.pinGate[pin]] === 1) unrolling.observeCapture(netlist.pinGate[pin], 0);
      else if (cut[pin] === 0) reached.add(netlist.pinGate[pin]);
    }
  }
  for (const { flipFlop, time, net } of upsets) {
    const [clear, set] = (switches.get(flipFlop) ?? []).map((on) =>
      builder.gate('now', GateType.And, [on, builder.gate('when', GateType.Input)]),
    );
    const kept = builder.gate('kept', GateType.And, [
      unrolling.copy(netlist.faninOf(flipFlop)[0], time - 1),
      builder.gate('spared', GateType.Not, [clear]),
    ]);
    builder.drive(net, GateType.Or, [kept, set]);
  }
  const model = unrolling.build();
  const targets = suspects.map(({ flipFlop }, position) => ({
    sites: (switches.get(flipFlop) ?? [])
      .filter((_, value) => neverWrong[2 * position + value] === 0)
      .map((net) => stuckAt(model.ids[net], 1)),
  }));
  return findImpossible(model.netlist, packTargets(targets), budget.remaining);
}

/** The positions of those faults that no sequence detects, given that a cycle which holds the kernel shows nothing new. */
export async function proveHoldFaults(
  kernel: SequentialKernel,
  faults: Int32Array,
  options: RunOptions,
): Promise<number[]> {
  const { netlist, scanned } = kernel;
  const budget = new Budget({ ...options, onProgress: undefined });
  let suspects = Array.from(faults).flatMap((fault, index): Suspect[] => {
    const cone = faultCone(netlist, fault);
    const flipFlops = cone.filter((net) => isSource(netlist.types[net]));
    const nets = [
      ...cone.filter((net) => !isSource(netlist.types[net])),
      ...(faultLine(fault) < netlist.size ? [lineNet(netlist, faultLine(fault))] : []),
    ];
    const isLocal =
      flipFlops.length === 1 && scanned[flipFlops[0]] === 0 && nets.every((net) => netlist.outputIndex[net] < 0);
    return isLocal ? [{ index, fault, flipFlop: flipFlops[0] }] : [];
  });
  const proved: number[] = [];
  for (const prove of [neverActs, neverShows]) {
    if (suspects.length === 0) break;
    const impossible = await prove(kernel, suspects, budget.remaining);
    suspects.forEach(({ index }, position) => impossible[position] === 1 && proved.push(index));
    suspects = suspects.filter((_, position) => impossible[position] === 0);
  }
  return proved;
}
