import type { SequentialKernel } from '@analysis/structure';
import { Unrolling } from '@atpg/sequential';
import { workingSource } from '@atpg/sequential/internal';
import { findImpossible } from '@atpg/stuck-at/internal';
import { Budget, type RunOptions } from '@core/execution';
import { packTargets, stuckAt } from '@core/faults';
import { GateType } from '@core/netlist';
import { observeBehind, type Suspect } from './hold-suspects.js';

/** 1 for each suspect whose flip-flop could take its wrong values in any cycles at all, and still no output would show it. */
export async function neverShows(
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
