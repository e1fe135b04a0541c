import { controllingValue, GateType, isParity, isSource } from '@core/netlist';
import type { Draft, FlipFlopElement, LatchElement } from './draft.js';
import type { Rules } from './expansion.js';
import { findConstants, findLoops, reach, readersOf, type Gates } from './graph.js';
import { ResetCubes } from './reset-hazards.js';
import { clockTerm, finalLatchTerm, flipFlopTerm, latchTerm, wireView } from './storage-views.js';
import {
  and,
  isControlView,
  not,
  or,
  Phase,
  phaseOf,
  viewOf,
  type Doubt,
  type Gate,
  type Term,
  type View,
} from './views.js';

const NOTHING: readonly number[] = [];

/** Says what each net of a draft is in each view. */
export class ViewRules implements Rules {
  /** For each net on a loop of plain gates, the number of that loop; else −1. */
  readonly loops: Int32Array;
  /** The nets that ties and the test mode fix. */
  readonly constants: ReadonlyMap<number, number>;
  /** 1 for each gate that is the same in every view that reads it, and so stays as it is. Most are. */
  readonly steady: Uint8Array;
  readonly #draft: Draft;
  readonly #gates: Gates;
  readonly #clocks: ReadonlySet<number>;
  readonly #readers: readonly (readonly number[])[];
  readonly #cubes: ResetCubes;
  readonly #latchLoops?: Int32Array;
  readonly #exposures = new Map<number, Set<number>>();
  #ranks?: Map<number, number>;
  #internal?: Set<number>;
  #clocked?: Set<number>;

