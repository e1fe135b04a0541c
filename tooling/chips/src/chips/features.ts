import { Random } from '@core/execution';

/** What both a gate netlist and RTL can have. */
const SHARED_FEATURES = [
  'falling-edge',
  'latch-high',
  'latch-low',
  'gated-latch',
  'clock-as-data',
  'two-clocks',
  'and-gated-clock',
  'divided-clock',
  'bypassed-clock',
  'reset',
  'set',
  'set-and-reset',
  'decoded-reset',
  'internal-reset',
  'bypassed-reset',
  'bidirectional',
  'bus',
  'open-drain',
  'supplies',
  'black-box',
  'submodule',
] as const;

/** What only a gate netlist has. */
const GATE_FEATURES = [
  'clock-gate',
  'two-node-clock-gate',
  'pad',
  'clock-pad',
  'pull-up',
  'keeper',
  'multi-bit',
  'diode',
  'loop',
  'cut-loop',
] as const;

export const FEATURES = [...SHARED_FEATURES, ...GATE_FEATURES, 'rtl'] as const;
export type Feature = (typeof FEATURES)[number];

/** One to four features. One seed in eight is RTL besides. */
export function featuresOf(seed: number): Feature[] {
  const random = new Random(seed + 2 ** 32);
  const isRtl = random.below(8) === 0;
  const pool: Feature[] = isRtl ? [...SHARED_FEATURES] : [...SHARED_FEATURES, ...GATE_FEATURES];
  const chosen = random.shuffle(pool).slice(0, random.pick([1, 2, 3, 3, 4, 4]));
  return FEATURES.filter((feature) => (feature === 'rtl' ? isRtl : chosen.includes(feature)));
}
