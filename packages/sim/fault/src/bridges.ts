// A bridge is a stuck-at fault on the constant that switches it off, in a copy of the circuit that holds many bridges.
import { Budget, Random, type RunOptions } from '@core/execution';
import { FaultReason, FaultStatus, stopReason, stuckAt, type Bridge } from '@core/faults';
import { BRIDGE_KINDS } from '@core/faults/internal';
import { faninCone, GateType, NetlistRewriter, type Netlist } from '@core/netlist';
import type { TestSet } from '@core/patterns';
import { gradeTests, type GradeResult } from './grade.js';
import { checkResponses } from './responses.js';

type Pair = readonly [a: number, b: number];

interface Switched {
  readonly netlist: Netlist;
  /** The AND fault and the OR fault of each pair. */
  readonly faults: Int32Array;
  /** The new name of each output. */
  readonly outputs: ReadonlyMap<string, string>;
}

/** All three faults for each of `count` pairs of nets, or of fewer if there are no more. The nets of a pair are equally deep. */
export function sampleBridges(
  netlist: Netlist,
  count: number,
  { seed, nets = netlist.types.keys() }: { readonly seed?: number; readonly nets?: Iterable<number> } = {},
): Bridge[] {
  const levels: number[][] = [];
  for (const net of new Set(nets)) (levels[netlist.levels[net]] ??= []).push(net);
  const groups = levels.filter((group) => group.length > 1);
  const total = groups.reduce((sum, { length }) => sum + (length * (length - 1)) / 2, 0);
  const random = new Random(seed);
  const chosen = new Map<number, Pair>();
  const choose = (a: number, b: number): unknown => a < b && chosen.set(a * netlist.size + b, [a, b]);
  if (total <= 2 * count) for (const group of groups) for (const a of group) for (const b of group) choose(a, b);
  else
    for (const all = groups.flat(); chosen.size < count;) {
      const a = random.pick(all);
      choose(a, random.pick(levels[netlist.levels[a]]));
    }
  return random
    .shuffle([...chosen])
    .slice(0, count)
    .sort(([one], [other]) => one - other)
    .flatMap(([, [a, b]]) => BRIDGE_KINDS.map((kind) => ({ a, b, kind })));
}

function withSwitches(netlist: Netlist, pairs: readonly Pair[]): Switched {
  const builder = new NetlistRewriter(netlist);
  const terms = new Map<number, { and: number[]; or: number[] }>();
  const switches = pairs.flatMap(([a, b]) => {
    const [noAnd, noOr] = [builder.gate('no_and', GateType.One), builder.gate('no_or', GateType.Zero)];
    for (const [net, other] of [
      [a, b],
      [b, a],
    ]) {
      const own = terms.get(net) ?? { and: [], or: [] };
      terms.set(net, own);
      own.and.push(builder.gate('and_term', GateType.Or, [other, noAnd]));
      own.or.push(builder.gate('or_term', GateType.And, [other, noOr]));
    }
    return [noAnd, noOr];
  });
  const read = Int32Array.from(netlist.types.keys());
  for (const [net, { and, or }] of terms)
    read[net] = builder.gate('bridged', GateType.Or, [builder.gate('wired', GateType.And, [net, ...and]), ...or]);
  builder.copy(netlist.types.keys(), (net) => read[net]);
  builder.copyOutputs((net) => read[net]);
  const built = builder.finish();
  return {
    netlist: built.netlist,
    faults: Int32Array.from(switches, (net, index) => stuckAt(built.ids[net], index % 2)),
    outputs: new Map(Array.from(netlist.outputs, (net) => [netlist.names[net], builder.nameOf(read[net])])),
  };
}

/**
 * Groups of pairs whose switches close no loop together. A pair spans the levels between its nets, and a loop would
 * have to come down through a pair, enter that span at its top, and leave it lower: so spans in a group are apart,
 * unless they are one level high.
 */
function withoutLoops({ levels }: Netlist, pairs: readonly Pair[]): number[][] {
  const spans = pairs.map(([a, b], index) => {
    return { index, low: Math.min(levels[a], levels[b]), high: Math.max(levels[a], levels[b]) };
  });
  const groups: { members: number[]; top: number; isFlat: boolean }[] = [];
  for (const { index, low, high } of spans.sort((one, other) => one.low - other.low || one.high - other.high)) {
    const isFlat = low === high;
    const group = groups.find(({ top, isFlat: wasFlat }) => top < low || (top === low && wasFlat && isFlat));
    if (group) Object.assign(group, { top: high, isFlat }).members.push(index);
    else groups.push({ members: [index], top: high, isFlat });
  }
  return groups.map(({ members }) => members);
}

function feedsBack(netlist: Netlist, [a, b]: Pair): boolean {
  return netlist.levels[a] !== netlist.levels[b] && faninCone(netlist, [Math.max(a, b)])[Math.min(a, b)] === 1;
}

/**
 * Finds the first test that detects each bridge. Where one net reaches the other through gates, the short can
 * oscillate or hold a value, so it is not simulated and stays undetected.
 */
export async function gradeBridges(
  netlist: Netlist,
  set: TestSet,
  bridges: readonly Bridge[],
  options: RunOptions = {},
): Promise<GradeResult> {
  const budget = new Budget(options);
  const { tests, mismatches } = checkResponses(netlist, set);
  const keyOf = (a: number, b: number): number => Math.min(a, b) * netlist.size + Math.max(a, b);
  const distinct = new Map(bridges.map(({ a, b }) => [keyOf(a, b), [a, b] as const]));
  const pairs = [...distinct.values()].filter((pair) => !feedsBack(netlist, pair));
  const first = new Map<number, Int32Array>();
  let stopped: GradeResult['stopped'];
  for (const members of withoutLoops(netlist, pairs)) {
    const group = members.map((index) => pairs[index]);
    const { netlist: switched, faults, outputs } = withSwitches(netlist, group);
    const renamed = { ...tests, outputs: tests.outputs.map((name) => outputs.get(name) ?? name) };
    const graded = await gradeTests(switched, renamed, { ...budget.remaining, faults });
    stopped ??= graded.stopped;
    group.forEach(([a, b], index) => first.set(keyOf(a, b), graded.faults.test.subarray(2 * index, 2 * index + 2)));
  }
  const [status, reason] = [new Uint8Array(bridges.length), new Uint8Array(bridges.length)];
  const test = Int32Array.from(bridges, ({ a, b, kind }, index) => {
    const [and = -1, or = -1] = first.get(keyOf(a, b)) ?? [];
    const detecting = { and, or, u: Math.min(and, or) < 0 ? -1 : Math.max(and, or) }[kind];
    if (detecting >= 0) status[index] = FaultStatus.Detected;
    else if (!first.has(keyOf(a, b))) reason[index] = FaultReason.FeedbackBridge;
    else if (stopped) [status[index], reason[index]] = [FaultStatus.Aborted, stopReason(stopped)];
    return detecting;
  });
  const faults = Int32Array.from(bridges, ({ a, kind }) => stuckAt(a, kind === 'or' ? 1 : 0));
  const classes = { representatives: faults, classOf: Int32Array.from(bridges.keys()) };
  return { tests, faults: { model: 'bridging', bridges, faults, classes, status, reason, test }, mismatches, stopped };
}
