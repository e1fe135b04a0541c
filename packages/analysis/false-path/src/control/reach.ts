import type { Design, Instance } from '@core/design';
import type { Rtl } from '@core/rtl';
import { inputOf } from './domain.js';

/** Some nets, and those that they lead to through the instances that `passes` lets them. */
export function reachedFrom(
  { instances }: Design,
  nets: Iterable<number>,
  passes: (instance: Instance) => boolean,
): Set<number> {
  const readers = new Map<number, Instance[]>();
  for (const instance of instances.filter(passes))
    for (const net of instance.inputs) if (!readers.get(net)?.push(instance)) readers.set(net, [instance]);
  const reached = new Set(nets);
  for (const net of reached)
    for (const { outputs } of readers.get(net) ?? [])
      for (const output of outputs) if (output >= 0) reached.add(output);
  return reached;
}

/** The input ports that clock a register. */
export function clockNets({ modules, design }: Rtl): number[] {
  const clocks = new Set(modules.flatMap((module) => inputOf(module, 'clock')?.nets ?? []));
  return design.ports.flatMap(({ direction, nets }) => nets.filter((net) => direction !== 'output' && clocks.has(net)));
}
