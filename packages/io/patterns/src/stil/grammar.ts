// The statements that each kind of definition may hold. One that is not listed could change what the tester does, so it
// is refused. The interpreter does the same for the statements of patterns.
import { quote } from '@core/diagnostics';
import { withKeyword, type Source, type Statement } from './parse.js';

/** Blocks that only describe, or that set analogue levels. A pattern that uses one of the `Variables` is refused there. */
export const PASSED_BLOCKS: ReadonlySet<string> = new Set(
  'STIL Header Pragma Environment UserKeywords UserFunctions Variables PatternFailReport DCLevels DCSets DCSequence'.split(
    ' ',
  ),
);

const BURST_SETTINGS = 'SignalGroups MacroDefs Procedures ScanStructures Variables Start Stop Termination';

const KEYWORDS = {
  file: `${[...PASSED_BLOCKS].join(' ')} Signals SignalGroups ScanStructures Spec Selector Timing PatternExec PatternBurst Procedures MacroDefs Pattern`,
  signal: 'Base Alignment ScanIn ScanOut DataBitCount DefaultState Termination WFCMap',
  Spec: 'Category Variable',
  Timing: 'WaveformTable SignalGroups',
  WaveformTable: 'Period Waveforms InheritWaveformTable SubWaveforms',
  PatternExec: 'PatternBurst Timing Category Selector DCLevels DCSets',
  PatternBurst: `${BURST_SETTINGS} PatList PatSet`,
  'pattern list': BURST_SETTINGS,
};

export class Grammar {
  /** Statements that the file declares as its own, and that mean nothing to others. */
  readonly userKeywords: ReadonlySet<string>;

  constructor(
    file: readonly Statement[],
    readonly source: Source,
  ) {
    this.userKeywords = new Set(withKeyword(file, 'UserKeywords').flatMap(({ words }) => words.slice(1)));
  }

  /** The statements of a block, without annotations and the file's own. */
  entries(block: readonly Statement[]): Statement[] {
    return block.filter(({ words }) => words[0] !== 'Ann' && !this.userKeywords.has(words[0]));
  }

  /** The same for a block whose statements begin with keywords. Throws an `InputError` for one that has no place there. */
  statements(block: readonly Statement[], kind: keyof typeof KEYWORDS): Statement[] {
    if (block.length === 0) return [];
    const known = new Set(KEYWORDS[kind].split(' '));
    const stray = this.entries(block).find(({ words }) => !known.has(words[0]));
    if (!stray) return block.filter(({ words }) => known.has(words[0]));
    throw this.source.error(
      stray,
      'unsupported-stil',
      `cannot obey ${quote(stray.words[0])} in a ${kind}`,
      'Check its spelling. If it does not change what the tester does, remove it or declare it with UserKeywords.',
    );
  }
}
