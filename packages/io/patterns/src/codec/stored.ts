// A codec in `protocol.json`.
import type { ScanCodec } from '@core/patterns';
import type { Field } from '../field.js';

const [MOST_STAGES, MOST_MASK_BITS] = [1024, 16];

/** `longest` is the length of the longest chain. */
export function readCodec(codec: Field, longest: number): ScanCodec {
  const size = codec.get('size').count(MOST_STAGES, 2);
  const stagesOf = (field: Field): number[] => field.list().map((stage) => stage.count(size - 1));
  const channels = codec
    .get('channels')
    .list()
    .map((channel) => ({
      stage: channel.get('stage').count(size - 1),
      chains: channel
        .get('chains')
        .list()
        .map((chain) => ({ length: chain.get('length').count(longest, 1), taps: stagesOf(chain.get('taps')) })),
    }));
  const cells = channels.reduce((most, { chains }) => Math.max(most, ...chains.map(({ length }) => length)), 0);
  const maskBits = codec.get('maskBits').count(MOST_MASK_BITS);
  return {
    enable: codec.get('enable').name(),
    prefix: codec.get('prefix').name(),
    size,
    taps: stagesOf(codec.get('taps')),
    channels,
    length: codec.get('length').count(cells + MOST_STAGES, Math.max(cells, maskBits) + 1),
    maskBits,
  };
}
