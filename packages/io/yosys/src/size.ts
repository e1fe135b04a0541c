import { LIMITS, tooLarge } from '@core/diagnostics/internal';

const COUNTS = { 'wire bits': 'nets', cells: 'instances', 'memory bits': 'memoryBits' } as const;

/** Follows what Yosys's `stat` prints, and throws an `InputError` before a design that is too large is flattened. */
export function watchSize(file: string): (text: string) => void {
  let unfinished = '';
  return (text) => {
    const lines = (unfinished + text).split('\n');
    unfinished = lines.pop() ?? '';
    for (const line of lines) {
      const found = /^ +Number of (wire bits|cells|memory bits): +(\d+)$/.exec(line);
      const limit = found && COUNTS[found[1] as keyof typeof COUNTS];
      if (limit && Number(found[2]) > LIMITS[limit]) throw tooLarge(limit, { file });
    }
  };
}
