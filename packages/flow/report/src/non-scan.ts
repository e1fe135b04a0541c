// What the summary and the page say of the hold and direct-load methods.
import type { Report } from './report.js';
import { counted, grouped, shortList, type Row } from './words.js';

export function nonScanRows({ design, details: { hold, directLoad } }: Report): Row[] {
  const ofAll = (count: number): string => `${grouped(count)} of ${counted(design.flipFlops, 'flip-flop')}`;
  if (hold) {
    const { external, internal, depth, minimal } = hold;
    const kernel = `balanced, with ${counted(internal, 'flip-flop')} and depth ${depth}`;
    const held = `${ofAll(external.length)}${minimal ? '' : ' (not proved to be the fewest)'}: ${shortList(external)}`;
    return [
      ['Kernel', depth === 0 ? 'combinational' : `${kernel}; each vector lasts ${depth + 1} cycles`],
      ['Held', depth === 0 || external.length === 0 ? 'no flip-flop needs to hold, so nothing is added' : held],
    ];
  }
  if (!directLoad) return [];
  const { loaded, observed, combinationalTests } = directLoad;
  const rows: Row[] = [
    [
      'Loaded',
      `${ofAll(loaded.length)}: ${shortList(loaded.map(({ flipFlop, input }) => `${flipFlop} from ${input}`))}`,
    ],
    ['Observed', `the parity of ${ofAll(observed)}`],
  ];
  return combinationalTests > 0 ? [...rows, ['Patterns', `${grouped(combinationalTests)}, of two cycles each`]] : rows;
}
