import type { SequentialKernel } from '@analysis/structure';
import { Unrolling } from '@atpg/sequential';
import { findImpossible } from '@atpg/stuck-at';
import { Budget, type RunOptions } from '@core/diagnostics';
import { faultLine, packTargets, stuckAt, stuckValue } from '@core/faults';
import { GateType } from '@core/netlist';
import { observeBehind, workingSource, type Suspect } from './hold-suspects.js';

/** 1 for each that changes nothing in any state that the kernel reaches, whether the cycle works, shifts or idles. */
function neverActs(kernel: SequentialKernel, suspects: readonly Suspect[], options: RunOptions): Promise<Uint8Array> {
  const { netlist, cut } = kernel;
  const unrolling = new Unrolling(netlist, {
    source: (net, time) =>
      time === 0 && netlist.types[net] === GateType.Input ? GateType.Input : workingSource(kernel, net),
    cut,
    uncut: (time) => time === 0,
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
  const { netlist, cut } = kernel;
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
  observeBehind(kernel, suspects, unrolling, 0);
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

/** The suspects that no sequence detects, given that a cycle which holds the kernel shows nothing new. */
export async function proveHoldFaults(
  kernel: SequentialKernel,
  suspects: readonly Suspect[],
  options: RunOptions,
): Promise<Suspect[]> {
  const budget = new Budget({ ...options, onProgress: undefined });
  let open = suspects;
  for (const prove of [neverActs, neverShows]) {
    const impossible = open.length > 0 ? await prove(kernel, open, budget.remaining) : [];
    open = open.filter((_, position) => impossible[position] === 0);
  }
  const unproved = new Set(open);
  return suspects.filter((suspect) => !unproved.has(suspect));
}
