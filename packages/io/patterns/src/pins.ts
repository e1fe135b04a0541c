import type { Circuit } from '@core/design';
import { GateType } from '@core/netlist';
import type { TestProtocol } from '@core/patterns';
import { verilogNames } from '@io/netlist/internal';

/** A port bit, as a tester sees it. */
export interface Pin {
  /** Its name in the design, and in design.v, where some characters cannot stand. */
  readonly name: string;
  readonly written: string;
  /** Its name in the tests, which differs where a netlist has one net for two ports. */
  readonly signal: string;
  readonly isClock: boolean;
}

export interface Pins {
  /** In the order of the design's ports. An implicit clock comes last. */
  readonly inputs: readonly Pin[];
  readonly outputs: readonly Pin[];
}

export function pinsOfCircuit({ design, netlist, netOf }: Circuit, protocol: TestProtocol): Pins {
  const inputs: Pin[] = [];
  const outputs: Pin[] = [];
  const spelt = verilogNames({ ...design, instances: [], buses: [] });
  const unescaped = (identifier: string): string => identifier.replace(/^\\(\S+) /, '$1');
  const clocks = new Set(protocol.clocks);
  for (const { direction, nets } of design.ports) {
    for (const net of nets) {
      const name = design.nets[net];
      const id = netlist.find(name) ?? netOf[net];
      const driven = direction === 'input' || (direction === 'inout' && netlist.types[id] === GateType.Input);
      const signal = netlist.names[id];
      (driven ? inputs : outputs).push({
        name,
        written: unescaped(spelt.nets[net]),
        signal,
        isClock: driven && clocks.has(signal),
      });
    }
  }
  const { implicitClock } = protocol;
  if (implicitClock !== undefined)
    inputs.push({ name: implicitClock, written: implicitClock, signal: implicitClock, isClock: true });
  return { inputs, outputs };
}
