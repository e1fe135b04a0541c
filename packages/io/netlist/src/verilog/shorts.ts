// A `tran` joins two nets both ways, so they are one net.
import { WIRE, type Instance, type Port } from '@core/design';
import { InputError, quote, type SourceLocation } from '@core/diagnostics';
import type { BoxInstance } from './body.js';

export interface Short {
  readonly nets: readonly number[];
  readonly location: SourceLocation;
}

/**
 * Moves every pin on shorted nets to one of them, and makes the others aliases of that. It is a port if one is among
 * them, and the port that is driven from outside if there is one.
 */
export function joinShorts(
  shorts: readonly Short[],
  ports: readonly Port[],
  instances: Instance[],
  boxes: BoxInstance[],
): void {
  const portOn = new Map(ports.flatMap((port) => port.nets.map((net) => [net, port] as const)));
  const rankOf = (net: number): number => (portOn.has(net) ? (portOn.get(net)?.direction === 'output' ? 1 : 2) : 0);
  const joined = new Map<number, { into: number; location: SourceLocation }>();
  const rootOf = (net: number): number => {
    let root = net;
    for (let link; (link = joined.get(root));) root = link.into;
    for (let link; (link = joined.get(net));) [net, link.into] = [link.into, root];
    return root;
  };
  for (const { nets, location } of shorts) {
    const [kept, other] = nets.map(rootOf).sort((a, b) => rankOf(b) - rankOf(a) || a - b);
    if (kept === other) continue;
    if (rankOf(other) === 2) {
      const [one, two] = [kept, other].map((net) => quote(portOn.get(net)?.name ?? ''));
      throw new InputError({
        code: 'multiple-drivers',
        message: `a "tran" joins the ports ${one} and ${two}, which can both be driven from outside`,
        remedy: 'Make one of them an output, or treat the module as unknown logic with --black-box.',
        location,
      });
    }
    joined.set(other, { into: kept, location });
  }
  instances.forEach((instance, index) => {
    const { inputs, outputs, supplies } = instance;
    const powered = supplies && { supplies: new Map(Array.from(supplies, ([pin, net]) => [pin, rootOf(net)])) };
    instances[index] = { ...instance, inputs: inputs.map(rootOf), outputs: outputs.map(rootOf), ...powered };
  });
  boxes.forEach((box, index) => {
    boxes[index] = { ...box, ports: new Map(Array.from(box.ports, ([port, nets]) => [port, nets.map(rootOf)])) };
  });
  for (const [net, { location }] of joined)
    instances.push({ name: '', cell: WIRE, inputs: [rootOf(net)], outputs: [net], location });
}
