import { FaultStatus } from '@core/faults';
import { isPortTest, type ScanCodec, type TestSet } from '@core/patterns';
import {
  counted,
  formatPercent,
  grouped,
  type ReportSection,
  type SectionBlock,
  type SummaryRow,
} from '@core/sections';
import type { TestModel, TestRun } from '@dft/model';
import { countCodecCycles, countPortCycles } from '@io/patterns/internal';

/** What `report.json` says of a codec. `protocol.json` has all of it. */
export interface CodecDetails {
  readonly channels: number;
  readonly chains: number;
  readonly longestChain: number;
  /** The stages of the decompressor. */
  readonly stages: number;
  /** The tester cycles of a compressed scan. */
  readonly scanCycles: number;
  /** Its area, as a fraction of the design's before any test logic. */
  readonly area: number;
}

/** What a tester spends. Its bits are those that it drives or compares: at the channels in a shift, and else at all pins. */
export interface TesterCost {
  readonly cycles: number;
  readonly bits: number;
}

export interface CompressionDetails extends TesterCost {
  /** The tests through the codec, those of them with a mask, and those through the bypass. */
  readonly compressed: number;
  readonly masked: number;
  readonly bypass: number;
  /** The same tests, all through the bypass. */
  readonly uncompressed: TesterCost;
}

const MOST_MARKS = 12;
/** TMS, TDI and TDO. */
const PORT_BITS = 3;

export function describeCodec(
  { channels, size, length }: ScanCodec,
  area: number,
): { details: CodecDetails; section: ReportSection } {
  const lengths = channels.flatMap(({ chains }) => chains.map((chain) => chain.length));
  const details = {
    channels: channels.length,
    chains: lengths.length,
    longestChain: Math.max(...lengths),
    stages: size,
    scanCycles: length,
    area,
  };
  const summary: SummaryRow[] = [
    [
      'Codec',
      `${counted(lengths.length, 'chain')} of up to ${counted(details.longestChain, 'cell')} on ${counted(channels.length, 'channel')}, ${grouped(length)} cycles a scan`,
    ],
    ['', `a decompressor of ${size} stages; ${(100 * area).toFixed(1)}% area beyond scan`],
  ];
  return { details, section: { title: 'Codec', summary, leads: true } };
}

function costOf({ access }: TestModel, set: TestSet): TesterCost {
  const { protocol } = access.trace;
  if (protocol.jtag) {
    const cycles = countPortCycles(set, protocol, protocol.jtag);
    return { cycles, bits: PORT_BITS * cycles };
  }
  const { cycles, shifts } = countCodecCycles(set, protocol);
  return {
    cycles,
    bits: 2 * protocol.chains.length * shifts + (set.inputs.length + set.outputs.length) * (cycles - shifts),
  };
}

function coverageCurve(model: TestModel, { tests, faults: { status, test } }: TestRun<object>): SectionBlock {
  const testable = status.filter((verdict) => verdict !== FaultStatus.Untestable).length;
  const counts = Array.from({ length: MOST_MARKS }, (_, mark) =>
    Math.ceil(tests.tests.length * ((mark + 1) / MOST_MARKS) ** 2),
  );
  const isShown = (count: number) => (verdict: FaultStatus, index: number) =>
    (verdict === FaultStatus.Detected || verdict === FaultStatus.Implied) && test[index] < count;
  const marks = [...new Set(counts)].map((count) => {
    const { cycles } = costOf(model, { ...tests, tests: tests.tests.slice(0, count) });
    const coverage = status.filter(isShown(count)).length / Math.max(1, testable);
    return { at: [cycles, coverage] as const, label: `${formatPercent(coverage)} after ${counted(cycles, 'cycle')}` };
  });
  const caption =
    'The tests of the bypass come first, then those of the codec, and then the compressed tests of the logic.';
  return { kind: 'curve', title: 'Test coverage over the tester cycles', axis: 'Tester cycles', caption, marks };
}

/** The run, with what its compression gains among its details and sections. */
export function withGain<Details extends object>(
  found: TestRun<Details>,
): TestRun<Details & { readonly compression: CompressionDetails }> {
  const [{ model }, { tests }] = [found, found.tests];
  const masks = tests.flatMap(([{ mask }]) => mask ?? []);
  const plain = tests.map((test) => test.map((cycle) => ({ ...cycle, mask: undefined })));
  const [cost, uncompressed] = [tests, plain].map((each) => costOf(model, { ...found.tests, tests: each }));
  const details = {
    compressed: masks.length,
    masked: masks.filter(Boolean).length,
    bypass: tests.filter((test) => !isPortTest(test)).length - masks.length,
    ...cost,
    uncompressed,
  };
  const gain = (key: keyof TesterCost): string => `${(uncompressed[key] / cost[key]).toFixed(1)}×`;
  const summary: SummaryRow[] = [
    [
      'Compressed',
      `${counted(details.compressed, 'test')}, ${grouped(details.masked)} of them masked; ${grouped(details.bypass)} go through the bypass`,
    ],
    [
      'Gain',
      `${gain('cycles')} in cycles and ${gain('bits')} in tester bits (${grouped(cost.bits)}), over the same tests uncompressed`,
    ],
  ];
  const blocks = [{ kind: 'facts', rows: summary } as const, coverageCurve(model, found)];
  return {
    ...found,
    details: { ...found.details, compression: details },
    sections: [...found.sections, { title: 'Compression', summary, blocks }],
  };
}
