// A short path through points, in rectilinear distance: nearest neighbour first, then 2-opt and Or-opt moves among near
// points until none helps. Johnson and McGeoch, "The traveling salesman problem: a case study in local optimization", 1997.
import type { Position } from '@io/netlist';
import Flatbush from 'flatbush';

const NEIGHBOURS = 10;
/** Or-opt moves runs of up to so many points. */
const LONGEST_RUN = 3;
const LEAST_GAIN = 1e-9;

export function distance(a: Position, b: Position): number {
  return Math.abs(a[0] - b[0]) + Math.abs(a[1] - b[1]);
}

function nearestFirst(points: readonly Position[], index: Flatbush, near: readonly number[][]): Int32Array {
  const [path, isTaken] = [new Int32Array(points.length), new Uint8Array(points.length).fill(1, 0, 1)];
  const isFree = (point: number): boolean => isTaken[point] === 0;
  for (let at = 1; at < path.length; at++) {
    const [x, y] = points[path[at - 1]];
    path[at] = near[path[at - 1]].find(isFree) ?? index.neighbors(x, y, 1, Infinity, isFree)[0];
    isTaken[path[at]] = 1;
  }
  return path;
}

/** A path whose first point stays first. */
class Path {
  readonly order: Int32Array;
  readonly #points: readonly Position[];
  readonly #places: Int32Array;
  readonly #hasStart: boolean;

  constructor(points: readonly Position[], order: Int32Array, hasStart: boolean) {
    this.order = order;
    this.#points = points;
    this.#hasStart = hasStart;
    this.#places = new Int32Array(order.length);
    order.forEach((point, place) => (this.#places[point] = place));
  }

  /** Makes one move that brings two points together, if any shortens the path. */
  join(a: number, b: number): boolean {
    const [i, j] = [this.#places[a], this.#places[b]];
    const [low, high] = i < j ? [i, j] : [j, i];
    if (this.#tryReversal(low + 1, high) || this.#tryReversal(low, high - 1)) return true;
    for (let length = 0; length < LONGEST_RUN; length++) {
      for (const after of [j, j - 1])
        if (this.#tryMove(i, i + length, after) || this.#tryMove(i - length, i, after)) return true;
    }
    return false;
  }

  /** The length of a wire between two places. There is none beyond the ends. */
  #wire(i: number, j: number): number {
    const { order } = this;
    const isOpen = Math.max(i, j) >= order.length || (Math.min(i, j) === 0 && !this.#hasStart);
    return isOpen ? 0 : distance(this.#points[order[i]], this.#points[order[j]]);
  }

  #reverse(first: number, last: number): void {
    this.order.subarray(first, last + 1).reverse();
    for (let place = first; place <= last; place++) this.#places[this.order[place]] = place;
  }

  #tryReversal(first: number, last: number): boolean {
    if (first < 1 || first >= last) return false;
    const gain =
      this.#wire(first - 1, first) +
      this.#wire(last, last + 1) -
      this.#wire(first - 1, last) -
      this.#wire(first, last + 1);
    if (gain > LEAST_GAIN) this.#reverse(first, last);
    return gain > LEAST_GAIN;
  }

  /** Moves a run to behind the place `after`, whichever way round is shorter. */
  #tryMove(first: number, last: number, after: number): boolean {
    if (first < 1 || last >= this.order.length || after < 0 || (after >= first - 1 && after <= last)) return false;
    const freed = this.#wire(first - 1, first) + this.#wire(last, last + 1) - this.#wire(first - 1, last + 1);
    const ahead = this.#wire(after, first) + this.#wire(last, after + 1);
    const back = this.#wire(after, last) + this.#wire(first, after + 1);
    if (freed + this.#wire(after, after + 1) - Math.min(ahead, back) <= LEAST_GAIN) return false;
    if (ahead <= back) this.#reverse(first, last);
    this.#reverse(...(after > last ? ([last + 1, after] as const) : ([after + 1, first - 1] as const)));
    this.#reverse(Math.min(first, after + 1), Math.max(last, after));
    return true;
  }
}

/** An order of the points, as indices, that makes a short path from `start`, or from anywhere. */
export function shortPath(given: readonly Position[], start?: Position): number[] {
  const corner = given.reduce((a, b) => (b[0] + b[1] < a[0] + a[1] ? b : a));
  const points = [start ?? corner, ...given];
  const index = new Flatbush(points.length);
  for (const [x, y] of points) index.add(x, y);
  index.finish();
  const near = points.map(([x, y], point) =>
    index
      .neighbors(x, y, NEIGHBOURS, Infinity, (other) => other !== point)
      .sort((a, b) => distance(points[point], points[a]) - distance(points[point], points[b]) || a - b),
  );
  const path = new Path(points, nearestFirst(points, index, near), start !== undefined);
  for (let isShorter = true; isShorter;) {
    isShorter = false;
    near.forEach((others, point) => others.forEach((other) => path.join(point, other) && (isShorter = true)));
  }
  return Array.from(path.order.subarray(1), (point) => point - 1);
}
