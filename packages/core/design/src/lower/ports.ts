import type { Design } from '../design.js';
import { Connections, isWeak } from './connections.js';
import { ControlAnalysis } from './control.js';

/** The connections of a design, and the port bits that both it and the tester can drive. */
export interface Ports {
  readonly connections: Connections;
  readonly bidirectional: ReadonlySet<number>;
}

/**
 * Decides who drives each port that has three-state drivers, as a pad has. It is an input if ties or `held` inputs keep
 * them all off, and an output if they keep one on. Throws an `InputError` for an `input` that the design can drive.
 */
export function findPorts(design: Design, held: ReadonlyMap<string, 0 | 1> = new Map()): Ports {
  const connections = new Connections(design);
  const constants = design.ports.flatMap(({ nets }) =>
    nets.flatMap((net) => {
      const value = held.get(design.nets[net]);
      return value === undefined ? [] : [[net, value] as const];
    }),
  );
  const control = new ControlAnalysis(connections, new Map(constants), []);
  const [released, bidirectional] = [new Set<number>(), new Set<number>()];
  for (const { direction, nets } of design.ports.filter((port) => port.direction !== 'output')) {
    for (const net of nets) {
      const enables = connections.driversOf(net).flatMap((driver) => {
        const { enable } = driver.instance.cell.outputs[driver.output];
        const known = enable && control.of(driver.instance, enable);
        return isWeak(driver) ? [] : !known ? 1 : known.kind === 'constant' ? known.value : undefined;
      });
      if (enables.length === 0) continue;
      if (enables.every((value) => value === 0)) released.add(net);
      else if (direction === 'input') throw connections.rivals(net);
      else if (!enables.includes(1)) bidirectional.add(net);
    }
  }
  return { connections: released.size > 0 ? new Connections(design, released) : connections, bidirectional };
}

/** The inputs that feed supply pins, directly or through aliases, with their levels. One with both levels is none. */
export function findSupplies(connections: Connections): Map<number, 0 | 1> {
  const levels = new Map<number, Set<0 | 1>>();
  for (const { cell, supplies } of connections.design.instances) {
    for (const { name, level } of supplies ? (cell.supplies ?? []) : []) {
      const net = supplies?.get(name);
      if (net !== undefined) levels.set(net, (levels.get(net) ?? new Set<0 | 1>()).add(level));
    }
  }
  for (const [net, own] of levels) {
    const alias = connections.soleDriver(net)?.instance;
    if (alias?.cell.origin !== 'wiring' || alias.inputs.length !== 1) continue;
    levels.set(alias.inputs[0], new Set([...own, ...(levels.get(alias.inputs[0]) ?? [])]));
  }
  return new Map(
    [...levels].flatMap(([net, [level, ...others]]) =>
      connections.isInput(net) && others.length === 0 ? [[net, level]] : [],
    ),
  );
}
