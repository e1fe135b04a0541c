// Selection by testability gain. Xiang and Fujiwara, 2002, section III; Xiang, Gu and Fujiwara, 2003, section 6.
import { Testability, type Measure, type TestPoint } from '@analysis/testability';
import { FaultGains, Gains } from '@analysis/testability/internal';
import { faultLine } from '@core/faults';
import { lineNet, linePin, type Netlist } from '@core/netlist';
import type { Placement } from './placement.js';
import { isKnown, type Round } from './round.js';

const KINDS = ['0-control', '1-control', 'observation'] as const;
/** The candidates for one point, and for each further one of a batch. */
const [CANDIDATES, MORE_CANDIDATES] = [240, 6];
/** How far a candidate's effect is traced, in gates. */
const VISITS = 1000;
/** `conflict+` is dear, so it rates only the best control points by `conflict`, and on samples of the faults. */
const [FINALISTS, MORE_FINALISTS] = [60, 3];
const [HARD_FAULTS, ACTIVE_FAULTS] = [1000, 32];

export interface Rated extends TestPoint {
  gain: number;
}

/** The points that the sites allow at these nets. */
export function pointsAt(placement: Placement, round: Round, nets: Iterable<number>): TestPoint[] {
  return keepAllowed(placement, round, everyKindAt(nets));
}

function everyKindAt(nets: Iterable<number>): TestPoint[] {
  return [...nets].flatMap((net) => KINDS.map((kind) => ({ net, kind })));
}

function keepAllowed({ sites }: Placement, round: Round, points: readonly TestPoint[]): TestPoint[] {
  return points.filter((point) => sites.allows(point) && (point.kind !== 'observation' || isKnown(round, point.net)));
}

/** The points on the lines of the hard faults, and on their predecessors and successors. */
export function pointsAround(netlist: Netlist, faults: Int32Array): TestPoint[] {
  const { fanoutStart, fanoutPins, pinGate } = netlist;
  const nets = new Set<number>();
  for (const line of new Set(faults.map(faultLine))) {
    const [net, pin] = [lineNet(netlist, line), linePin(netlist, line)];
    const pins = pin >= 0 ? [pin] : fanoutPins.subarray(fanoutStart[net], fanoutStart[net + 1]);
    for (const gate of [net, ...Array.from(pins, (each) => pinGate[each])])
      for (const each of [gate, ...netlist.faninOf(gate)]) nets.add(each);
  }
  return everyKindAt(nets);
}

/** The measure with the points so far, over some faults. */
export function measureFor(placement: Placement, measure: Measure, faults: Int32Array): Gains {
  const { netlist, access, points } = placement;
  if (measure === 'conflict' && faults === placement.faults) return placement.conflict;
  const testability = new Testability(netlist, measure, { scanned: access.scanned, constraints: access.working });
  for (const point of points) testability.insert(point);
  return new Gains(testability, faults);
}

function shuffledCandidates(placement: Placement, round: Round, { faults }: Gains): TestPoint[] {
  return placement.random.shuffle(keepAllowed(placement, round, pointsAround(placement.netlist, faults)));
}

/** The hardest lines of each kind, and as many others by chance, by falling gain. */
export function rateCandidates(placement: Placement, round: Round, gains: Gains, count: number): Rated[] {
  return rateAmong(shuffledCandidates(placement, round, gains), gains, count);
}

function rateAmong(all: readonly TestPoint[], gains: Gains, count: number): Rated[] {
  const { testability } = gains;
  const { netlist } = testability;
  const hardness = ({ net, kind }: TestPoint): number => {
    const cost =
      kind === 'observation'
        ? Math.min(testability.observability(net, 0), testability.observability(net, 1))
        : testability.controllability(net, Number(kind === '1-control'));
    const lines = kind === 'observation' ? netlist.levels[net] : netlist.readerCount(net);
    return Math.log2(1 + Math.min(cost, 1e6)) * Math.sqrt(1 + lines);
  };
  const useful = all.map((point) => ({ ...point, gain: hardness(point) })).filter(({ gain }) => gain > 0);
  const hardest = KINDS.flatMap((kind) =>
    useful
      .filter((point) => point.kind === kind)
      .sort((a, b) => b.gain - a.gain)
      .slice(0, count / 6),
  );
  const chosen = [...new Set([...hardest, ...useful])].slice(0, count);
  return chosen.map((point) => ({ ...point, gain: gains.of(point, VISITS) })).sort((a, b) => b.gain - a.gain);
}

