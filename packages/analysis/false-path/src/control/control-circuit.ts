import { lowerDesign, type Circuit, type Port } from '@core/design';
import type { Rtl, RtlModule } from '@core/rtl';

/** The nets that select an input of a multiplexer, or make a register load, hold or clear. */
export function controlNets({ modules }: Rtl): number[] {
  const conditions = modules.flatMap((module) => [
    ...module.inputs.flatMap(({ when }) => when),
    ...((module.kind === 'register' && module.holds) || []),
  ]);
  return [...new Set(conditions.map(([net]) => net))].filter((net) => net >= 0);
}

/**
 * The controller and its state alone. Whatever else they read, and every control net that they do not make, is an input.
 * The nets have the numbers that they have in the whole design.
 */
export function controlCircuit(rtl: Rtl, state: readonly RtlModule[], clock: number | undefined): Circuit {
  const { design, modules } = rtl;
  const own = [...modules.filter(({ kind }) => kind === 'controller'), ...state];
  const gates = own.flatMap(({ instances }) => instances.map((index) => design.instances[index]));
  const read = new Set(gates.flatMap(({ inputs }) => inputs));
  const constants = design.instances.filter(
    ({ cell, outputs }) => cell.inputs.length === 0 && cell.outputs[0]?.value.op === 'constant' && read.has(outputs[0]),
  );
  const instances = [...new Set([...gates, ...constants])];
  const driven = new Set(instances.flatMap(({ outputs }) => outputs));
  const ports = [...new Set([...read, ...controlNets(rtl)])]
    .filter((net) => net >= 0 && !driven.has(net))
    .map((net): Port => ({ name: design.nets[net], direction: 'input', nets: [net] }));
  const clocks = clock !== undefined && state.length > 0 ? [design.nets[clock]] : [];
  return lowerDesign({ ...design, ports, buses: [], instances }, { clocks });
}
