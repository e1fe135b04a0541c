// The options of `--channels`.
import { usageError } from '@core/diagnostics';
import type { CodecOptions } from '@dft/compression';
import type { JtagOptions } from '@dft/jtag';
import type { Job } from '../../framework/command.js';
import type { scanOptions } from './command.js';

type ScanJob = Job<typeof scanOptions>;

const NOT_COMPRESSED = ['scan-clock', 'detect', 'write-model'] as const;

export function codecOptions({ options }: ScanJob): Pick<CodecOptions, 'channels' | 'compress'> {
  return { channels: options.channels, compress: options['scan-compress'] };
}

export function codecBehindPort({ options: { channels, chains } }: ScanJob): Pick<JtagOptions, 'codec'> {
  return channels === undefined ? {} : { codec: { chains } };
}

/** Refuses the options that do not go with compression, before anything is read. */
export function checkCompression({ options }: ScanJob): void {
  if (options.channels === undefined) {
    if (options['scan-compress'] === undefined) return;
    throw usageError('--scan-compress is for compression', 'Leave it out, or pass --channels N.');
  }
  if (options.access === 'jtag' && (options.channels > 1 || options['scan-compress'] !== undefined))
    throw usageError(
      'a JTAG port has one channel, and turns compression on itself',
      'Give --channels 1, and no --scan-compress.',
    );
  const stray = options.scan === 'full' ? NOT_COMPRESSED.find((name) => options[name]) : `scan ${options.scan}`;
  if (stray) throw usageError(`--${stray} does not go with --channels`, 'Leave out one of them.');
}
