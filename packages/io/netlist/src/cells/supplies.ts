import type { Cell, SupplyPin } from '@core/design';

const POWER = /^(?:[ad]?v(?:dd|cc)\w*|vpwr\w*|vpb|vnw|kapwr|lowlvpwr|pwr)$/i;
const GROUND = /^(?:[ad]?vss\w*|v?gnd\w*|vnb|vpw|vbb)$/i;

/** The level of a pin that is named like a supply or a well. A name alone never makes a pin a supply. */
export function supplyLevel(pin: string): 0 | 1 | undefined {
  if (POWER.test(pin)) return 1;
  return GROUND.test(pin) ? 0 : undefined;
}

/** Those of some pins that are named like supplies. */
export function namedSupplies(pins: Iterable<string>): SupplyPin[] {
  return [...pins].flatMap((name) => {
    const level = supplyLevel(name);
    return level === undefined ? [] : [{ name, level }];
  });
}

export const hasSupply = ({ supplies }: Cell, pin: string): boolean =>
  supplies?.some(({ name }) => name === pin) ?? false;
