// The cells that scan data passes, by their pins.
import { OPEN, type Circuit, type Design, type Instance } from '@core/design';
import { portNets, Wiring } from '@core/design/internal';
import type { ScanChain, TestProtocol } from '@core/patterns';

export interface PathCell {
  readonly instance: Instance;
  readonly input: string;
  readonly output: string;
  /** The design's net on that input. */
  readonly net: number;
}

/** A design while its chains shift. */
export function shiftWiring(design: Design, { shift, clocks }: TestProtocol): Wiring {
  return new Wiring(
    design,
    [...shift].filter(([pin]) => !clocks.includes(pin)),
  );
}

/** From a chain's input to its output, with the aliases left out. There is none if a cell on it hides its function. */
export function shiftPath({ design }: Circuit, wiring: Wiring, chain: ScanChain): PathCell[] | undefined {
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
    path.set(net, { instance, input: step.pin, output, net: step.net });
    net = step.net;
  }
  const cells = [...path.values()].reverse().filter(({ instance }) => instance.cell.origin !== 'wiring');
  return net !== OPEN && connections.isInput(net) ? cells : undefined;
}