/** Takes out the point of most gain. A gain is worked out again only when it leads. */
function takeBest(rated: Rated[], gainOf: (point: TestPoint) => number): Rated | undefined {
  for (let best = rated.shift(); best && best.gain > 0; best = rated.shift()) {
    const gain = (best.gain = gainOf(best));
    if (gain > 0 && gain >= (rated.at(0)?.gain ?? 0)) return best;
    const place = rated.findIndex((other) => other.gain <= gain);
    rated.splice(place < 0 ? rated.length : place, 0, best);
  }
  return undefined;
}

/**
 * Places up to `count` of the shuffled candidates, each time the one of most gain. `place` brings the gains up to date. The
 * first `unscreened` candidates are rated however easy their own lines are.
 */
export async function placeByGain(
  gains: Gains,
  candidates: readonly TestPoint[],
  count: number,
  steps: { readonly proceed: () => Promise<boolean>; readonly place: (point: TestPoint) => boolean },
  unscreened = 0,
): Promise<void> {
  const rated = [
    ...rateAmong(candidates, gains, CANDIDATES + MORE_CANDIDATES * count),
    ...candidates.slice(0, unscreened).map((point) => ({ ...point, gain: gains.of(point, VISITS) })),
  ].sort((a, b) => b.gain - a.gain);
  for (let left = count; left > 0 && (await steps.proceed());) {
    const best = takeBest(rated, (point) => gains.of(point, VISITS));
    if (!best) return;
    if (steps.place(best)) left--;
  }
}

export function placeByMeasure(placement: Placement, round: Round, gains: Gains, count: number): Promise<void> {
  return placeByGain(gains, shuffledCandidates(placement, round, gains), count, {
    proceed: () => placement.proceed(),
    place: (point) => {
      const isPlaced = placement.place(point);
      if (isPlaced && gains !== placement.conflict) gains.take(point);
      return isPlaced;
    },
  });
}

/**
 * The second stage, by `conflict+` on the faults that test generation has left: control points first, and then observation
 * points. The paper does not say how many of each. Here a control point must gain more than the observation point that it
 * would displace.
 */
export async function placeForHardFaults(placement: Placement, round: Round, count: number): Promise<void> {
  const { netlist, points, conflict, random } = placement;
  const goal = points.length + count;
  const gains = new FaultGains(conflict.testability, random.shuffle(round.open.slice()).slice(0, HARD_FAULTS));
  const observable = pointsAt(placement, round, netlist.types.keys()).filter(({ kind }) => kind === 'observation');
  const allowed = new Set(observable.map(({ net }) => net));
  const gainOf = (point: TestPoint): number => gains.ofControl(point, VISITS, ACTIVE_FAULTS);
  const rough = new Gains(conflict.testability, round.open);
  const rated: Rated[] = [];
  const controls = rateCandidates(placement, round, rough, CANDIDATES + MORE_CANDIDATES * count)
    .filter(({ kind }) => kind !== 'observation')
    .slice(0, FINALISTS + MORE_FINALISTS * count);
  for (const point of controls) if (await placement.proceed()) rated.push({ ...point, gain: gainOf(point) });
  rated.sort((a, b) => b.gain - a.gain);

  while (points.length < goal && (await placement.proceed())) {
    const [best, left] = [takeBest(rated, gainOf), goal - points.length];
    if (!best || best.gain <= (gains.observations(allowed, left).at(left - 1)?.gain ?? 0)) break;
    if (placement.place(best)) gains.update();
  }
  for (const { net } of gains.observations(allowed, goal - points.length))
    placement.place({ net, kind: 'observation' });
}

export function placeAtRandom(placement: Placement, round: Round, count: number): void {
  const goal = placement.points.length + count;
  for (const point of placement.random.shuffle(pointsAt(placement, round, placement.netlist.types.keys())))
    if (placement.points.length < goal) placement.place(point);
}