  constructor(draft: Draft, clocks: ReadonlySet<number>) {
    const { latches, flipFlops, builder, gates } = draft;
    this.#draft = draft;
    this.#gates = gates;
    this.#clocks = clocks;
    this.#readers = readersOf(gates);
    const held = new Map([...builder.held, ...draft.port.constants].filter(([net]) => !clocks.has(net)));
    this.constants = findConstants(gates, this.#readers, held, latches);
    const edges = gates.fanins.map((fanin, net) => {
      const views = draft.pinViews.get(net);
      return isSource(gates.types[net]) ? NOTHING : views ? fanin.filter((_, pin) => views[pin] === undefined) : fanin;
    });
    const stores = (net: number): boolean =>
      latches.has(net) && this.constants.get(latches.get(net)?.enable ?? -1) !== 1;
    this.loops = findLoops(edges.length, (net) => (stores(net) ? NOTHING : edges[net]));
    if ([...latches.values()].some(({ opens }) => opens !== 'wire'))
      this.#latchLoops = findLoops(edges.length, (net) => edges[net]);
    this.steady = this.#findSteady();
    // The tests behind a JTAG port have minded its levels' glitches as those of pins.
    const isOpaque = (net: number): boolean =>
      [latches, flipFlops, clocks, draft.port.levels].some((nets) => nets.has(net));
    this.#cubes = new ResetCubes(gates, this.constants, (net) => isOpaque(net) || this.loops[net] >= 0);
  }

  termOf(net: number, view: View): Term | undefined {
    if (this.steady[net] === 1) return undefined;
    const [flipFlop, latch] = [this.#draft.flipFlops.get(net), this.#draft.latches.get(net)];
    const { port } = this.#draft;
    if (isControlView(view) && port.flipFlops.has(net)) return undefined;
    const source = phaseOf(view) === Phase.Trail ? port.clocks.get(net) : undefined;
    if (source !== undefined) return not({ net, view: viewOf(Phase.Pulse, source) });
    if (flipFlop) return flipFlopTerm(flipFlop, view, () => this.#isExposed(flipFlop));
    if (this.#clocks.has(net)) return clockTerm(net, view, net === this.#draft.scanClock);
    if (!latch) return isSource(this.#gates.types[net]) ? undefined : this.#gate(net, view);
    if (latch.opens !== 'wire') return latchTerm(latch, view, this.#isLooped(latch));
    const through = wireView(latch, view);
    if (through !== undefined) return this.#gate(net, through);
    return { cause: isControlView(view) ? 'bypassed' : 'clock-crossing', about: net };
  }

  cut(net: number): Doubt {
    return { cause: this.loops[net] >= 0 ? 'combinational-loop' : 'latch', about: net };
  }

  finalOf(latch: LatchElement): Term {
    return latch.resets.reduce<Term>(
      (value, [type, net, view]) => ({
        type,
        inputs: [value, view === undefined ? { net, view: Phase.Low } : this.resetOf(net)],
      }),
      finalLatchTerm(latch, this.#isLooped(latch)),
    );
  }

  /** A set or a reset, which is unknown wherever it might glitch. */
  resetOf(net: number): Term {
    const [cube, active] = [this.#cubes.of(net), { net, view: Phase.Reset }];
    if (!cube) return active;
    const outside = Array.from(cube, ([pin, value]) => {
      const reading = { net: pin, view: Phase.Low };
      return value === 1 ? not(reading) : reading;
    });
    return or(active, and({ cause: 'reset-hazard', about: net }, or(...outside), not({ net, view: Phase.Intent })));
  }

  /** Whether a clock reaches a net through gates and latches alone. */
  followsClock(net: number): boolean {
    return (this.#clocked ??= reach(this.#clocks, (each) => this.#readers[each])).has(net);
  }

  #findSteady(): Uint8Array {
    const { flipFlops, latches, buses, registers, pinViews } = this.#draft;
    const { types, fanins } = this.#gates;
    const isOneEdge =
      this.#clocks.size - Number(this.#draft.scanClock !== undefined) < 2 &&
      [...flipFlops.values()].every(({ edge }) => edge === 'rising') &&
      [...latches.values()].every(({ opens }) => opens === 'wire') &&
      buses.every(({ tester }) => tester === undefined);
    const looped: number[] = [];
    this.loops.forEach((loop, net) => loop >= 0 && looped.push(net));
    const varying = reach(
      [...this.#clocks, ...latches.keys(), ...looped, ...(isOneEdge ? [] : flipFlops.keys())],
      (net) => this.#readers[net],
    );
    const forces = [...latches.values()].flatMap(({ resets }) => resets.map(([, net]) => net));
    const controls = reach([...registers.flatMap(({ high, low }) => [...high, ...low]), ...forces], (net) =>
      isSource(types[net]) ? NOTHING : fanins[net],
    );
    const steady = Uint8Array.from(types, (type) => Number(!isSource(type)));
    for (const nets of [varying, controls, pinViews.keys()]) for (const net of nets) steady[net] = 0;
    return steady;
  }

  #isLooped({ net }: LatchElement): boolean {
    return (this.#latchLoops?.[net] ?? -1) >= 0;
  }

  #gate(net: number, view: View): Gate {
    const [type, fanin] = [this.#gates.types[net], this.#gates.fanins[net]];
    const views = this.#draft.pinViews.get(net);
    const isFixed = this.constants.has(net);
    const inputs = fanin.map((input, pin): Term => {
      const own = views?.[pin];
      if (own === Phase.Reset) return this.resetOf(input);
      return (
        (own === undefined && isFixed ? this.#masked(net, input, view) : undefined) ?? { net: input, view: own ?? view }
      );
    });
    if (isParity(type) && (phaseOf(view) === Phase.Pulse || phaseOf(view) === Phase.Trail)) {
      // A fault on a constant would invert the clock, and so move its edge.
      for (const input of fanin.filter((each) => this.constants.has(each))) {
        const reading = { net: input, view };
        inputs.push(and({ cause: 'bypassed', about: input }, this.constants.get(input) === 1 ? not(reading) : reading));
      }
    }
    return { type, inputs, keepsPins: true };
  }

  /**
   * What a gate that a constant fixes reads in place of another input. Only a fault lets that input through, and it then
   * closes a loop, or drives a clock or a reset, none of which can be predicted.
   */
  #masked(gate: number, input: number, view: View): Doubt | undefined {
    if (this.loops[gate] >= 0 && this.loops[input] === this.loops[gate]) {
      this.#ranks ??= new Map(Array.from(this.constants.keys(), (net, rank) => [net, rank]));
      const isCause = (this.#ranks.get(input) ?? Infinity) < (this.#ranks.get(gate) ?? 0);
      if (!isCause) return { cause: 'combinational-loop', about: input };
    }
    if (!isControlView(view) || this.constants.has(input)) return undefined;
    const type = this.#gates.types[gate];
    const isShut = this.#gates.fanins[gate].some((other) => this.constants.get(other) === controllingValue(type));
    const isLevel = phaseOf(view) >= Phase.Reset && !this.#internalNets().has(input);
    return isShut && !isLevel ? { cause: 'bypassed', about: input } : undefined;
  }

  /** The nets that depend on more than the data inputs. */
  #internalNets(): Set<number> {
    const sources = [...this.#gates.types.keys()].filter(
      (net) => this.#gates.types[net] === GateType.Unknown || this.#draft.flipFlops.has(net),
    );
    const start = [...sources, ...this.#clocks, ...this.#draft.latches.keys()];
    return (this.#internal ??= reach(start, (net) => this.#readers[net]));
  }

  /** Whether what a flip-flop captures can depend on the storage of another clock. */
  #isExposed({ clock = -1, next }: FlipFlopElement): boolean {
    let reached = this.#exposures.get(clock);
    if (!reached) {
      const others = [...this.#draft.flipFlops, ...this.#draft.latches].filter(([, each]) => each.clock !== clock);
      reached = reach(
        others.map(([net]) => net),
        (net) => this.#readers[net],
      );
      this.#exposures.set(clock, reached);
    }
    return reached.has(next);
  }
}
