import { DesignEditor, type Design } from '@core/design';
import { freePrefix, pinError, SharedPorts } from '@core/design/internal';
import { InputError, quote } from '@core/diagnostics';
import { GateType } from '@core/netlist';
import type { ScanCodec } from '@core/patterns';
import type { TestModel } from '@dft/model';
import { findScanInput } from '@dft/scan/internal';
import { ChainCutter, type CutChain } from './hardware/cut-chains.js';
import { addLfsr, addRegister, addXorTree } from './hardware/registers.js';
import { countChains, FEWEST_CELLS, planCodec } from './plan.js';

export interface CodecChoice {
  /** How many short chains there are in all. Default: chosen from the number of scan cells. */
  readonly chains?: number;
  /** The input, new or existing, that makes the chains shift through the codec. Default `scan_compress`. */
  readonly compress?: string;
}

/** What the parts of a codec are connected to. */
interface Frame {
  readonly editor: DesignEditor;
  readonly codec: ScanCodec;
  readonly clock: number;
  readonly enable: number;
  readonly inputs: readonly number[];
}

/** The enable reaches nothing but scan data, so a pin of the design's own can serve without a gate. */
function addEnable({ circuit, access }: TestModel, editor: DesignEditor, name: string): number {
  const { design } = circuit;
  const { chains } = access.trace.protocol;
  const taken = [
    design.testModePin,
    ...(design.scan?.enables.keys() ?? []),
    ...chains.flatMap(({ input, output }) => [input, output]),
  ];
  if (taken.includes(name)) throw pinError(`${quote(name)} is named for two test pins`, 'Give each its own pin.');
  const ports = new SharedPorts(editor, design);
  const port = findScanInput(circuit, ports, name, '--scan-compress');
  if (port === undefined) return editor.addPort(name);
  if (ports.isDriven(port))
    throw pinError(
      `${quote(name)} cannot turn compression on: the design drives that pin too`,
      'Name an input with --scan-compress.',
    );
  return ports.read(port);
}

function addDecompressor({ editor, codec, clock, enable, inputs }: Frame, cuts: readonly CutChain[]): void {
  const { prefix, size, taps, channels } = codec;
  const injected = new Map(channels.map(({ stage }, channel) => [stage, inputs[channel]]));
  const stages = addLfsr(editor, `${prefix}lfsr`, clock, { size, taps, inputs: injected, runs: enable });
  channels.forEach(({ chains }, channel) =>
    chains.forEach((chain, at) => {
      const tapped = chain.taps.map((stage) => stages[stage]);
      cuts[channel].segments[at].feed(enable, addXorTree(editor, `${prefix}phase`, tapped));
    }),
  );
}

/** The mask of the unload in progress. The next one shifts in meanwhile, and takes over in any pulse with the enable at 0. */
function addMask({ editor, codec: { prefix, maskBits }, clock, enable, inputs }: Frame): number[] {
  const next = addRegister(editor, `${prefix}next_mask`, clock, maskBits, (bits, bit) =>
    editor.mux(
      `${prefix}next_mask_mux`,
      enable,
      bits[bit],
      bit < inputs.length ? inputs[bit] : bits[bit - inputs.length],
    ),
  );
  return addRegister(editor, `${prefix}mask`, clock, maskBits, (bits, bit) =>
    editor.mux(`${prefix}mask_mux`, enable, next[bit], bits[bit]),
  );
}

function addCompactor(frame: Frame, cuts: readonly CutChain[]): void {
  const { editor, codec, enable } = frame;
  const [mask, hint] = [addMask(frame), `${codec.prefix}shows`];
  const isNot = (code: number): number =>
    editor.gate(
      hint,
      GateType.Nand,
      mask.map((net, bit) => ((code >> bit) & 1 ? net : editor.inverse(net))),
    );
  const isMasking = isNot(0);
  const shows = Array.from({ length: Math.max(...cuts.map(({ segments }) => segments.length)) }, (_, chain) =>
    editor.gate(hint, GateType.Nand, [isMasking, isNot(chain + 1)]),
  );
  for (const { segments, show } of cuts) {
    // A NAND is smaller than an AND, and two inversions cancel in the XORs.
    const ends = segments.map(({ tail }, chain) => {
      const type = chain === 0 && segments.length % 2 === 1 ? GateType.And : GateType.Nand;
      return editor.gate(`${codec.prefix}masked`, type, [tail(), shows[chain]]);
    });
    show(enable, addXorTree(editor, `${codec.prefix}compactor`, ends));
  }
}

/** The design of a model with a codec around its chains, each of which becomes the bypass of one channel. */
export function insertCodec(
  model: TestModel,
  { chains: wanted, compress = 'scan_compress' }: CodecChoice,
): { design: Design; codec: ScanCodec } {
  const { circuit, library, access } = model;
  const [{ design }, { chains }] = [circuit, access.trace.protocol];
  if (!design.scan || chains.length === 0 || access.trace.stranded.length > 0) {
    const message = `${design.name} has no working chains to compress`;
    throw new InputError({ code: 'cannot-scan', message, remedy: 'Follow the remedies of the warnings.' });
  }
  if (chains.some(({ cells }) => cells.length < FEWEST_CELLS)) {
    const message = `${design.name} has too few scan cells to compress: a channel needs ${FEWEST_CELLS}`;
    throw new InputError({ code: 'not-applicable', message, remedy: 'Give fewer --channels, or leave that out.' });
  }
  const [editor, prefix] = [new DesignEditor(design, library), freePrefix(design, 'codec')];
  const enable = addEnable(model, editor, compress);
  const cutter = new ChainCutter(model, editor, prefix);
  const counts = countChains(
    chains.map(({ cells }) => cells.length),
    wanted,
  );
  const cuts = chains.map((chain, channel) => cutter.cut(chain, counts[channel]));
  const lengths = cuts.map(({ segments }) => segments.map(({ length }) => length));
  const codec = planCodec(lengths, { enable: compress, prefix });
  const frame = { editor, codec, clock: cutter.clock, enable, inputs: cuts.map(({ input }) => input()) };
  addDecompressor(frame, cuts);
  addCompactor(frame, cuts);
  return { design: { ...editor.design, scan: { ...design.scan, codec } }, codec };
}
