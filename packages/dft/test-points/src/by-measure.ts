// Selection by testability gain. Xiang and Fujiwara, 2002, section III; Xiang, Gu and Fujiwara, 2003, section 6.
import { Testability, type Measure, type TestPoint } from '@analysis/testability';
import { Gains } from '@analysis/testability/internal';
import { faultLine } from '@core/faults';
import { lineNet, linePin } from '@core/netlist';
import type { Placement } from './placement.js';
import { isKnown, type Round } from './round.js';

const KINDS = ['0-control', '1-control', 'observation'] as const;
/** The candidates for one point, and for each further one of a batch. */
const [CANDIDATES, MORE_CANDIDATES] = [240, 6];
/** How far a candidate's effect is traced, in gates. */
const VISITS = 1000;

export interface Rated extends TestPoint {
  gain: number;
}

/** The points that the sites allow at these nets. */
export function pointsAt({ sites }: Placement, round: Round, nets: Iterable<number>): TestPoint[] {
  return [...nets]
    .flatMap((net) => KINDS.map((kind) => ({ net, kind })))
    .filter((point) => sites.allows(point) && (point.kind !== 'observation' || isKnown(round, point.net)));
}

/** The lines of the hard faults, with their predecessors and successors. */
function netsAround({ netlist }: Placement, faults: Int32Array): Set<number> {
  const { fanoutStart, fanoutPins, pinGate } = netlist;
  const nets = new Set<number>();
  for (const line of new Set(faults.map(faultLine))) {
    const [net, pin] = [lineNet(netlist, line), linePin(netlist, line)];
    const pins = pin >= 0 ? [pin] : fanoutPins.subarray(fanoutStart[net], fanoutStart[net + 1]);
    for (const gate of [net, ...Array.from(pins, (each) => pinGate[each])])
      for (const each of [gate, ...netlist.faninOf(gate)]) nets.add(each);
  }
  return nets;
}

/** The measure with the points so far. `conflict+` counts only the faults that the round has left. */
export function measureFor(placement: Placement, round: Round, measure: Measure): Gains {
  const { netlist, access, points, faults } = placement;
  if (measure === 'conflict') return placement.conflict;
  const testability = new Testability(netlist, measure, { scanned: access.scanned, constraints: access.working });
  for (const point of points) testability.insert(point);
  return new Gains(testability, measure === 'conflict+' ? round.open : faults);
}

/** The hardest lines of each kind, and as many others by chance, by falling gain. */
export function rateCandidates(placement: Placement, round: Round, gains: Gains, count: number): Rated[] {
  const { netlist, random } = placement;
  const { testability, faults } = gains;
  const hardness = ({ net, kind }: TestPoint): number => {
    const cost =
      kind === 'observation'
        ? Math.min(testability.observability(net, 0), testability.observability(net, 1))
        : testability.controllability(net, Number(kind === '1-control'));
    const lines = kind === 'observation' ? netlist.levels[net] : netlist.readerCount(net);
    return Math.log2(1 + Math.min(cost, 1e6)) * Math.sqrt(1 + lines);
  };
  const all = random.shuffle(pointsAt(placement, round, netsAround(placement, faults)));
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

/** Places up to `count` points, each time the one of most gain. A gain is worked out again only when it leads. */
export async function placeByMeasure(
  placement: Placement,
  round: Round,
  measure: Measure,
  count: number,
): Promise<void> {
  const gains = measureFor(placement, round, measure);
  const rated = rateCandidates(placement, round, gains, CANDIDATES + MORE_CANDIDATES * count);
  for (let left = count; left > 0 && (await placement.proceed());) {
    const best = rated.shift();
    if (!best || best.gain === 0) return;
    best.gain = gains.of(best, VISITS);
    if (best.gain === 0 || best.gain < (rated.at(0)?.gain ?? 0)) {
      const place = rated.findIndex(({ gain }) => gain <= best.gain);
      rated.splice(place < 0 ? rated.length : place, 0, best);
    } else if (placement.place(best)) {
      if (gains !== placement.conflict) gains.take(best);
      left--;
    }
  }
}

export function placeAtRandom(placement: Placement, round: Round, count: number): void {
  const goal = placement.points.length + count;
  for (const point of placement.random.shuffle(pointsAt(placement, round, placement.netlist.types.keys())))
    if (placement.points.length < goal) placement.place(point);
}
