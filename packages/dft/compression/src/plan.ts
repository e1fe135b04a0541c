// The sizes of a codec.
import { usageError } from '@core/diagnostics';
import { Random } from '@core/execution';
import type { ScanCodec } from '@core/patterns';
import { maskCycles } from '@io/patterns/internal';
import { choosePhaseShifter } from './hardware/phase-shifter.js';
import { LONGEST_REGISTER, primitiveTaps } from './hardware/polynomials.js';

/**
 * A scan should bring more variables than nearly any one fault has care bits, and few more, since the last tests have few
 * faults to share them. The largest cubes grow about as the root of a design's cells.
 */
const VARIABLES_PER_ROOT = 4.4;
const SHORTEST_CHAIN = 4;
/** The test of a short chain passes both values through it. */
export const FEWEST_CELLS = 2;
/** The stages store variables for where care bits are dense. They cost area, so they grow slowly too. */
const [FEWEST_STAGES, STAGES_PER_ROOT] = [12, 0.7];
/** Each channel needs so many stages to itself, besides those that its bits of the mask pass. */
const STAGES_PER_CHANNEL = 2;

/** The number of short chains in each channel, which has so many cells. */
export function countChains(cells: readonly number[], wanted?: number): number[] {
  const total = cells.reduce((sum, count) => sum + count, 0);
  const length = Math.max(SHORTEST_CHAIN, (VARIABLES_PER_ROOT * Math.sqrt(total)) / cells.length);
  const chains = wanted ?? cells.length * Math.max(2, Math.round(total / cells.length / length));
  if (chains <= cells.length)
    throw usageError(
      `${chains} chains on ${cells.length} channels are no compression`,
      'Ask for more chains, or leave out --chains.',
    );
  return cells.map((count, channel) =>
    Math.min(Math.floor(count / FEWEST_CELLS), Math.ceil((chains - channel) / cells.length)),
  );
}

/** `lengths` are those of the short chains of each channel. */
export function planCodec(
  lengths: readonly (readonly number[])[],
  names: Pick<ScanCodec, 'enable' | 'prefix'>,
): ScanCodec {
  const [all, count] = [lengths.flat(), lengths.length];
  const maskBits = 32 - Math.clz32(Math.max(...lengths.map(({ length }) => length)));
  const depth = Math.ceil(maskBits / count);
  const least = count * (STAGES_PER_CHANNEL + depth - 1);
  if (least > LONGEST_REGISTER)
    throw usageError(
      `one decompressor cannot serve ${count} channels`,
      `Give at most ${LONGEST_REGISTER / STAGES_PER_CHANNEL}.`,
    );
  const wanted = Math.round(STAGES_PER_ROOT * Math.sqrt(all.reduce((sum, length) => sum + length, 0)));
  const size = Math.min(LONGEST_REGISTER, Math.max(FEWEST_STAGES, wanted, 2 * least));
  const entries = lengths.map((_, channel) => Math.floor((channel * size) / count));
  // When the last cells are loaded, the bits of the mask are in the first stages behind each channel's.
  const tapped = [...Array(size).keys()].filter(
    (stage) => !entries.some((entry) => stage >= entry && stage < entry + depth - 1),
  );
  const shifter = choosePhaseShifter(tapped, all.length, new Random(1)).values();
  const channels = lengths.map((chains, channel) => ({
    stage: entries[channel],
    chains: chains.map((length) => ({ length, taps: shifter.next().value ?? [] })),
  }));
  const filling = Math.max(Math.ceil(size / count), maskCycles({ maskBits, channels }));
  return { ...names, size, taps: primitiveTaps(size), channels, length: 1 + filling + Math.max(...all), maskBits };
}
