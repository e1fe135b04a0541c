import type { SupplyPin } from '@core/design';
import { supplyLevel } from '../cells/supplies.js';
import { groupsOf, valueOf, type Group } from './syntax.js';

function levelOf(name: string, type: string): 0 | 1 | undefined {
  if (type.endsWith('power')) return 1;
  if (type.endsWith('ground')) return 0;
  // sky130 has the types of its two wells the wrong way round, so a well's name comes first.
  return supplyLevel(name) ?? (type.endsWith('nwell') ? 1 : type.endsWith('pwell') ? 0 : undefined);
}

/** The `pg_pin` groups of a cell. */
export function readSupplies(cell: Group): SupplyPin[] {
  return groupsOf(cell, 'pg_pin').flatMap((group) =>
    group.names.flatMap((name) => {
      const level = levelOf(name, valueOf(group, 'pg_type') ?? '');
      return level === undefined ? [] : [{ name, level }];
    }),
  );
}
