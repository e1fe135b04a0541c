// Where test points may go.
import type { TestPoint } from '@analysis/testability';
import { OPEN, type Circuit } from '@core/design';
import { faultLine, FaultPart } from '@core/faults';
import { faninCone, GateType, isSource, lineNet } from '@core/netlist';

export interface SiteOptions {
  /** Nets of the design that get no point, and that drive none. */
  readonly avoid?: ReadonlySet<number>;
  /** No control point goes on a path that would then have more gates than this. */
  readonly maxDepth?: number;
  /** Only control points, and only at the outputs of flip-flops. */
  readonly partialReset?: boolean;
}

const [OBSERVED, CONTROLLED] = [1, 2];

/** The nets of the user's data logic. Clocks, resets and scan paths keep their connections. */
export class Sites {
  /** The design's net for each of the netlist's that has one. */
  readonly designNet = new Map<number, number>();
  /** The inputs and scanned flip-flops that may drive control points. */
  readonly drivers: readonly number[];
  readonly #circuit: Circuit;
  readonly #allowed: Uint8Array;
  readonly #maxDepth: number;
  /** The user's gates and the control points that end at each net, and the longest path through it. */
  readonly #gates: Uint8Array;
  #depths: Int32Array | undefined;

  constructor(circuit: Circuit, sources: Iterable<number>, options: SiteOptions) {
    const { design, netlist, netOf, faults, registers, unknowns, openLatches } = circuit;
    const { avoid = new Set(), maxDepth = Infinity, partialReset = false } = options;
    this.#circuit = circuit;
    this.#maxDepth = maxDepth;
    netOf.forEach((net, index) => net !== OPEN && !this.designNet.has(net) && this.designNet.set(net, index));
    this.#gates = new Uint8Array(netlist.size);
    const states = new Set<number>();
    for (const { cell, outputs } of design.instances) {
      for (const net of outputs.filter((output) => output !== OPEN).map((output) => netOf[output])) {
        if (cell.storage) states.add(net);
        else if (cell.origin !== 'wiring') this.#gates[net] = 1;
      }
    }

    const isTiming = faninCone(netlist, [
      ...registers.flatMap(({ high, low }) => [...high, ...low]),
      ...[...unknowns, ...openLatches].flatMap(({ hidden }) => hidden),
    ]);
    const isOthers = new Uint8Array(netlist.size);
    faults.faults.forEach((fault, index) => {
      if (faults.parts[index] !== FaultPart.Logic) isOthers[lineNet(netlist, faultLine(fault))] = 1;
    });
    const avoided = new Set(Array.from(avoid, (net: number) => netOf[net]));
    this.#allowed = new Uint8Array(netlist.size);
    for (const net of this.designNet.keys()) {
      const type = netlist.types[net];
      if (isOthers[net] || avoided.has(net) || (isSource(type) && type > GateType.FlipFlop)) continue;
      const isRead = netlist.fanoutStart[net + 1] > netlist.fanoutStart[net];
      if (isRead && !isTiming[net] && (!partialReset || states.has(net))) this.#allowed[net] |= CONTROLLED;
      if (!partialReset && netlist.outputIndex[net] < 0) this.#allowed[net] |= OBSERVED;
    }
    this.drivers = [...sources].filter((net) => this.designNet.has(net) && !isTiming[net] && !avoided.has(net));
  }

  allows({ net, kind }: TestPoint): boolean {
    if (kind === 'observation') return (this.#allowed[net] & OBSERVED) !== 0;
    if ((this.#allowed[net] & CONTROLLED) === 0 || this.drivers.length === 0) return false;
    return this.#maxDepth === Infinity || (this.#depths ??= this.#measureDepths())[net] < this.#maxDepth;
  }

  /** A net gets one point of each sort at most. */
  take({ net, kind }: TestPoint): void {
    this.#allowed[net] &= kind === 'observation' ? ~OBSERVED : ~CONTROLLED;
    if (kind === 'observation') return;
    this.#gates[net]++;
    this.#depths = undefined;
  }

  #measureDepths(): Int32Array {
    const { netlist } = this.#circuit;
    const [before, after] = [Int32Array.from(this.#gates), new Int32Array(netlist.size)];
    const inputsOf = (net: number): Iterable<number> => (isSource(netlist.types[net]) ? [] : netlist.faninOf(net));
    for (let net = 0; net < netlist.size; net++)
      for (const input of inputsOf(net)) before[net] = Math.max(before[net], before[input] + this.#gates[net]);
    for (let net = netlist.size - 1; net >= 0; net--)
      for (const input of inputsOf(net)) after[input] = Math.max(after[input], after[net] + this.#gates[net]);
    return before.map((count, net) => count + after[net]);
  }
}
