import { gzipSync } from 'node:zlib';
import { decodeText, InputError } from '@core/diagnostics';
import { Random } from '@core/execution';
import { mutate } from '@tooling/testkit';
import { afterAll, expect, test } from 'vitest';
import { READERS } from './readers.js';
import { startWatchdog } from './watchdog.js';

const IS_LONG = import.meta.env.MODE === 'fuzz';
const FIRST_SEED = Number(process.env.FUZZ_SEED ?? (IS_LONG ? Date.now() : 1));
const SECONDS = Number(process.env.FUZZ_SECONDS ?? 10);
const SHORT_RUNS = 300;
const MOST_REPEATS = IS_LONG ? 200_000 : 1000;
const CHARACTERS_SHOWN = 4000;
const FILE = 'fuzzed';

const watchdog = startWatchdog(IS_LONG ? 20 : 120, 3 * 2 ** 30);
afterAll(watchdog.stop);

const decoder = (bytes) => ({
  sample: bytes.toString('latin1'),
  read: (text, file) => decodeText(Buffer.from(text, 'latin1'), file),
});
const TARGETS = {
  ...READERS,
  gzip: decoder(gzipSync(READERS.bench.sample)),
  'UTF-16': decoder(Buffer.from(`\ufeff${READERS.bench.sample}`, 'utf16le')),
};

function isLocated(error, text) {
  if (!(error instanceof InputError)) return false;
  const { location, message, remedy } = error.diagnostic;
  const { file, line = 1, column = 1 } = location ?? {};
  const isInside = file !== FILE || (line >= 1 && line <= text.split(/[\r\n]/).length && column >= 1);
  return Boolean(file) && isInside && !/\b(undefined|NaN)\b|\[object/.test(message + remedy);
}

test.each(Object.entries(TARGETS))(
  '%s gives a result or a located error',
  { timeout: 0 },
  async (name, { sample, read }) => {
    const end = performance.now() + 1000 * SECONDS;
    let seed = FIRST_SEED;
    do {
      const text = mutate(sample, new Random(seed), MOST_REPEATS);
      const description = `Reader: ${name}. Seed: ${seed}. Input of ${text.length} characters: ${JSON.stringify(text.slice(0, CHARACTERS_SHOWN))}`;
      watchdog.begin(description);
      try {
        await read(text, FILE);
      } catch (error) {
        if (!isLocated(error, text)) expect.fail(`${error.stack}\n${description}`);
      }
      seed++;
    } while (IS_LONG ? performance.now() < end : seed < FIRST_SEED + SHORT_RUNS);
    if (IS_LONG) console.log(`${name}: ${seed - FIRST_SEED} inputs from seed ${FIRST_SEED}`);
  },
);
