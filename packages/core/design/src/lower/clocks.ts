import { OPEN } from '../design.js';
import { pinsOf } from '../expression.js';
import { netOnPin, type Connections } from './connections.js';
import { ControlAnalysis } from './control.js';

/** The nets that a clock reaches through logic, whether or not its pulses survive that. */
export function netsBehindClocks(connections: Connections, clocks: Iterable<number>): Set<number> {
  const nets = new Set(clocks);
  for (const net of nets) {
    for (const instance of connections.readersOf(net)) {
      instance.cell.outputs.forEach(({ value, enable }, output) => {
        const driven = instance.outputs[output];
        if (driven === OPEN || nets.has(driven)) return;
        const pins = [...pinsOf(value), ...(enable ? pinsOf(enable) : [])];
        if (pins.some((pin) => netOnPin(instance, pin) === net)) nets.add(driven);
      });
    }
  }
  return nets;
}

/** Whether an input does nothing but open latches. Any other is data to the tester, and keeps its level for a cycle. */
function onlyOpensLatches(connections: Connections, port: number): boolean {
  const behind = netsBehindClocks(connections, [port]);
  if (connections.outputs.some((net) => behind.has(net))) return false;
  return [...behind].every((net) =>
    connections.readersOf(net).every(({ cell: { storage, inputs: pins }, inputs }) => {
      const enables = storage?.kind === 'latch' ? pinsOf(storage.clock) : [];
      return !storage || pins.every((pin, index) => inputs[index] !== net || enables.includes(pin));
    }),
  );
}

/**
 * The inputs that reach a flip-flop's clock pin through buffers, inverters and clock gates alone, and those that reach
 * nothing but the enables of latches in that way.
 */
export function findClocks(connections: Connections, constants: ReadonlyMap<number, number>): Set<number> {
  const clocks = new Set<number>();
  // The second look is with the constraints, which may select a clock; the first, without, finds a constrained one.
  for (const held of constants.size > 0 ? [new Map<number, number>(), constants] : [constants]) {
    const analysis = new ControlAnalysis(connections, held, []);
    for (const instance of connections.design.instances) {
      const control = instance.cell.storage?.kind === 'flip-flop' && analysis.of(instance, instance.cell.storage.clock);
      if (control && control.kind === 'external' && control.port !== undefined) clocks.add(control.port);
    }
    for (const port of analysis.latchClocks) clocks.add(port);
    const enables = connections.design.instances.flatMap((instance) => {
      const control = instance.cell.storage?.kind === 'latch' && analysis.of(instance, instance.cell.storage.clock);
      return control && control.kind === 'external' ? (control.port ?? []) : [];
    });
    for (const port of new Set([...enables, ...analysis.latchClocks]))
      if (!clocks.has(port) && !constants.has(port) && onlyOpensLatches(connections, port)) clocks.add(port);
  }
  return clocks;
}
