import type { TestSet } from '@core/patterns';

const [FNV_OFFSET, FNV_PRIME] = [0x811c9dc5, 0x01000193];

/** An FNV-1a hash of tests. The inputs are left out, as `design.v` may have a clock port that `patterns.txt` does not list. */
export function fingerprintOf({ tests }: TestSet): string {
  let hash = FNV_OFFSET;
  for (const test of tests) {
    for (const text of [...test.flatMap(({ load, outputs, capture }) => [load, outputs, capture]), '\n'])
      for (let at = 0; at < text.length; at++) hash = Math.imul(hash ^ text.charCodeAt(at), FNV_PRIME);
  }
  return (hash >>> 0).toString(16).padStart(8, '0');
}
