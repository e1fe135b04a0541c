import type { Cell, Storage } from './cell.js';
import { evaluate, pinsOf, type Ternary } from './expression.js';

type ScanPins = NonNullable<Cell['scan']>;

const USUAL_INPUT = /^(SI|SD|SDI|SCD|SIN|TI|TD|SCAN_?IN|TEST_?SI)$/i;
const USUAL_ENABLE = /^(SE|SCE|SEN|SM|SMC|TE|SCAN_?EN(ABLE)?|TEST_?SE)(_?[BN])?$/i;
/** No flip-flop has more, and the search is exponential in it. */
const MOST_PINS = 6;

/** Whether both pins are named as those of a scan flip-flop usually are. */
export function hasScanNames({ input, enable }: ScanPins): boolean {
  return USUAL_INPUT.test(input) && USUAL_ENABLE.test(enable);
}

/**
 * The pairs of pins by which a flip-flop can shift, likeliest first: at one level of the enable it takes the input
 * alone, and at the other it ignores that, and takes other pins. A plain multiplexer fits both ways round.
 */
export function findScanPins({ kind, next }: Storage): ScanPins[] {
  const pins = [...new Set(pinsOf(next))];
  if (kind !== 'flip-flop' || pins.length < 3 || pins.length > MOST_PINS) return [];
  const rows = Array.from({ length: 2 << pins.length }, (_, row) => row);
  const bit = (row: number, index: number): 0 | 1 => ((row >> index) & 1 ? 1 : 0);
  const table = rows.map((row): Ternary => evaluate(next, (pin) => bit(row, pins.indexOf(pin)), bit(row, pins.length)));
  const found: (ScanPins & { rank: number })[] = [];
  for (const [e, enable] of pins.entries()) {
    for (const [i, input] of pins.entries()) {
      for (const level of e === i ? [] : [1, 0]) {
        const fits = (row: number): boolean =>
          bit(row, e) === level
            ? table[row] === table[(level << e) | (row & (1 << i))]
            : table[row] === table[row ^ (1 << i)];
        if (table.includes('X') || table[level << e] === table[(level << e) | (1 << i)] || !rows.every(fits)) continue;
        found.push({ input, enable, rank: 4 * Number(USUAL_INPUT.test(input)) + 2 * Number(input !== 'D') + level });
      }
    }
  }
  return found.sort((a, b) => b.rank - a.rank).map(({ input, enable }) => ({ input, enable }));
}
