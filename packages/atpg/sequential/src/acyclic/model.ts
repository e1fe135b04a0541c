import type { SequentialKernel } from '@analysis/structure';
import { collapseFaults, faultLine, stuckAt, stuckValue, type StuckAt } from '@core/faults';
import { isSource, lineNet, linePin, type Line, type Netlist } from '@core/netlist';
import { scannedFlipFlops } from '../kernel.js';

export type ModelKind = 'combinational' | 'time-expansion';

/** Where the values of a pattern go in a sequence, whose columns are the inputs and then the scanned flip-flops. */
export interface Layout {
  readonly width: number;
  /** The cycles that one pattern takes, up to its last response. */
  readonly span: number;
  /** For each value of a pattern, the cells that take it, as cycle × width + column. */
  readonly cells: readonly (readonly number[])[];
}

/** A combinational circuit that has a test for a fault exactly if an acyclic kernel has one. */
export interface Model extends Layout {
  readonly kind: ModelKind;
  readonly netlist: Netlist;
  /** The model's lines for a line of the circuit. */
  copiesOf(line: Line): Line[];
}

/** The column of each input and scanned flip-flop. */
export function columnsOf(kernel: SequentialKernel): Map<number, number> {
  return new Map([...kernel.netlist.inputs, ...scannedFlipFlops(kernel)].map((net, column) => [net, column]));
}

/** In `ModelFaults.targetOf`: nothing that is observed depends on the fault's line. */
export const NO_COPY = -1;
/** The fault undoes what a held input decides, and so may open a path that the kernel has cut. */
export const UNMODELLED = -2;

export interface ModelFaults {
  /** The sites of each target. There is one target for each class of equivalent faults that the model has. */
  readonly sites: readonly (readonly StuckAt[])[];
  /** For each fault, its target, `NO_COPY` or `UNMODELLED`. */
  readonly targetOf: Int32Array;
}

/** Whether a fault changes a constant on which some cut pin depends. */
function cutLifter({ netlist, constants, cut }: SequentialKernel): (fault: StuckAt) => boolean {
  const { size, types, faninStart, fanin, pinGate } = netlist;
  const [guardsPin, guardsNet] = [new Uint8Array(fanin.length), new Uint8Array(size)];
  for (let gate = size - 1; gate >= 0 && !isSource(types[gate]); gate--) {
    if (guardsNet[gate] === 0 && !cut.subarray(faninStart[gate], faninStart[gate + 1]).includes(1)) continue;
    for (let pin = faninStart[gate]; pin < faninStart[gate + 1]; pin++) {
      if (constants[fanin[pin]] >= 0 && constants[pinGate[pin]] >= 0) guardsPin[pin] = guardsNet[fanin[pin]] = 1;
    }
  }
  return (fault) => {
    const line = faultLine(fault);
    const guards = line < size ? guardsNet[line] : guardsPin[linePin(netlist, line)];
    return guards === 1 && constants[lineNet(netlist, line)] !== stuckValue(fault);
  };
}

/** A fault of the circuit is present in every copy of its line at once. The `idle` ones are known to change nothing. */
export function modelFaults(
  kernel: SequentialKernel,
  model: Model,
  faults: Int32Array,
  idle?: ReadonlySet<StuckAt>,
): ModelFaults {
  const { representatives, classOf } = collapseFaults(kernel.netlist, faults);
  const liftsCut = cutLifter(kernel);
  const sites: StuckAt[][] = [];
  const targets = representatives.map((fault) => {
    if (idle?.has(fault)) return NO_COPY;
    if (liftsCut(fault)) return UNMODELLED;
    const copies = model.copiesOf(faultLine(fault));
    return copies.length === 0 ? NO_COPY : sites.push(copies.map((line) => stuckAt(line, stuckValue(fault)))) - 1;
  });
  return { sites, targetOf: classOf.map((index) => targets[index]) };
}
