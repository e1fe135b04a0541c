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
  /** Set on each of the three columns of a bidirectional pin. */
  readonly pad?: Pad;
}

/** A bidirectional pin: two places among the `inputs`, and one among the `outputs`. */
export interface Pad {
  readonly drive: number;
  readonly value: number;
  readonly output: number;
}

export interface Pins {
  /** In the order of the design's ports. An implicit clock comes last. */
  readonly inputs: readonly Pin[];
  readonly outputs: readonly Pin[];
  readonly pads: readonly Pad[];
}

export function pinsOfCircuit(
  { design, netlist, netOf, bidirectionals }: Circuit,
  protocol: TestProtocol,
  only?: ReadonlySet<string>,
): Pins {
  const inputs: Pin[] = [];
  const outputs: Pin[] = [];
  const pads: Pad[] = [];
  const twoWay = new Map(bidirectionals?.map((pin) => [pin.output, pin]));
  const spelt = verilogNames({ ...design, instances: [], buses: [] });
  const unescaped = (identifier: string): string => identifier.replace(/^\\(\S+) /, '$1');
  const clocks = new Set(protocol.clocks);
  for (const { direction, nets } of design.ports) {
    for (const net of nets) {
      const name = design.nets[net];
      if (name === design.scan?.clock?.implied || only?.has(name) === false) continue;
      const id = netlist.find(name) ?? netOf[net];
      const add = (list: Pin[], own: number, pad?: Pad): void => {
        const signal = netlist.names[own];
        const isClock = list === inputs && clocks.has(signal);
        list.push({ name, written: unescaped(spelt.nets[net]), signal, isClock, pad });
      };
      const both = direction === 'inout' ? twoWay.get(id) : undefined;
      if (both) {
        const pad = { drive: inputs.length, value: inputs.length + 1, output: outputs.length };
        pads.push(pad);
        add(inputs, both.drive, pad);
        add(inputs, both.value, pad);
        add(outputs, id, pad);
      } else {
        const driven = direction === 'input' || (direction === 'inout' && netlist.types[id] === GateType.Input);
        add(driven ? inputs : outputs, id);
      }
    }
  }
  const { implicitClock } = protocol;
  if (implicitClock !== undefined)
    inputs.push({ name: implicitClock, written: implicitClock, signal: implicitClock, isClock: true });
  return { inputs, outputs, pads };
}

/** Those that a tester is connected to: all, or only a JTAG port and the supplies. */
export function connectedPins(circuit: Circuit, protocol: TestProtocol): Pins {
  const { jtag, shift } = protocol;
  return pinsOfCircuit(circuit, protocol, jtag && new Set([...shift.keys(), jtag.pins.tdi, jtag.pins.tdo]));
}
