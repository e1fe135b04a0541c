import { logic, type Expression, type SupplyPin } from '@core/design';
import { always, mapOutput, mapStorage, partsOf, replacePin } from '../cells/expressions.js';
import type { Behaviour } from '../cells/slices.js';
import { supplyLevel } from '../cells/supplies.js';
import type { Module } from './syntax.js';

/** The ports of a cell's model that may be supplies: those that an attribute marks, and else those named like one. */
export function supplyPorts({ ports, declarations }: Module): SupplyPin[] {
  return ports.flatMap(({ name }) => {
    const { direction, range, supply = supplyLevel(name) } = declarations.get(name) ?? {};
    return direction === 'output' || range || supply === undefined || supply === 'none'
      ? []
      : [{ name, level: supply }];
  });
}

const tie = (part: Expression, supplies: readonly SupplyPin[]): Expression =>
  supplies.reduce((tied, { name, level }) => replacePin(tied, name, logic.constant(level)), part);

/**
 * Takes the supplies out of a model's inputs. A port that the logic reads is data, unless the wrong level on it can only
 * make values unknown, as in a check that the power is good, or it is declared as no signal is.
 */
export function withoutSupplies(module: Module, behaviour: Behaviour): Behaviour & { supplies: SupplyPin[] } {
  const { inputs, outputs, stored } = behaviour;
  const candidates = supplyPorts(module).filter(({ name }) => !outputs.some((output) => output.name === name));
  const supplies = candidates.filter(({ name, level }) => {
    const { direction, type, supply } = module.declarations.get(name) ?? {};
    if (direction === 'inout' || type?.startsWith('supply') || supply !== undefined) return true;
    return partsOf(outputs, stored).every((part) => {
      const [right, wrong] = ([level, level ? 0 : 1] as const).map((value) => tie(part, [{ name, level: value }]));
      const isUnread = JSON.stringify(right) === JSON.stringify(wrong);
      return isUnread || always(right, wrong, (good, bad) => bad === 'X' || bad === good);
    });
  });
  const powered = (part: Expression): Expression => tie(part, supplies);
  return {
    inputs: inputs.filter((pin) => !supplies.some(({ name }) => name === pin)),
    outputs: outputs.map((output) => mapOutput(output, powered)),
    stored: stored.map((storage) => mapStorage(storage, powered)),
    supplies,
  };
}
