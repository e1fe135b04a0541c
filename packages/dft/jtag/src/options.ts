import type { JtagPins } from '@core/patterns';
import type { CodecOptions } from '@dft/compression';
import type { ScanOptions } from '@dft/scan';

type ChainOptions =
  'chains' | 'mixClocks' | 'clock' | 'enhanced' | 'enable' | 'input' | 'inputs' | 'output' | 'outputs' | 'testMode';

export interface JtagOptions extends Omit<ScanOptions, ChainOptions> {
  /** New names, or port bits that the design does not use. Default: `tck`, `tms`, `tdi`, `tdo` and `trst_n`. */
  readonly pins?: Partial<JtagPins>;
  /** The 32 bits of the identification register, of which the lowest is 1. Default: a part number from the design's name. */
  readonly idcode?: number;
  /** Puts a codec of one channel around the chain, with so many short `chains` or as many as suit the design. It needs full scan. */
  readonly codec?: Pick<CodecOptions, 'chains'>;
}
