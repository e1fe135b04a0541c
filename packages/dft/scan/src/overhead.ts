import { measureAreas, type Design } from '@core/design';

/** The added area as a fraction of the original's, and the added ports. */
export function overheadOf(original: Design, changed: Design): { area: number; pins: number } {
  const [before, after] = measureAreas([original, changed]).areas;
  return { area: before > 0 ? after / before - 1 : 0, pins: changed.ports.length - original.ports.length };
}
