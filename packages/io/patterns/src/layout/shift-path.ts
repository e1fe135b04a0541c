// The cells that scan data passes, by their pins.
import { evaluate, OPEN, type Circuit, type Design, type Instance, type Ternary } from '@core/design';
import { portNets, Wiring } from '@core/design/internal';
import type { ScanChain, TestProtocol } from '@core/patterns';

export interface PathCell {
  readonly instance: Instance;
  readonly input: string;
  readonly output: string;
  /** The design's net on that input. */
  readonly net: number;
  readonly inverts: boolean;
}

/** A design while its chains shift. */
export function shiftWiring(design: Design, { shift, clocks }: TestProtocol): Wiring {
  return new Wiring(
    design,
    [...shift].filter(([pin]) => !clocks.includes(pin)),
  );
}

/** From a chain's input to its output. There is none if a cell on it hides its function. */
export function wholeShiftPath({ design }: Circuit, wiring: Wiring, chain: ScanChain): PathCell[] | undefined {
  const { connections } = wiring;
  const path = new Map<number, PathCell>();
  let net = portNets(design).get(chain.output) ?? OPEN;
  while (net !== OPEN && !connections.isInput(net) && !path.has(net)) {
    const driver = connections.driversOf(net).find(({ instance, output }) => {
      const { enable, weak } = instance.cell.outputs[output];
      return !weak && (!enable || wiring.evaluate(instance, enable) === 1);
    });
    if (!driver) return undefined;
    const { instance } = driver;
    const { name: output, value } = instance.cell.outputs[driver.output];
    const step = wiring.decidingPin(instance, instance.cell.storage?.next ?? value);
    if (!step) return undefined;
    const held = (name: string): Ternary => wiring.evaluate(instance, { op: 'pin', name });
    const showsInverse = !!instance.cell.storage && evaluate(value, held, 1) === 0;
    path.set(net, { instance, input: step.pin, output, net: step.net, inverts: step.inverted !== showsInverse });
    net = step.net;
  }
  return net !== OPEN && connections.isInput(net) ? [...path.values()].reverse() : undefined;
}

/** The same with the aliases left out. */
export function shiftPath(circuit: Circuit, wiring: Wiring, chain: ScanChain): PathCell[] | undefined {
  return wholeShiftPath(circuit, wiring, chain)?.filter(({ instance }) => instance.cell.origin !== 'wiring');
}
