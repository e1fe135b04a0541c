import { lowerDesign, pinsOf, type Circuit, type Instance, type Port } from '@core/design';
import type { Rtl, RtlModule } from '@core/rtl';

/** The nets that select an input of a multiplexer, or make a register load, hold or clear. */
export function controlNets({ modules }: Rtl): number[] {
  const conditions = modules.flatMap((module) => [
    ...module.inputs.flatMap(({ when }) => when),
    ...((module.kind === 'register' && module.holds) || []),
  ]);
  return [...new Set(conditions.map(([net]) => net))].filter((net) => net >= 0);
}

function withClock(instance: Instance, clock: number | undefined, own: number): Instance {
  const { cell, inputs } = instance;
  if (!cell.storage) return instance;
  const pins = pinsOf(cell.storage.clock);
  return {
    ...instance,
    inputs: inputs.map((net, pin) => (net === clock && pins.includes(cell.inputs[pin]) ? own : net)),
  };
}

/**
 * The controller and its state alone. Whatever else they read, and every control net that they do not make, is an input.
 * The nets have the numbers that they have in the whole design. The flip-flops get a clock of their own, so that logic
 * which reads the design's clock sees an input with either value.
 */
export function controlCircuit(rtl: Rtl, state: readonly RtlModule[], clock: number | undefined): Circuit {
  const { design, modules } = rtl;
  const own = [...modules.filter(({ kind }) => kind === 'controller'), ...state];
  const nets = [...design.nets, `${design.nets[clock ?? 0]}$edge`];
  const gates = own.flatMap(({ instances }) =>
    instances.map((index) => withClock(design.instances[index], clock, design.nets.length)),
  );
  const read = new Set(gates.flatMap(({ inputs }) => inputs));
  const constants = design.instances.filter(
    ({ cell, outputs }) => cell.inputs.length === 0 && cell.outputs[0]?.value.op === 'constant' && read.has(outputs[0]),
  );
  const instances = [...new Set([...gates, ...constants])];
  const driven = new Set(instances.flatMap(({ outputs }) => outputs));
  const ports = [...new Set([...read, ...controlNets(rtl)])]
    .filter((net) => net >= 0 && !driven.has(net))
    .map((net): Port => ({ name: nets[net], direction: 'input', nets: [net] }));
  const clocks = clock !== undefined && state.length > 0 ? nets.slice(-1) : [];
  return lowerDesign({ ...design, nets, ports, buses: [], instances }, { clocks });
}
