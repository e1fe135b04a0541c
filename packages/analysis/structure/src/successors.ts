import { InputError, quote } from '@core/diagnostics';
import type { Budget, Random } from '@core/execution';
import { isSource, type Netlist } from '@core/netlist';
import { Formula, solve } from '@core/sat';
import { constantRails, encodeGate, type Rails } from '@core/sat/internal';
import { Kernel } from '@sim/kernel';

/** Each next state, with an input vector that leads to it. */
export type Successors = Map<string, string>;

const LANES = 128;
/** Trying every value of this many inputs takes about as long as one call to the solver. */
const EXHAUSTIVE_INPUTS = 9;

/** The logic that still decides the next state once the present state is fixed. */
interface OpenLogic {
  /** Its nets, in simulation order. */
  readonly nets: readonly number[];
  /** Its inputs, as positions in a vector. */
  readonly inputs: readonly number[];
}

/** Finds the successors of one state at a time, and tells `reach` of each. */
export class SuccessorSearch {
  readonly #netlist: Netlist;
  readonly #random: Random;
  readonly #reach: (state: string) => void;
  readonly #kernel: Kernel;
  readonly #nextNets: readonly number[];
  /** The held values, and `X` for the other inputs. */
  readonly #heldCube: string;

  constructor(netlist: Netlist, held: ReadonlyMap<number, 0 | 1>, random: Random, reach: (state: string) => void) {
    for (const net of held.keys()) if (!netlist.inputs.includes(net)) throw new RangeError(`net ${net} is no input`);
    this.#netlist = netlist;
    this.#random = random;
    this.#reach = reach;
    this.#kernel = new Kernel(netlist, { lanes: LANES, threeValued: true });
    this.#nextNets = Array.from(netlist.flipFlops, (flipFlop) => netlist.faninOf(flipFlop)[0]);
    this.#heldCube = Array.from(netlist.inputs, (net) => held.get(net) ?? 'X').join('');
  }

  /** Adds the successors that simulation finds. Returns whether these are certain to be all. */
  simulate(state: string, successors: Successors): boolean {
    const { inputs } = this.#openLogic(state);
    if (inputs.length <= EXHAUSTIVE_INPUTS) {
      const vectors = Array.from({ length: 2 ** inputs.length }, (_, bits) =>
        this.#vector(inputs, (index) => (bits >> index) & 1),
      );
      this.#try(state, vectors, successors);
      return true;
    }
    const cube = this.#vector(inputs, () => 'X') + state;
    for (let known = -1; known < successors.size;) {
      known = successors.size;
      this.#kernel.applyFilled(cube, this.#random);
      this.#collect(LANES, successors);
    }
    return false;
  }

  /** Asks the solver for a successor that is missing, and adds it. Returns whether it proved that there is none. */
  async solve(state: string, successors: Successors, budget: Budget): Promise<boolean> {
    const netlist = this.#netlist;
    const { nets, inputs } = this.#openLogic(state);
    const formula = new Formula();
    const encoded = new Map<number, Rails>();
    const railsOf = (net: number): Rails => encoded.get(net) ?? constantRails(Number(this.#kernel.value(net, 0)));
    for (const net of nets)
      encoded.set(net, encodeGate(formula, netlist.types[net], Array.from(netlist.faninOf(net), railsOf)));
    const next = this.#nextNets.map(railsOf);
    // An unknown bit has neither value, so it satisfies these clauses too and comes to light.
    for (const known of successors.keys()) formula.addClause(next.map((rails, bit) => rails[Number(known[bit])] ^ 1));

    const result = await solve(formula, { budget });
    if (result.status !== 'satisfiable') return result.status === 'unsatisfiable';
    const values = inputs.map((position) => Number(result.holds(railsOf(netlist.inputs[position])[1])));
    // Rare transitions tend to share most of their condition, so the vectors one bit away often save further calls.
    const vectors = [-1, ...inputs.keys()].map((flipped) =>
      this.#vector(inputs, (index) => values[index] ^ Number(index === flipped)),
    );
    this.#try(state, vectors, successors);
    return false;
  }

  /** Leaves the values that the state and the held inputs imply in the kernel's first lane. */
  #openLogic(state: string): OpenLogic {
    const { size, types, faninStart, fanin, inputs } = this.#netlist;
    const kernel = this.#kernel;
    kernel.applyToAll(this.#heldCube + state);
    kernel.simulate();
    const open = new Uint8Array(size);
    const visit = (net: number): void => {
      if (open[net] === 0 && kernel.value(net, 0) === 'X') open[net] = 1;
    };
    this.#nextNets.forEach(visit);
    const nets: number[] = [];
    for (let net = size - 1; net >= 0; net--) {
      if (open[net] === 0) continue;
      nets.push(net);
      if (!isSource(types[net])) for (let pin = faninStart[net]; pin < faninStart[net + 1]; pin++) visit(fanin[pin]);
    }
    return { nets: nets.reverse(), inputs: [...inputs.keys()].filter((position) => open[inputs[position]] === 1) };
  }

  /** A vector with chosen values at some positions. The inputs that are neither among them nor held are 0. */
  #vector(positions: readonly number[], valueOf: (index: number) => number | 'X'): string {
    const values: (number | string)[] = this.#heldCube.replaceAll('X', '0').split('');
    positions.forEach((position, index) => (values[position] = valueOf(index)));
    return values.join('');
  }

  #try(state: string, vectors: readonly string[], successors: Successors): void {
    for (let start = 0; start < vectors.length; start += LANES) {
      const stimuli = vectors.slice(start, start + LANES).map((vector) => vector + state);
      this.#kernel.apply(stimuli);
      this.#collect(stimuli.length, successors);
    }
  }

  #collect(lanes: number, successors: Successors): void {
    const { inputs, outputs, flipFlops, names } = this.#netlist;
    this.#kernel.simulate();
    for (let lane = 0; lane < lanes; lane++) {
      const next = this.#kernel.response(lane).slice(outputs.length);
      if (successors.has(next)) continue;
      if (next.includes('X')) {
        throw new InputError({
          code: 'not-applicable',
          message: `the next state is unknown: flip-flop ${quote(names[flipFlops[next.indexOf('X')]])} takes its value from an undriven net or a black box`,
          remedy: 'Give that logic a driver or a model, or use `tauforge dft scan`.',
        });
      }
      successors.set(next, this.#kernel.stimulus(lane).slice(0, inputs.length));
      this.#reach(next);
    }
  }
}
