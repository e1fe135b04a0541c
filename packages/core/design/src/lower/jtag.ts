// A JTAG port makes the clocks, the resets and the test mode of a design from its own flip-flops. The design rules would call
// all of those uncontrolled, so the port declares how it drives them. The netlist still has the gates that do it.
import { InputError, quote } from '@core/diagnostics';
import type { Design } from '../design.js';
import type { Control } from './control-algebra.js';
import type { Lowering } from './instance.js';

/** A netlist that has been written and read again no longer says which of its cells were added. */
export function withPortMarked(design: Design): Design {
  const prefix = design.scan?.jtag?.prefix;
  const isUnmarked = ({ name, added }: Design['instances'][number]): boolean => !added && name.startsWith(prefix ?? '');
  if (prefix === undefined || !design.instances.some(isUnmarked)) return design;
  return {
    ...design,
    instances: design.instances.map((each) => (isUnmarked(each) ? { ...each, added: 'dft' } : each)),
  };
}

/** Throws an `InputError` if the design lacks one of the nets. */
export function declaredControls({ name: design, nets, scan }: Design): Map<number, Control> {
  if (!scan?.jtag) return new Map();
  const ids = new Map(nets.map((name, net) => [name, net]));
  const find = (name: string): number => {
    const net = ids.get(name);
    if (net !== undefined) return net;
    const message = `${design} has no net ${quote(name)}, which its JTAG port is said to have`;
    throw new InputError({
      code: 'unknown-signal',
      message,
      remedy: 'Use the design.v of the run that made the port.',
    });
  };
  const tck = find(scan.jtag.pins.tck);
  return new Map(
    Array.from(scan.jtag.nets, ([name, role]): [number, Control] => {
      const net = find(name);
      // A clock counts as ungated, as it did when it was a pin: its gate only says whether a cycle has a pulse.
      if (role === 'clock') return [net, { kind: 'clock', port: tck, idle: 0, gated: false }];
      return [net, role === 'level' ? { kind: 'external', port: net } : { kind: 'constant', value: role }];
    }),
  );
}

/** Tells the views what the port has declared. */
export function noteDeclared({ draft, connections, netOf }: Lowering, declared: ReadonlyMap<number, Control>): void {
  const { instances, scan } = connections.design;
  if (!scan?.jtag) return;
  for (const [net, { instance }] of draft.flipFlops)
    if (instances[instance].name.startsWith(scan.jtag.prefix)) draft.port.flipFlops.add(net);
  for (const [net, control] of declared) {
    if (control.kind === 'clock') draft.port.clocks.set(netOf[net], netOf[control.port]);
    if (control.kind === 'external') draft.port.levels.add(netOf[net]);
    if (control.kind === 'constant') draft.port.constants.set(netOf[net], control.value);
  }
}
