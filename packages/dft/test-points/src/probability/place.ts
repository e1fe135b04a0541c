// Selection of more points than simulation can try one by one.
import type { TestPoint } from '@analysis/testability';
import type { Netlist } from '@core/netlist';
import { buildModel } from '../model.js';
import type { Placement } from '../placement.js';
import type { Round } from '../round.js';
import { estimateGains } from './demand.js';
import { findFlushing, type Idle } from './flushing.js';
import { measureSignals } from './signals.js';
import { findFlushes } from './unknowns.js';

/** The chances are measured again after each of so many parts of a batch. */
const PARTS = 10;
/** A point against unknown values must stand for so many flip-flops. */
const LEAST_FLUSHED = 3;
/** The nets around a point that have this share of its gain owe it to the same faults. */
const OVERLAP = 0.3;

interface Candidate extends TestPoint {
  readonly gain: number;
}

/** Marks a net, and those that it leads to or comes from over nets of at least so much gain. */
function markAround(netlist: Netlist, start: number, gains: Float64Array, least: number, marks: Uint8Array): void {
  const { fanoutStart, fanoutPins, pinGate } = netlist;
  const readersOf = (net: number): Int32Array =>
    fanoutPins.subarray(fanoutStart[net], fanoutStart[net + 1]).map((pin) => pinGate[pin]);
  for (const next of [readersOf, (net: number): Int32Array => netlist.faninOf(net)]) {
    const reached = [start];
    for (const net of reached) {
      for (const other of next(net)) {
        if (marks[other] === 1 || gains[other] < least) continue;
        marks[other] = 1;
        reached.push(other);
      }
    }
  }
  marks[start] = 1;
}

/** Places up to `count` points that have at least some gain, the best first and none beside another. */
function placeBest(
  placement: Placement,
  candidatesAt: (net: number) => Candidate[],
  least: number,
  count: number,
): void {
  const { netlist, points, sites } = placement;
  const goal = points.length + count;
  const candidates: Candidate[] = [];
  const [gains, marks] = [new Float64Array(netlist.size), new Uint8Array(netlist.size)];
  for (let net = 0; net < netlist.size; net++) {
    for (const point of candidatesAt(net)) {
      gains[net] = Math.max(gains[net], point.gain);
      if (point.gain >= least && sites.allows(point)) candidates.push(point);
    }
  }
  for (const point of candidates.sort((a, b) => b.gain - a.gain)) {
    if (points.length >= goal) break;
    if (marks[point.net] === 0 && placement.place(point, false))
      markAround(netlist, point.net, gains, OVERLAP * point.gain, marks);
  }
}

function forcing(net: number, gains: Float64Array, id: number): Candidate {
  const [zero, one] = [gains[2 * id], gains[2 * id + 1]];
  return { net, kind: one > zero ? '1-control' : '0-control', gain: Math.max(zero, one) };
}

function placePart(placement: Placement, state: string, idle: Idle, count: number): string {
  const { points } = placement;
  const before = points.length;
  const model = buildModel(placement.netlist, points);
  const { netlist, ids } = model;
  const signals = measureSignals(placement, model, state, idle);
  const flushes = findFlushes(netlist, signals);
  placeBest(placement, (net) => [forcing(net, flushes, ids[net])], LEAST_FLUSHED, count);
  // While much of the state is unknown, the chances say little.
  if (points.length - before > count / 4) return signals.state;

  const { control, observation } = estimateGains(netlist, signals);
  // One unknown net would blind its whole XOR tree.
  const observing = (net: number): Candidate => ({
    net,
    kind: 'observation',
    gain: signals.unknown[ids[net]] > 0 ? 0 : observation[ids[net]],
  });
  placeBest(placement, (net) => [forcing(net, control, ids[net]), observing(net)], 1, before + count - points.length);
  return signals.state;
}

/**
 * Places up to `count` points: first those that make the state known, then those that make the most faults likely enough.
 * Once the time has run out, it places all that are `left` of the goal in a few parts.
 */
export async function placeByProbability(
  placement: Placement,
  { shares, state }: Round,
  count: number,
  left: number,
): Promise<void> {
  const { points } = placement;
  const first = points.length;
  const idle: Idle = (net) => (shares[3 * net + 1] > shares[3 * net] ? 1 : 0);
  let [goal, size] = [first + count, Math.ceil(count / PARTS)];
  for (let before = -1, reached = state; before < points.length && points.length < goal;) {
    before = points.length;
    reached = placePart(placement, reached, idle, Math.min(goal - before, size));
    if (!(await placement.proceed())) [goal, size] = [first + left, Math.ceil(left / PARTS)];
  }
  placement.flushing = findFlushing(placement);
}
