// What test generation makes of the points so far.
import { surveyFaults, type Survey, type SurveyOptions } from '@atpg/sequential/internal';
import { collapseFaults, faultLine, stuckAt } from '@core/faults';
import { GateType, isSource, linePin, type Netlist } from '@core/netlist';
import { Kernel } from '@sim/kernel';
import { buildModel, type Model } from './model.js';
import type { Placement } from './placement.js';

/** A larger circuit is surveyed on a sample of its collapsed faults. */
const MOST_FAULTS = 12_000;
const SHORTEST = 256;

export interface Round extends Pick<Survey, 'stimuli' | 'state' | 'clouded'> {
  readonly points: number;
  readonly controls: number;
  /** Of the collapsed faults of the logic. */
  readonly coverage: number;
  /** The faults that are left, on the original's lines, and how many surveys in a row have missed each. */
  readonly open: Int32Array;
  readonly misses: ReadonlyMap<number, number>;
  /** For each flip-flop, whether one of its stuck values is detected. */
  readonly watched: readonly boolean[];
  /** The stimuli, and random ones after them. */
  readonly exercise: readonly string[];
  /** At 3 × net + value, with 2 for unknown: the share of the later cycles in which the net has that value. */
  readonly shares: Float32Array;
}

/** One fault for each class in the model: the last on the way to an output, which is the hardest for a point to help. */
export function representatives({ netlist, faults }: Placement, model: Model): number[] {
  const place = (fault: number): number => {
    const [line, pin] = [faultLine(fault), linePin(netlist, faultLine(fault))];
    if (line < netlist.size) return 2 * line + 1;
    return pin < 0 || isSource(netlist.types[netlist.pinGate[pin]]) ? Infinity : 2 * netlist.pinGate[pin];
  };
  const last: number[] = [];
  collapseFaults(model.netlist, faults.map(model.faultOf)).classOf.forEach((group, index) => {
    if (group === last.length || place(faults[index]) > place(last[group])) last[group] = faults[index];
  });
  return last;
}

function randomCycles({ netlist, access, random }: Placement, count: number): string[] {
  const scanned = new Set(access.scanned);
  return Array.from({ length: count }, () =>
    [
      ...Array.from(netlist.inputs, (net) => access.working.get(net) ?? random.below(2)),
      1,
      ...Array.from(netlist.flipFlops, (net) => (scanned.has(net) ? random.below(2) : '-')),
    ].join(''),
  );
}

function measureShares(original: Netlist, { netlist, ids }: Model, stimuli: readonly string[]): Float32Array {
  const kernel = new Kernel(netlist, { lanes: 128, threeValued: true });
  const [values, shares] = [new Uint8Array(netlist.size), new Float32Array(3 * original.size)];
  const [first, step] = [stimuli.length >> 2, Math.ceil(stimuli.length / SHORTEST)];
  const share = 1 / Math.ceil((stimuli.length - first) / step);
  kernel.applyToAll('X'.repeat(stimuli[0].length));
  stimuli.forEach((stimulus, cycle) => {
    kernel.applyToAll(stimulus);
    kernel.simulate();
    if (cycle >= first && (cycle - first) % step === 0) {
      kernel.readValues(values);
      for (let net = 0; net < original.size; net++) shares[3 * net + values[ids[net]]] += share;
    }
    kernel.clock();
  });
  return shares;
}

/** While no control point is added, the last round's sequence stays valid, and is continued. */
export async function runRound(
  placement: Placement,
  depth: Pick<SurveyOptions, 'patience' | 'work' | 'frames'>,
  last?: Round,
): Promise<Round> {
  const { netlist, access, points, random, budget, options } = placement;
  const model = buildModel(netlist, points);
  const faults = Int32Array.from(random.shuffle(representatives(placement, model)).slice(0, MOST_FAULTS));
  const states = Array.from(netlist.flipFlops).flatMap((net) => [stuckAt(net, 0), stuckAt(net, 1)]);
  const inModel = (values: ReadonlyMap<number, 0 | 1>): Map<number, 0 | 1> =>
    new Map(Array.from(values, ([net, value]) => [model.ids[net], value]));
  const controls = points.filter(({ kind }) => kind !== 'observation').length;
  const test = model.netlist.inputs[netlist.inputs.length];
  const survey = await surveyFaults(model.netlist, Int32Array.from([...faults, ...states], model.faultOf), {
    ...budget.remaining,
    ...depth,
    seed: random.word(),
    effort: options.effort,
    scanned: access.scanned.map((net) => model.ids[net]),
    constraints: controls > 0 ? inModel(access.constraints) : inModel(access.constraints).set(test, 1),
    favoured: inModel(access.working).set(test, 1),
    start: last?.controls === controls ? last.stimuli : placement.flushing,
  });
  const missed = new Set(survey.open);
  const open = faults.filter((_, index) => missed.has(index));
  const exercise = [...survey.stimuli, ...randomCycles(placement, Math.max(64, SHORTEST - survey.stimuli.length))];
  return {
    ...survey,
    points: points.length,
    controls,
    coverage: faults.length === 0 ? 1 : 1 - open.length / faults.length,
    open,
    misses: new Map(Array.from(open, (fault) => [fault, 1 + (last?.misses.get(fault) ?? 0)])),
    watched: Array.from(netlist.flipFlops, (_, index) =>
      [0, 1].some((value) => !missed.has(faults.length + 2 * index + value)),
    ),
    exercise,
    shares: measureShares(netlist, model, exercise),
  };
}

/** Whether a point at this net would do no better than one at the buffer or inverter that alone reads it. */
export function isMidChain({ fanoutStart, fanoutPins, pinGate, types }: Netlist, net: number): boolean {
  if (fanoutStart[net + 1] - fanoutStart[net] !== 1) return false;
  const type = types[pinGate[fanoutPins[fanoutStart[net]]]];
  return type === GateType.Buffer || type === GateType.Not;
}

/** One unknown net blinds its whole XOR tree. */
export function isKnown({ shares }: Round, net: number): boolean {
  return shares[3 * net + 2] === 0;
}
