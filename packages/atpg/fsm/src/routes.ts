import type { Move, TestGraph } from './graph.js';

export const FAR = 4000;

/** Shortest ways through a graph's states. The reset makes every state reachable from every other. */
export class Routes {
  readonly #graph: TestGraph;
  readonly #distances: Int32Array[];
  /** For each state, all states from the nearest on. */
  readonly #nearest: Int32Array[];

  constructor(graph: TestGraph) {
    const { transfers } = graph;
    this.#graph = graph;
    this.#distances = transfers.map(() => new Int32Array(transfers.length).fill(-1));
    this.#nearest = this.#distances.map((distances, start) => {
      const queue = [start];
      distances[start] = 0;
      for (const state of queue)
        for (const { to } of transfers[state])
          if (distances[to] < 0 && queue.push(to)) distances[to] = distances[state] + 1;
      return Int32Array.from(queue);
    });
  }

  /** The cycles from a state to the nearest one that is a goal, up to `FAR`. */
  distance(from: number, isGoal: (state: number) => boolean): number {
    const goal = this.#nearest[from].find(isGoal);
    return goal === undefined ? FAR : Math.min(FAR, this.#distances[from][goal]);
  }

  /** Moves that apply the stuck-at tests that are not yet covered, always going to the nearest. */
  complete(start: number, covered: Uint8Array): Move[] {
    const { tests, transfers } = this.#graph;
    const waiting = tests.map((moves) => moves.filter(({ vertex }) => vertex.required && !covered[vertex.id]));
    const isGoal = (state: number): boolean => waiting[state].length > 0;
    const moves: Move[] = [];
    for (let state = start; ;) {
      const goal = this.#nearest[state].find(isGoal);
      if (goal === undefined) return moves;
      while (state !== goal) {
        const left = this.#distances[state][goal];
        const [move] = transfers[state].filter(({ to }) => this.#distances[to][goal] < left);
        moves.push(move);
        state = move.to;
      }
      // A test that stays in its state goes first, since it costs no way back.
      const gaps = waiting[goal].map(({ to }) => (to === goal ? -1 : this.distance(to, isGoal)));
      const [test] = waiting[goal].splice(gaps.indexOf(Math.min(...gaps)), 1);
      moves.push(test);
      state = test.to;
    }
  }
}
