// The options of `--channels`.
import { usageError } from '@core/diagnostics';
import type { CodecOptions } from '@dft/compression';
import type { Job } from '../../framework/command.js';
import type { scanOptions } from './command.js';

type ScanJob = Job<typeof scanOptions>;

const NOT_COMPRESSED = ['scan-clock', 'detect', 'write-model'] as const;

export function codecOptions({ options }: ScanJob): Pick<CodecOptions, 'channels' | 'compress'> {
  return { channels: options.channels, compress: options['scan-compress'] };
}

/** Refuses the options that do not go with compression, before anything is read. */
export function checkCompression({ options }: ScanJob): void {
  if (options.channels === undefined) {
    if (options['scan-compress'] === undefined) return;
    throw usageError('--scan-compress is for compression', 'Leave it out, or pass --channels N.');
  }
  const stray =
    options.scan !== 'full'
      ? `scan ${options.scan}`
      : options.access === 'jtag'
        ? 'access jtag'
        : NOT_COMPRESSED.find((name) => options[name]);
  if (stray) throw usageError(`--${stray} does not go with --channels`, 'Leave out one of them.');
}
