import { Budget, Random, type RunOptions } from '@core/execution';
import { farthest, type Move, type TestGraph, type WeightedCoverage } from './graph.js';
import { Routes } from './routes.js';
import { Walk, type Priority } from './walk.js';

export interface SequenceOptions extends RunOptions {
  /** The longest sequence, with the two cycles that reset and the one that shows the last state. Default: no limit. */
  readonly maxCycles?: number;
  /** How many transitions the search looks ahead (k), from 1 to 6. Default 3. */
  readonly lookahead?: number;
  /** After so many transitions without a new stuck-at test, those tests come first (m). Default 10. */
  readonly patience?: number;
}

export interface PlannedSequence {
  /** The inputs of each cycle. The first two reset, and the last shows the final state. */
  readonly cycles: readonly string[];
  readonly coverage: WeightedCoverage;
  /** Whether it applies every stuck-at test. */
  readonly complete: boolean;
  /** A sequence of the stuck-at tests alone. Any limit from its length on gives a complete sequence. */
  readonly plain: Pick<PlannedSequence, 'cycles' | 'coverage'>;
}

/** Two resets before the moves, so that the first move launches its edges from known values, and a cycle after them. */
const FRAME = 3;

/** Gives every move inputs. If `contrasting`, an open move gets those that differ most from the test after it. */
function realize(
  graph: TestGraph,
  moves: readonly Move[],
  random: Random,
  contrasting: boolean,
): PlannedSequence['plain'] {
  const { reset } = graph.machine;
  const inputsOf = ({ from, to, resets, vertex }: Move, next?: string): string => {
    if (vertex) return vertex.vector.slice(0, reset.length);
    if (resets) return reset;
    const cubes = graph.cubes[from].get(to) ?? [...graph.cubes[from].values()].flat();
    if (next === undefined) return random.pick(cubes).replace(/-/g, () => String(random.below(2)));
    const cube = cubes.reduce((best, other) => (farthest(other, next) > farthest(best, next) ? other : best));
    return cube.replace(/-/g, (_, bit: number) => (next[bit] === '1' ? '0' : '1'));
  };
  const applied = moves.map((move, index) =>
    inputsOf(move, contrasting ? moves.at(index + 1)?.vertex?.vector : undefined),
  );
  const end = moves.at(-1)?.to ?? 0;
  const last = end < graph.cubes.length ? inputsOf({ from: end, to: -1, resets: false }) : reset;
  return { cycles: [reset, reset, ...applied, last], coverage: graph.coverage(applied) };
}

/**
 * Finds a sequence within a limit that applies every stuck-at test, and has as high weighted transition coverages as the
 * heuristics reach. Inoue, Hosokawa and Fujiwara, "A Test Generation Method for State Observable FSMs to Increase Defect
 * Coverage under the Test Length Constraint", section 4.3. The heuristics alone can run out of cycles, so a way through
 * the remaining stuck-at tests is kept in reserve, and followed whenever their move would leave no room for one.
 */
export async function planSequence(graph: TestGraph, options: SequenceOptions = {}): Promise<PlannedSequence> {
  const { maxCycles = Infinity, lookahead = 3, patience = 10 } = options;
  if (maxCycles < FRAME) throw new RangeError(`a sequence has at least ${FRAME} cycles`);
  if (!(lookahead >= 1 && lookahead <= 6)) throw new RangeError('the lookahead is from 1 to 6');
  const [budget, random, routes] = [new Budget(options), new Random(options.seed), new Routes(graph)];
  const walk = new Walk(graph, routes);
  const room = maxCycles - FRAME;
  let reserve = routes.complete(0, walk.covered);
  const plain = realize(graph, reserve, random, false);
  const waiting = (kind: 'required' | 'weight'): boolean =>
    graph.vertices.some((vertex) => vertex[kind] && !walk.covered[vertex.id]);

  let [misses, useful] = [0, 0];
  while (walk.moves.length < room && graph.vertices.some((vertex) => walk.isOpen(vertex)) && (await budget.proceed())) {
    const [required, weighted] = [waiting('required'), waiting('weight')];
    const left = room - walk.moves.length;
    const hurried = misses >= patience || !weighted || reserve.length > left;
    const priority: Priority = required && hurried ? 'stuck-at' : weighted ? 'fsod' : 'edges';
    // A short lookahead can circle around the last heavy edges.
    if (priority === 'edges' && walk.moves.length - useful > graph.tests.length + lookahead) break;

    let move = walk.choose(priority, Math.min(lookahead, left));
    if (required && room < Infinity) {
      const covered = move.vertex ? walk.covered.with(move.vertex.id, 1) : walk.covered;
      const rest = routes.complete(move.to, covered);
      if (rest.length < Math.max(left, reserve.length)) reserve = rest;
      else [move, reserve] = [walk.improve(reserve[0]), reserve.slice(1)];
    }
    misses = move.vertex?.required && !walk.covered[move.vertex.id] ? 0 : misses + 1;
    if (walk.take(move)) useful = walk.moves.length;
  }
  if (waiting('required')) {
    const rest = room < Infinity ? reserve : routes.complete(walk.last.to, walk.covered);
    for (const move of rest.slice(0, room - walk.moves.length)) if (walk.take(move)) useful = walk.moves.length;
  }
  return { ...realize(graph, walk.moves.slice(0, useful), random, true), complete: !waiting('required'), plain };
}
