import { faultLine, singleFaultTargets, type StuckAt } from '@core/faults';
import {
  controllingValue,
  GateType,
  isInverting,
  isParity,
  linePin,
  outputLine,
  pinLine,
  type Line,
  type Netlist,
} from '@core/netlist';
import { Kernel } from '@sim/kernel';

/** Gets each line with the lanes, out of 32, in which it carries the fault's effect to an output or a flip-flop. */
type LineListener = (line: Line, lanes: number) => void;

/** The kernel tells where a fault is detected. This tells along which lines. */
export class PathTracer {
  readonly #netlist: Netlist;
  readonly #faults: Int32Array;
  readonly #kernel: Kernel;
  readonly #cones = new Map<number, Int32Array>();
  /** By net, and zero between traces: the lanes in which it is wrong, and those in which that is seen. */
  readonly #wrong: Int32Array;
  readonly #seen: Int32Array;
  /** By gate: whether an input is wrong. Only read for the gates of a cone, which clear it. */
  readonly #due: Uint8Array;

  constructor(netlist: Netlist, faults: Int32Array) {
    this.#netlist = netlist;
    this.#faults = faults;
    this.#kernel = new Kernel(netlist, { targets: singleFaultTargets(faults) });
    this.#wrong = new Int32Array(netlist.size);
    this.#seen = new Int32Array(netlist.size);
    this.#due = new Uint8Array(netlist.size);
  }

  /** Calls `visit` for each fault and each 32 vectors, from `first` on, of which some detect it. */
  run(
    vectors: readonly string[],
    visit: (fault: number, first: number, lanes: number, trace: (listener: LineListener) => void) => void,
  ): void {
    const kernel = this.#kernel;
    const all = this.#faults.map((_, index) => index);
    for (let start = 0; start < vectors.length; start += kernel.lanes) {
      kernel.apply(vectors.slice(start, start + kernel.lanes));
      kernel.simulate();
      const valueOf = kernel.snapshot();
      const values = Array.from({ length: kernel.lanes / 32 }, (_, word) =>
        this.#wrong.map((_, net) => valueOf(net, 1, word)),
      );
      kernel.detect(all, (fault, words, offset) =>
        values.forEach((good, word) => {
          const lanes = words[offset + word];
          if (lanes !== 0)
            visit(fault, start + 32 * word, lanes, (listener) =>
              this.#trace(this.#faults[fault], lanes, good, listener),
            );
        }),
      );
    }
  }

  /** The number of lines that are reachable from a fault, its own included. */
  reach(fault: StuckAt): number {
    const netlist = this.#netlist;
    const lines = (net: number): number => 1 + (netlist.readerCount(net) > 1 ? netlist.readerCount(net) : 0);
    return this.#coneOf(fault).reduce((count, net) => count + lines(net), faultLine(fault) < netlist.size ? 0 : 1);
  }

  /** The nets that a fault can change, in simulation order. */
  #coneOf(fault: StuckAt): Int32Array {
    const { size, types, pinGate, fanoutStart, fanoutPins } = this.#netlist;
    const [line, pin] = [faultLine(fault), linePin(this.#netlist, faultLine(fault))];
    if (line >= size && (pin < 0 || types[pinGate[pin]] === GateType.FlipFlop)) return new Int32Array(0);
    const root = line < size ? line : pinGate[pin];
    let cone = this.#cones.get(root);
    if (!cone) {
      const nets = new Set([root]);
      for (const net of nets)
        for (const reader of fanoutPins.subarray(fanoutStart[net], fanoutStart[net + 1]))
          if (types[pinGate[reader]] !== GateType.FlipFlop) nets.add(pinGate[reader]);
      this.#cones.set(root, (cone = Int32Array.from(nets).sort()));
    }
    return cone;
  }

  #trace(fault: StuckAt, lanes: number, good: Int32Array, listener: LineListener): void {
    const netlist = this.#netlist;
    const { types, fanin, faninStart, fanoutStart, fanoutPins, pinGate, outputIndex } = netlist;
    const [wrong, seen, line, cone] = [this.#wrong, this.#seen, faultLine(fault), this.#coneOf(fault)];
    const faultyPin = linePin(netlist, line);
    if (line >= netlist.size) listener(line, lanes);
    const due = this.#due;
    const changed: number[] = [];
    for (let index = 0; index < cone.length; index++) {
      const net = cone[index];
      if (index > 0 && due[net] === 0) continue;
      due[net] = 0;
      const type: GateType = types[net];
      const parity = isParity(type);
      const flip = -controllingValue(type);
      let value = parity ? 0 : -1;
      for (let pin = faninStart[net]; pin < faninStart[net + 1]; pin++) {
        const input = good[fanin[pin]] ^ (pin === faultyPin ? lanes : wrong[fanin[pin]]);
        value = parity ? value ^ input : value & (input ^ flip);
      }
      // Wherever a fault is detected, its own line is wrong.
      wrong[net] = net === line ? lanes : lanes & (value ^ flip ^ (isInverting(type) ? -1 : 0) ^ good[net]);
      if (wrong[net] === 0) continue;
      changed.push(net);
      for (let reader = fanoutStart[net]; reader < fanoutStart[net + 1]; reader++) due[pinGate[fanoutPins[reader]]] = 1;
    }
    for (const net of changed.reverse()) {
      const branches = netlist.readerCount(net) > 1;
      if (outputIndex[net] >= 0) seen[net] = wrong[net];
      if (outputIndex[net] >= 0 && branches) listener(outputLine(netlist, outputIndex[net]), wrong[net]);
      for (let reader = fanoutStart[net]; reader < fanoutStart[net + 1]; reader++) {
        const gate = pinGate[fanoutPins[reader]];
        const through = wrong[net] & (types[gate] === GateType.FlipFlop ? -1 : seen[gate]);
        seen[net] |= through;
        if (branches && through !== 0) listener(pinLine(netlist, fanoutPins[reader]), through);
      }
      if (seen[net] !== 0) listener(net, seen[net]);
    }
    for (const net of changed) wrong[net] = seen[net] = 0;
  }
}

/**
 * The fault sensitization coverage: of the lines that are reachable from a fault, the share that some vector sensitizes
 * while it detects the fault, averaged over the faults. A vector has the inputs and then the state.
 */
export function sensitizationCoverage(netlist: Netlist, faults: Int32Array, vectors: readonly string[]): number {
  const tracer = new PathTracer(netlist, faults);
  const sensitized = Array.from(faults, () => new Set<Line>());
  tracer.run([...new Set(vectors)], (fault, _first, _lanes, trace) => trace((line) => sensitized[fault].add(line)));
  const sum = sensitized.reduce((total, { size }, index) => total + size / tracer.reach(faults[index]), 0);
  return faults.length > 0 ? sum / faults.length : 1;
}
