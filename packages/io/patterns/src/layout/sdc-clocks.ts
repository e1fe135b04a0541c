// The clocks of one mode, so that every flip-flop has one.
import { OPEN, type Instance } from '@core/design';
import type { Wiring } from '@core/design/internal';

export interface ModeClock {
  readonly name: string;
  /** The port or the inner net that it is defined on. */
  readonly net: number;
  /** Set if a flip-flop makes it from this clock. */
  readonly master?: ModeClock;
}

function clockNetsOf(wiring: Wiring, instance: Instance): number[] {
  const { storage } = instance.cell;
  return storage ? wiring.netsOf(instance, storage.clock) : [];
}

/** The one port, flip-flop or macro behind a clock pin, whatever gates it; or else the gate at which several meet. */
function sourceOf(wiring: Wiring, net: number): number {
  const kindOf = (each: number): string | undefined => wiring.connections.soleDriver(each)?.instance.cell.storage?.kind;
  const sources = [...wiring.coneOf([net])].filter(
    (each) => wiring.inputsOf(each).length === 0 && kindOf(each) !== 'latch',
  );
  return sources.length === 1 ? sources[0] : wiring.rootOf(net).net;
}

/** Those of the `ports` that clock something in this mode, and then the clocks that are made inside. */
export function findModeClocks(wiring: Wiring, ports: readonly number[]): ModeClock[] {
  const { instances, nets } = wiring.design;
  const clocks: ModeClock[] = [];
  const clockOn = new Map<number, ModeClock>();
  const define = (net: number, reached: Iterable<number>, master?: ModeClock): void => {
    let name = nets[net].replace(/\W/g, '_');
    while (clocks.some((each) => each.name === name)) name += '_';
    const clock = clocks[clocks.push({ name, net, master }) - 1];
    for (const each of reached) if (!clockOn.has(each)) clockOn.set(each, clock);
  };
  const isMacro = ({ cell }: Instance): boolean => cell.outputs.some(({ value }) => value.op === 'unknown');
  const pins = instances.flatMap((instance) => (isMacro(instance) ? instance.inputs : clockNetsOf(wiring, instance)));
  for (const port of ports) {
    const reached = wiring.reachOf([port]);
    if (pins.some((net) => reached.has(net))) define(port, reached);
  }
  const flipFlops = instances.filter(({ cell }) => cell.storage?.kind === 'flip-flop');
  const open = new Set(flipFlops.flatMap((each) => clockNetsOf(wiring, each)).filter((net) => !clockOn.has(net)));
  const sources = new Set(Array.from(open, (net) => sourceOf(wiring, net)));
  const dividerOf = (net: number): number => {
    const driver = wiring.connections.soleDriver(net)?.instance;
    return driver?.cell.storage?.kind === 'flip-flop' ? (clockNetsOf(wiring, driver).at(0) ?? OPEN) : OPEN;
  };
  // A divider waits for its own clock, unless all that are left wait for each other.
  while (sources.size > 0) {
    const ready = [...sources].filter((net) => dividerOf(net) === OPEN || clockOn.has(dividerOf(net)));
    for (const net of ready.length > 0 ? ready : [...sources].slice(0, 1)) {
      sources.delete(net);
      const isDriven = wiring.connections.isInput(net) || wiring.connections.driversOf(net).length > 0;
      if (isDriven && !clockOn.has(net)) define(net, wiring.reachOf([net]), clockOn.get(dividerOf(net)));
    }
  }
  return clocks;
}
