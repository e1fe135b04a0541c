import { escapeName, type Netlist } from '@core/netlist';

export const BRIDGE_KINDS = ['and', 'or', 'u'] as const;

/** A short between two nets. Both carry the AND of their values, or the OR; `u` is detected when both of these are. */
export interface Bridge {
  readonly a: number;
  readonly b: number;
  readonly kind: (typeof BRIDGE_KINDS)[number];
}

/** A bridge's site as files spell it: `a~b`. */
export function bridgeName({ names }: Netlist, { a, b }: Bridge): string {
  return `${escapeName(names[a])}~${escapeName(names[b])}`;
}
