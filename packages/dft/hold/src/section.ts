import { counted, grouped, shortList, type ReportSection } from '@core/sections';

export interface HoldDetails {
  readonly hold: {
    /** The flip-flops outside the balanced kernel, by name. They get a multiplexer unless the depth is 0. */
    readonly external: readonly string[];
    /** Whether no smaller set leaves a balanced kernel. */
    readonly minimal: boolean;
    readonly internal: number;
    /** The kernel's sequential depth (d). Each vector is applied for one cycle more than this. */
    readonly depth: number;
  };
}

export function holdSection(
  { hold: { external, internal, depth, minimal } }: HoldDetails,
  flipFlops: number,
): ReportSection {
  const kernel = `balanced, with ${counted(internal, 'flip-flop')} and depth ${depth}`;
  const share = `${grouped(external.length)} of ${counted(flipFlops, 'flip-flop')}`;
  const held = `${share}${minimal ? '' : ' (not proved to be the fewest)'}: ${shortList(external)}`;
  return {
    title: 'Test logic',
    summary: [
      ['Kernel', depth === 0 ? 'combinational' : `${kernel}; each vector lasts ${depth + 1} cycles`],
      ['Held', depth === 0 || external.length === 0 ? 'no flip-flop needs to hold, so nothing is added' : held],
    ],
  };
}
