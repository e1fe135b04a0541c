import { Random } from '@core/execution';
import type { Chip } from './chip.js';
import { featuresOf, type Feature } from './features.js';
import { gateChip } from './gate-chip.js';
import { rtlChip } from './rtl-chip.js';

/** A small design with just these features, or else with the seed's own. RTL ignores those that need library cells. */
export function randomChip(seed: number, features: readonly Feature[] = featuresOf(seed)): Chip {
  const make = features.includes('rtl') ? rtlChip : gateChip;
  return { seed, features, ...make(new Random(seed), new Set(features)) };
}
