// Compressed tests at the pins.
import { InputError, type SourceLocation } from '@core/diagnostics';
import type { ScanChain, ScanCodec, TestProtocol, TestSet } from '@core/patterns';
import { longestChain, maskOf, scanSteps, type Scan } from '../schedule.js';
import { Compactor } from './compactor.js';
import { Encoder } from './decompressor.js';

/** A `0`, `1` or `X` for each cycle of a scan: at the codec's enable, and at the two ends of each channel. */
export interface ScanStreams {
  readonly enable: string;
  readonly entering: readonly string[];
  readonly leaving?: readonly string[];
}

export function badTest(test: number, problem: string, location?: SourceLocation): InputError {
  return new InputError({
    code: 'pattern-value',
    message: `test ${test} is marked as compressed, but ${problem}`,
    remedy: 'Take its "mask" away, so that it goes through the bypass.',
    location,
  });
}

export class CompressedScans {
  readonly encoder: Encoder;
  readonly compactor: Compactor;
  readonly #codec: ScanCodec;

  constructor(codec: ScanCodec, chains: readonly ScanChain[], scan: readonly string[]) {
    this.encoder = new Encoder(codec, chains, scan);
    this.compactor = new Compactor(codec, chains, scan);
    this.#codec = codec;
  }

  /** Throws an `InputError` if the decompressor cannot make the load. */
  streamsOf({ load, unload }: Scan): ScanStreams {
    const { channels, length } = this.#codec;
    const entering = load ? this.encoder.encode(load.values, load.mask) : channels.map(() => '0'.repeat(length));
    if (!entering) throw badTest(load?.test ?? 0, 'the decompressor cannot make its load');
    const leaving = unload && this.compactor.unload(unload.values, unload.mask ?? 0);
    return { enable: '0'.padEnd(length, '1'), entering, leaving };
  }
}

const made = new WeakMap<ScanCodec, { readonly key: string; readonly scans: CompressedScans }>();

/** It takes a while to set up, and a run asks for it many times. */
export function compressedScans(
  codec: ScanCodec,
  chains: readonly ScanChain[],
  { scan }: Pick<TestSet, 'scan'>,
): CompressedScans {
  const [key, known] = [JSON.stringify([scan, chains]), made.get(codec)];
  const scans = known?.key === key ? known.scans : new CompressedScans(codec, chains, scan);
  made.set(codec, { key, scans });
  return scans;
}

/** The tester's cycles for tests that may be compressed, and those of them in which the chains shift. */
export function countCodecCycles(set: TestSet, { chains, codec }: TestProtocol): { cycles: number; shifts: number } {
  const [bypass, counts] = [longestChain(chains), { cycles: 0, shifts: 0 }];
  for (const step of scanSteps(set)) {
    const shifts = step.kind === 'apply' ? 0 : codec && maskOf(step) !== undefined ? codec.length : bypass;
    counts.shifts += shifts;
    counts.cycles += Math.max(1, shifts);
  }
  return counts;
}
