import type { Move, TestGraph, Vertex } from './graph.js';
import { FAR, type Routes } from './routes.js';

/** What leads the choice of a path: heuristics 1 and 2, or 3 and 4, or, once every vertex is covered, 5. */
export type Priority = 'stuck-at' | 'fsod' | 'edges';

/** What a path newly covers, and after how many moves it first does. */
interface Gains {
  readonly required: number;
  readonly toRequired: number;
  readonly weight: number;
  readonly toWeight: number;
  readonly edges: number;
  readonly toEdges: number;
}

const NO_GAINS: Gains = { required: 0, toRequired: FAR, weight: 0, toWeight: FAR, edges: 0, toEdges: FAR };
const START: Move = { from: 0, to: 0, resets: true };
/** A state offers only its most promising moves where a search would otherwise see far more paths than this. */
const MOST_PATHS = 30_000;
/** Radices that put the heuristics, one after the other, into a single number. */
const [COUNTS, DISTANCES, WEIGHTS] = [16, 4096, 16_384];

function score(priority: Priority, gains: Gains, [required, weight, edges]: Int32Array[], end: number): number {
  const nearness = (within: number, beyond: Int32Array): number => FAR - (within < FAR ? within : beyond[end]);
  if (priority === 'edges') return gains.edges * DISTANCES + nearness(gains.toEdges, edges);
  const stuckAt = gains.required * DISTANCES + nearness(gains.toRequired, required);
  const quality = (gains.weight * DISTANCES + nearness(gains.toWeight, weight)) * WEIGHTS + gains.edges;
  return priority === 'stuck-at'
    ? stuckAt * COUNTS * DISTANCES * WEIGHTS + quality
    : quality * COUNTS * DISTANCES + stuckAt;
}

/** A path from the reset state that grows move by move, and what it has covered. */
export class Walk {
  readonly moves: Move[] = [];
  readonly covered: Uint8Array;
  readonly #graph: TestGraph;
  readonly #routes: Routes;
  /** For each vertex, the heaviest edge by which the walk has entered it. */
  readonly #entered: Int32Array;

  constructor(graph: TestGraph, routes: Routes) {
    this.#graph = graph;
    this.#routes = routes;
    this.covered = new Uint8Array(graph.vertices.length);
    this.#entered = new Int32Array(graph.vertices.length);
  }

  get last(): Move {
    return this.moves.at(-1) ?? START;
  }

  /** Whether a vertex is uncovered, or could still be entered by a heavier edge. */
  isOpen({ id, heaviest }: Vertex): boolean {
    return !this.covered[id] || this.#entered[id] < heaviest;
  }

  /** Appends a move, and says whether that gained anything. */
  take(move: Move): boolean {
    const gained = this.#enter(this.last, move, NO_GAINS, 0) !== NO_GAINS;
    this.moves.push(move);
    return gained;
  }

  /** The move that gains most among those that can stand in for one, because they go the same way. */
  improve(move: Move): Move {
    if (move.resets || (move.vertex && !this.covered[move.vertex.id])) return move;
    let [best, most] = [move, 0];
    for (const test of this.#graph.tests[move.from]) {
      if (test.to !== move.to || test.resets) continue;
      const { id } = test.vertex;
      const gain =
        (this.covered[id] ? 0 : WEIGHTS) + this.#graph.edgeWeight(this.last, test.vertex) - this.#entered[id];
      if (gain > most) [best, most] = [test, gain];
    }
    return best;
  }

  /** The first move of the path of `depth` moves that the five heuristics like best. */
  choose(priority: Priority, depth: number): Move {
    const distances = this.#distances(depth);
    const leading = distances[['stuck-at', 'fsod', 'edges'].indexOf(priority)];
    const width = Math.floor(MOST_PATHS ** (1 / depth));
    const urgency = ({ id, required }: Vertex): number =>
      this.covered[id] ? 0 : required && priority === 'stuck-at' ? 2 : 1;
    const offers: Move[][] = [];
    const offered = (state: number): Move[] =>
      (offers[state] ??= [
        ...this.#graph.tests[state]
          .filter(({ vertex }) => this.isOpen(vertex))
          .sort((a, b) => urgency(b.vertex) - urgency(a.vertex))
          .slice(0, width),
        ...this.#graph.transfers[state].toSorted((a, b) => leading[a.to] - leading[b.to]).slice(0, width),
      ]);

    let [choice, best] = [START, -Infinity];
    const extend = (before: Move, gains: Gains, length: number, first?: Move): void => {
      for (const move of offered(before.to)) {
        const id = move.vertex?.id ?? -1;
        const covered = id < 0 ? 0 : this.covered[id];
        const entered = id < 0 ? 0 : this.#entered[id];
        const after = this.#enter(before, move, gains, length);
        if (length + 1 < depth) extend(move, after, length + 1, first ?? move);
        else {
          const value = score(priority, after, distances, move.to);
          if (value > best) [choice, best] = [first ?? move, value];
        }
        if (id < 0) continue;
        this.covered[id] = covered;
        this.#entered[id] = entered;
      }
    };
    extend(this.last, NO_GAINS, 0);
    return choice;
  }

  #enter(before: Move, { vertex }: Move, gains: Gains, position: number): Gains {
    if (!vertex) return gains;
    const isNew = !this.covered[vertex.id];
    const edges = Math.max(0, this.#graph.edgeWeight(before, vertex) - this.#entered[vertex.id]);
    if (!isNew && edges === 0) return gains;
    this.covered[vertex.id] = 1;
    this.#entered[vertex.id] += edges;
    const required = isNew && vertex.required ? 1 : 0;
    const weight = isNew ? vertex.weight : 0;
    return {
      required: gains.required + required,
      toRequired: Math.min(gains.toRequired, required ? position : FAR),
      weight: gains.weight + weight,
      toWeight: Math.min(gains.toWeight, weight ? position : FAR),
      edges: gains.edges + edges,
      toEdges: Math.min(gains.toEdges, edges ? position : FAR),
    };
  }

  /** For a path that ends in each state, the moves to a stuck-at test, to an FSOD test and to a heavier edge. */
  #distances(depth: number): Int32Array[] {
    const { tests } = this.#graph;
    const goals = [0, 1, 2].map(() => new Uint8Array(tests.length));
    tests.forEach((moves, state) => {
      for (const { vertex } of moves) {
        if (!this.covered[vertex.id]) {
          goals[0][state] |= Number(vertex.required);
          goals[1][state] |= vertex.weight;
        } else
          for (const [before, weight] of vertex.entries) if (weight > this.#entered[vertex.id]) goals[2][before] = 1;
      }
    });
    return goals.map((isGoal) => {
      if (!isGoal.includes(1)) return new Int32Array(tests.length).fill(FAR);
      return Int32Array.from(tests, (_, state) =>
        Math.min(FAR, depth + this.#routes.distance(state, (goal) => isGoal[goal] === 1)),
      );
    });
  }
}
