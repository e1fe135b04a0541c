// A table need say nothing of what its inputs cannot do where it is used, so inside a cell it is judged with its ties.
import { evaluate, type Design, type Instance, type SupplyPin, type Ternary } from '@core/design';
import type { Level } from './udp-table.js';
import { flawOf, udpOf } from './udp.js';

/** Gives the level of each net that is tied inside a design. */
function tiesOf(drivers: ReadonlyMap<number, Instance | undefined>): (net: number) => Ternary {
  const ties = new Map<number, Ternary>();
  const tieOf = (net: number): Ternary => {
    const driver = drivers.get(net);
    if (!ties.has(net) && driver) {
      ties.set(net, 'X');
      const { cell, inputs, outputs } = driver;
      const { value, enable, weak } = cell.outputs[outputs.indexOf(net)];
      if (!enable && !weak)
        ties.set(
          net,
          evaluate(value, (pin) => tieOf(inputs[cell.inputs.indexOf(pin)])),
        );
    }
    return ties.get(net) ?? 'X';
  };
  return tieOf;
}

/**
 * The design of a cell, with each sequential table as it acts there. `powered` are those of the `supplies` that a table
 * relies on, since it gives only unknown values while they are at the wrong level.
 */
export function withTablesInContext(
  design: Design,
  supplies: readonly SupplyPin[],
): { design: Design; powered: Set<string> } {
  const powered = new Set<string>();
  if (!design.instances.some(({ cell }) => udpOf(cell)?.isSequential)) return { design, powered };
  const drivers = new Map<number, Instance | undefined>();
  for (const { direction, nets } of design.ports)
    if (direction !== 'output') for (const net of nets) drivers.set(net, undefined);
  for (const instance of design.instances)
    for (const net of instance.outputs) if (net >= 0) drivers.set(net, drivers.has(net) ? undefined : instance);
  const tieOf = tiesOf(drivers);
  const rails = new Map(design.ports.map(({ name, nets }) => [nets[0], supplies.find((pin) => pin.name === name)]));

  const instances = design.instances.map((instance) => {
    const udp = udpOf(instance.cell);
    if (!udp?.isSequential || udp.isHelper) return instance;
    const ties = instance.inputs.map(tieOf).map((tie): Level | undefined => (tie === 'X' ? undefined : `${tie}`));
    const resting = instance.inputs.map((net, input): Level | undefined => {
      const [driver, rail, working] = [drivers.get(net), rails.get(net), udp.workingLevel(input)];
      if (driver && udpOf(driver.cell)?.isHelper) return 'x';
      if (!rail || working !== `${rail.level}`) return working && ties[input];
      powered.add(rail.name);
      return working;
    });
    // The other ties come last, as a flip-flop whose data is tied never shows that it could store either value.
    const cell = udp.cell(resting);
    return { ...instance, cell: flawOf(cell) ? udp.cell(resting.map((level, input) => level ?? ties[input])) : cell };
  });
  return { design: { ...design, instances }, powered };
}
