import type { Random } from '@core/execution';
import { lineCount, type Netlist } from '@core/netlist';

export interface RandomTarget {
  readonly sites: number[];
  readonly requires: { net: number; value: 0 | 1 }[];
}

/** Up to three stuck lines, and up to two required values. */
export function randomTarget(random: Random, netlist: Netlist): RandomTarget {
  const lines = new Set(
    Array.from({ length: [0, 1, 1, 2, 2, 3][random.below(6)] }, () => random.below(lineCount(netlist))),
  );
  return {
    sites: [...lines].map((line) => 2 * line + random.below(2)),
    requires: Array.from({ length: random.below(3) }, () => ({
      net: random.below(netlist.size),
      value: random.below(2) ? 1 : 0,
    })),
  };
}
