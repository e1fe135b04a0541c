import { logic, type CellOutput, type Expression } from '@core/design';
import { drivingOnly } from '../cells/expressions.js';
import { pinValue, type Pin } from './pins.js';

const PULLS = [
  ['pull_up', 1],
  ['pull_down', 0],
] as const;

const driverTypes = (pin: Pin): string[] => pinValue(pin, 'driver_type')?.match(/\w+/g) ?? [];

export const hasFunction = ({ attributes }: Pin): boolean =>
  ['function', 'state_function', 'internal_node', 'three_state'].some((name) => attributes.has(name));

/** Whether others may drive the net of a pin that the cell drives. */
export const mayFloat = (pin: Pin): boolean =>
  pin.attributes.has('three_state') || driverTypes(pin).some((type) => /^(open_|resistive$)/.test(type));

/** The pull-up, pull-down and keeper on a pin. `parse` gives the function in one of the pin's attributes. */
export function weakDrivers(pin: Pin, parse: (attribute: string) => Expression | undefined): CellOutput[] {
  const [{ name }, types] = [pin, driverTypes(pin)];
  const pulls = PULLS.flatMap(([type, level]): CellOutput[] => {
    const enable = parse(`${type}_function`);
    if (!enable && !types.includes(type)) return [];
    return [{ name, value: logic.constant(level), ...(enable && { enable }), weak: true }];
  });
  return types.includes('bus_hold') ? [...pulls, { name, value: logic.pin(name), weak: true }] : pulls;
}

/** All that drives a pin from inside its cell: `driver` as the pin's `driver_type` has it, and the `weak` ones. */
export function driversOf(pin: Pin, driver: CellOutput, weak: readonly CellOutput[]): CellOutput[] {
  const types = driverTypes(pin);
  const isTie = driver.value.op === 'constant' && !driver.enable;
  // The function of a resistor is the level that it pulls to.
  if (weak.length > 0 && (isTie || !hasFunction(pin))) return [...weak];
  // IHP marks its tie cells as open drain and open source, each for the level that it would never drive.
  if (isTie && !types.includes('resistive')) return [driver];
  let typed = types.includes('resistive') ? { ...driver, weak: true } : driver;
  if (types.includes('open_drain')) typed = drivingOnly(0, typed);
  else if (types.includes('open_source')) typed = drivingOnly(1, typed);
  return typed.enable ? [typed, ...weak] : [typed];
}
