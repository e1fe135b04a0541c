import { FaultPart } from '@core/faults';
import { GateType, isSource } from '@core/netlist';
import type { Bus, Register } from '../circuit.js';
import type { Draft } from './draft.js';
import { Expansion, type Copy } from './expansion.js';
import { ViewRules } from './view-rules.js';
import { Phase, phaseOf, type Doubt } from './views.js';

/** One of the builder's nets that stands for a net of the draft. */
export type PlacedCopy = Pick<Copy, 'view' | 'keepsPins'> & { readonly net: number };

/** What became of a draft. All numbers are its builder's. */
export interface AppliedViews {
  /** The copies of a net. The first has its number and its name. */
  readonly copiesOf: (net: number) => readonly PlacedCopy[];
  readonly countOf: (net: number) => number;
  readonly registers: readonly Register[];
  readonly buses: readonly Bus[];
  /** The new unknown sources. */
  readonly doubts: readonly (Doubt & { readonly net: number })[];
  readonly late: readonly number[];
  /** The value before the pulses of each net at which a loop is cut, unless a constant holds that loop still. */
  readonly loops: readonly number[];
}

const SUFFIXES = ['low', 'rise', 'high', 'fall', 'pulse', 'trail', 'reset', 'intent', 'any'];

/** Gives each copy a net of the builder: the first of a net takes that net's place, and the others are new. */
function placeCopies(draft: Draft, { copies, ofNet }: Expansion, steady: Uint8Array): Int32Array {
  const { builder } = draft;
  const nets = Int32Array.from(copies, ({ origin, isHelper, view, doubt }, index) => {
    if (ofNet[origin][0] === index) return origin;
    draft.part = isHelper ? FaultPart.Clock : (draft.parts.get(origin) ?? FaultPart.Logic);
    const suffix = doubt ? 'unknown' : isHelper ? 'if' : SUFFIXES[phaseOf(view)];
    return draft.freshNet(`${builder.nameOf(origin)}$${suffix}`);
  });
  copies.forEach(({ origin, type, fanin }, index) => {
    const inputs = fanin.map((input) => nets[input]);
    if (nets[index] !== origin) builder.drive(nets[index], type, inputs);
    else if (!isSource(type) && steady[origin] === 0) builder.redrive(origin, type, inputs);
  });
  return nets;
}

/**
 * Rewires a draft, in which each gate is there once and storage shows its old value throughout, so that every flip-flop
 * and output reads the values of its own moment. With `latchStates`, what latches hold becomes flip-flops.
 */
export function applyViews(draft: Draft, clocks: readonly number[], latchStates: boolean): AppliedViews {
  const { builder, flipFlops, gates } = draft;
  const rules = new ViewRules(draft, new Set(clocks));
  const expansion = new Expansion(gates, rules);
  const { copies, ofNet } = expansion;
  const low = (net: number): number => expansion.copy(net, Phase.Low);
  for (const net of clocks) expansion.copy(net, Phase.Any);
  for (const net of flipFlops.keys()) low(net);
  const { steady } = rules;
  const borders: [gate: number, inputs: number[]][] = [];
  gates.fanins.forEach((fanin, gate) => {
    const isBorder = steady[gate] === 1 && fanin.some((net) => steady[net] === 0 && !isSource(gates.types[net]));
    if (isBorder) borders.push([gate, fanin.map(low)]);
  });
  const shown = draft.outputs.map(low);
  const byEdge = [...flipFlops.values()].sort((a, b) => Number(a.edge === 'falling') - Number(b.edge === 'falling'));
  const kept = byEdge.map(({ state, next }) => [state, low(next)]);
  for (const latch of latchStates ? draft.latches.values() : [])
    if (latch.state !== undefined) kept.push([latch.state, expansion.add(latch.net, rules.finalOf(latch))]);
  const controls = draft.registers.map(({ net, high, low: resets }) => ({
    high: high.map((each) => expansion.copy(each, flipFlops.get(net)?.pulseView ?? Phase.Low)),
    low: resets.map((each) => expansion.add(each, rules.resetOf(each))),
  }));
  const buses = draft.buses.map(({ drivers }) => drivers.map(({ value, enable }) => [low(value), low(enable)]));
  const pulsed = draft.buses.map(({ tester, drivers }) =>
    drivers.flatMap(({ enable }) =>
      tester !== undefined && rules.followsClock(enable) ? expansion.copy(enable, Phase.High) : [],
    ),
  );
  gates.types.forEach((_, net) => steady[net] + ofNet[net].length === 0 && expansion.copy(net, Phase.Any));
  const cuts = copies.flatMap(({ doubt }) => (doubt?.cause === 'combinational-loop' ? [doubt.about] : []));
  const loops = cuts.filter((net) => !rules.constants.has(net)).map(low);
  draft.outputs.forEach((net, index) => (ofNet[net] = [...new Set([shown[index], ...ofNet[net]])]));

  const nets = placeCopies(draft, expansion, steady);
  for (const [state, final] of kept) builder.redrive(state, GateType.FlipFlop, [nets[final]]);
  const placed = (indices: readonly number[]): number[] => indices.map((index) => nets[index]);
  for (const [gate, inputs] of borders) builder.redrive(gate, gates.types[gate], placed(inputs));
  return {
    copiesOf: (net) =>
      steady[net] === 1
        ? [{ view: Phase.Low, keepsPins: true, net }]
        : ofNet[net].map((index) => ({
            view: copies[index].view,
            keepsPins: copies[index].keepsPins,
            net: nets[index],
          })),
    countOf: (net) => ofNet[net].length,
    registers: draft.registers.map((register, index) => ({
      ...register,
      high: placed(controls[index].high),
      low: placed(controls[index].low),
    })),
    buses: draft.buses.map(({ tester }, index) => ({
      tester,
      pulsed: placed(pulsed[index]),
      drivers: buses[index].map(([value, enable]) => ({ value: nets[value], enable: nets[enable] })),
    })),
    doubts: copies.flatMap(({ doubt }, index) => (doubt ? [{ ...doubt, net: nets[index] }] : [])),
    late: placed([...copies.keys()].filter((index) => copies[index].late)),
    loops: placed(loops),
  };
}
