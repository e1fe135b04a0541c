// How a simulator reaches the tester's pins on a design.
import type { Design } from '@core/design';
import { verilogNames } from '@io/netlist/internal';
import type { TesterPin } from '../stream.js';
import { indent, range } from '../testbench/text.js';

export interface WiredPort {
  /** As in `design.v`. */
  readonly identifier: string;
  /** For each of its bits from the left, the place among the tester's pins, if the tester reaches it. */
  readonly pins: readonly (number | undefined)[];
}

export interface Wiring {
  readonly module: string;
  /** In the order of `design.v`. */
  readonly ports: readonly WiredPort[];
}

export function wiringOf(design: Design, pins: readonly TesterPin[]): Wiring {
  const { module, ports, clock } = verilogNames(design);
  const placeOf = new Map(pins.map(({ name }, pin) => [name, pin]));
  const wired = design.ports.map(({ nets }, port) => ({
    identifier: ports[port],
    pins: nets.map((net) => placeOf.get(design.nets[net])),
  }));
  if (clock !== undefined) wired.unshift({ identifier: clock, pins: [placeOf.get(design.implicitClock ?? '')] });
  return { module, ports: wired };
}

/** The lines of a Verilog module that puts `driven` on the pins, where a `z` releases one, and shows them in `sensed`. */
export function harnessOf({ module, ports }: Wiring, pins: readonly TesterPin[]): string[] {
  const open: string[] = [];
  const wireOf = (pin?: number): string =>
    pin === undefined ? `open${open.push(`wire open${open.length + 1};`)}` : `pin${pin}`;
  // Icarus Verilog takes a port that begins with a star for the wildcard.
  const isByName = ports.every(({ identifier }) => !identifier.startsWith('\\*'));
  const connections = ports.map(({ identifier, pins: bits }, index) => {
    const wires = bits.length > 1 ? `{${bits.map(wireOf).join(', ')}}` : wireOf(bits[0]);
    return (isByName ? `.${identifier}(${wires})` : wires) + (index < ports.length - 1 ? ',' : '');
  });
  return [
    '`timescale 1ns / 1ps',
    'module tauforge_harness;',
    ...indent([
      `reg ${range(pins.length)} driven;`,
      ...pins.map(({ direction }, pin) => `wire pin${pin}${direction === 'output' ? '' : ` = driven[${pin}]`};`),
      ...open,
      `wire ${range(pins.length)} sensed = {${pins.map((_, pin) => wireOf(pin)).join(', ')}};`,
      `${module} dut (`,
      ...indent(connections),
      ');',
    ]),
    'endmodule',
  ];
}
