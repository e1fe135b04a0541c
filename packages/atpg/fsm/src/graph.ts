/** The valid states of a machine and what it does in them. A vector has the machine's inputs and then a state's code. */
export interface ObservedMachine {
  /** The first is the reset state. */
  readonly states: readonly string[];
  /** Cubes of 0, 1 and `-` that cover every input in every state, while the reset is idle. */
  readonly transitions: readonly { readonly from: number; readonly to: number; readonly inputs: string }[];
  /** The inputs of a cycle that resets. */
  readonly reset: string;
  /** An asynchronous reset changes the state before it is seen, so another cycle must come first. */
  readonly resetHidesState?: boolean;
}

/** One cycle. Unless it is a vertex, its inputs are still open. */
export interface Move {
  readonly from: number;
  readonly to: number;
  readonly resets: boolean;
  readonly vertex?: Vertex;
}

export interface Vertex {
  readonly id: number;
  readonly vector: string;
  readonly bits: Int32Array;
  /** It is a stuck-at test. */
  readonly required: boolean;
  /** The paper's wv: 1 for an FSOD test. */
  readonly weight: 0 | 1;
  /** For each state that leads here, the heaviest edge from one of its transitions. */
  readonly entries: ReadonlyMap<number, number>;
  readonly heaviest: number;
}

export interface WeightedCoverage {
  readonly oneState: number;
  readonly twoState: number;
}

/** The largest Hamming distance between a vector and the members of a cube. */
export function farthest(cube: string, vector: string): number {
  let distance = 0;
  for (let bit = 0; bit < cube.length; bit++) if (cube[bit] !== vector[bit]) distance++;
  return distance;
}

function pack(vector: string): Int32Array {
  const words = new Int32Array((vector.length + 31) >> 5);
  for (let bit = 0; bit < vector.length; bit++) if (vector[bit] === '1') words[bit >> 5] |= 1 << bit;
  return words;
}

/**
 * The FSM test generation graph. Only the transitions that are tests become vertices. All others have no weight, so they
 * stay cubes, and the heaviest edge out of a cube is found by giving its free inputs the opposite values.
 */
export class TestGraph {
  readonly machine: ObservedMachine;
  readonly vertices: Vertex[] = [];
  /** For each state: its cubes by where they lead, its tests, and one open move for each successor. */
  readonly cubes: Map<number, string[]>[];
  readonly tests: (Move & { readonly vertex: Vertex })[][];
  readonly transfers: Move[][];

  constructor(machine: ObservedMachine, stuckAtTests: readonly string[], fsodTests: readonly string[]) {
    const { states, transitions, reset, resetHidesState } = machine;
    this.machine = machine;
    this.cubes = states.map(() => new Map<number, string[]>());
    for (const { from, to, inputs } of transitions)
      if (!this.cubes[from].get(to)?.push(inputs)) this.cubes[from].set(to, [inputs]);
    this.transfers = this.cubes.map((leaving, from) => {
      const moves = Array.from(leaving.keys(), (to) => ({ from, to, resets: false }));
      // The cycle before a reset that hides the state leads to one more node, which only the reset leaves.
      return leaving.has(0)
        ? moves
        : [...moves, { from, to: resetHidesState ? states.length : 0, resets: !resetHidesState }];
    });
    if (resetHidesState) this.transfers.push([{ from: states.length, to: 0, resets: true }]);
    this.tests = this.transfers.map(() => []);

    const arriving = states.map((): ObservedMachine['transitions'][number][] => []);
    for (const transition of transitions) arriving[transition.to].push(transition);
    const [required, weighted] = [new Set(stuckAtTests), new Set(fsodTests)];
    for (const vector of new Set([...required, ...weighted])) {
      const from = states.indexOf(vector.slice(reset.length));
      if (from < 0) throw new RangeError(`the state of ${vector} is not valid`);
      const to = this.successor(from, vector);
      const weight = weighted.has(vector) ? 1 : 0;
      const entries = new Map<number, number>();
      for (const { from: before, inputs } of weight ? arriving[from] : [])
        entries.set(before, Math.max(entries.get(before) ?? 0, farthest(inputs + states[before], vector)));
      const [id, heaviest] = [this.vertices.length, Math.max(0, ...entries.values())];
      const vertex: Vertex = {
        id,
        vector,
        bits: pack(vector),
        required: required.has(vector),
        weight,
        entries,
        heaviest,
      };
      this.vertices.push(vertex);
      this.tests[from].push({ from, to: to ?? 0, resets: to === undefined, vertex });
    }
  }

  /** Where a vector's inputs lead from a state. Inputs that no transition has are taken to reset. */
  successor(from: number, vector: string): number | undefined {
    const holds = (cube: string): boolean =>
      Array.from(cube).every((value, bit) => value === '-' || value === vector[bit]);
    for (const [to, cubes] of this.cubes[from]) if (cubes.some(holds)) return to;
    return undefined;
  }

  /** The paper's we, with the best inputs for a move that is open. A reset is no transition, so no edge leaves it. */
  edgeWeight(before: Move, { weight, bits, entries }: Vertex): number {
    if (before.resets || weight === 0) return 0;
    if (!before.vertex) return entries.get(before.from) ?? 0;
    let distance = 0;
    for (let word = 0; word < bits.length; word++)
      for (let rest = bits[word] ^ before.vertex.bits[word]; rest !== 0; rest &= rest - 1) distance++;
    return distance;
  }

  /** The weighted one-state and two-state transition coverage of inputs that are applied from the reset state on. */
  coverage(sequence: readonly string[]): WeightedCoverage {
    const weighted = new Map(this.vertices.filter(({ weight }) => weight).map((vertex) => [vertex.vector, vertex]));
    const covered = new Map<string, number>();
    let [state, before] = [0, ''];
    for (const inputs of sequence) {
      const vector = inputs + this.machine.states[state];
      if (weighted.has(vector)) covered.set(vector, Math.max(covered.get(vector) ?? 0, farthest(before, vector)));
      const to = this.successor(state, inputs);
      [state, before] = [to ?? 0, to === undefined ? '' : vector];
    }
    const most = [...weighted.values()].reduce((sum, { heaviest }) => sum + heaviest, 0);
    const reached = [...covered.values()].reduce((sum, weight) => sum + weight, 0);
    return { oneState: weighted.size ? covered.size / weighted.size : 1, twoState: most ? reached / most : 1 };
  }
}
