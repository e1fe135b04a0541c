// Which points would help one fault, and by how much, by estimate.
//
// The patterns that detect a fault are divided among its paths, in proportion to the chances of the branches. Each path
// needs values on the side inputs of its gates, and those need others before them. If a share s of the patterns needs a
// value that has the chance p, forcing that value makes the fault about s / p times as likely. An observation point
// likewise saves the chance of the rest of the path.
import type { TestPoint } from '@analysis/testability';
import { faultLine, stuckAt, stuckValue, type StuckAt } from '@core/faults';
import {
  controllingValue,
  isInverting,
  isParity,
  isSource,
  lineNet,
  linePin,
  pinLine,
  type GateType,
  type Netlist,
} from '@core/netlist';
import type { Chances } from './chances.js';

/** A path or a need is followed while it has this share of the patterns, and a point on it would gain this factor. */
const [LEAST_SHARE, LEAST_FACTOR] = [0.02, 4];
const MOST_STEPS = 600;

/** 3 × net, plus the value that a control point forces, or 2 for an observation point. */
export type PointKey = number;
const KINDS = ['0-control', '1-control', 'observation'] as const;

export function pointOf(key: PointKey): TestPoint {
  return { net: Math.floor(key / 3), kind: KINDS[key % 3] };
}

/** Amounts at 2 × net + value, which are taken out in the order of the nets, so that all that meet at one are added first. */
class Frontier {
  readonly #amounts: Float64Array;
  readonly #waiting: number[] = [];
  readonly #sign: number;

  constructor(size: number, direction: 'forward' | 'backward') {
    this.#amounts = new Float64Array(2 * size);
    this.#sign = direction === 'forward' ? -1 : 1;
  }

  add(goal: number, amount: number): void {
    if (this.#amounts[goal] === 0) {
      let at = this.#waiting.length;
      for (; at > 0 && this.#sign * (this.#waiting[at - 1] - goal) > 0; at--) this.#waiting[at] = this.#waiting[at - 1];
      this.#waiting[at] = goal;
    }
    this.#amounts[goal] += amount;
  }

  /** Empties it. `visit` may add more. */
  drain(visit: (net: number, value: number, amount: number) => void): void {
    for (let steps = 0, goal; (goal = this.#waiting.pop()) !== undefined; steps++) {
      const amount = Math.min(1, this.#amounts[goal]);
      this.#amounts[goal] = 0;
      if (steps < MOST_STEPS) visit(goal >> 1, goal & 1, amount);
    }
  }
}

export class Remedies {
  readonly #netlist: Netlist;
  readonly #chances: Chances;
  readonly #paths: Frontier;
  readonly #needs: Frontier;
  /** For each net, the last fault whose effect it carries. A control point there would hide that. */
  readonly #carrying: Int32Array;
  /** For a needed value that is rarer along the paths than elsewhere, by how much. A control point ends that too. */
  readonly #conflicts = new Map<number, number>();

  constructor(netlist: Netlist, chances: Chances) {
    [this.#netlist, this.#chances] = [netlist, chances];
    [this.#paths, this.#needs] = [new Frontier(netlist.size, 'forward'), new Frontier(netlist.size, 'backward')];
    this.#carrying = new Int32Array(netlist.size).fill(-1);
  }

  /** Reports points, each with the chance that it would give the fault. A point may come twice. */
  find(fault: StuckAt, report: (point: PointKey, chance: number) => void): void {
    const [netlist, { ofValue, ofFault }] = [this.#netlist, this.#chances];
    const [line, good, chance] = [faultLine(fault), 1 - stuckValue(fault), ofFault[fault]];
    const [site, pin] = [lineNet(netlist, line), linePin(netlist, line)];
    const excited = ofValue[2 * site + good];
    this.#conflicts.clear();
    this.#needs.add(2 * site + good, 1);
    if (pin >= 0) this.#pass(pin, good, 1);
    else if (line === site) this.#paths.add(2 * site + good, 1);

    this.#paths.drain((net, value, share) => {
      this.#carrying[net] = fault;
      const factor = (share * ofValue[2 * net + value]) / ofFault[stuckAt(net, 1 - value)];
      if (factor >= LEAST_FACTOR) report(3 * net + 2, Math.min(excited, factor * chance));
      this.#branch(net, value, share);
    });
    this.#needs.drain((net, value, share) => {
      const factor = share / ofValue[2 * net + value];
      const own = factor * (this.#conflicts.get(2 * net + value) ?? 1);
      // A point fires in half of the patterns.
      if (own >= LEAST_FACTOR && this.#carrying[net] !== fault) report(3 * net + value, (own * chance) / 2);
      if (factor >= LEAST_FACTOR) this.#justify(net, value, share);
    });
  }

  #branch(net: number, value: number, share: number): void {
    const netlist = this.#netlist;
    const { fanoutStart, fanoutPins, outputIndex } = netlist;
    if (outputIndex[net] >= 0) return;
    const chanceAt = (at: number): number =>
      this.#chances.ofFault[stuckAt(pinLine(netlist, fanoutPins[at]), 1 - value)];
    let [sum, best] = [0, fanoutStart[net]];
    for (let at = fanoutStart[net]; at < fanoutStart[net + 1]; at++) {
      sum += chanceAt(at);
      if (chanceAt(at) > chanceAt(best)) best = at;
    }
    for (let at = fanoutStart[net]; at < fanoutStart[net + 1]; at++) {
      const part = (share * chanceAt(at)) / sum;
      if (part >= LEAST_SHARE || at === best) this.#pass(fanoutPins[at], value, part);
    }
  }

  #pass(pin: number, value: number, share: number): void {
    const [netlist, { ofFault, independent }] = [this.#netlist, this.#chances];
    const { pinGate, types, faninStart, fanin } = netlist;
    const gate = pinGate[pin];
    const type = types[gate] as GateType;
    if (isSource(type)) return;
    if (isParity(type)) {
      const [zero, one] = [ofFault[stuckAt(gate, 1)], ofFault[stuckAt(gate, 0)]];
      return this.#paths.add(2 * gate + Number(one > zero), share);
    }
    this.#paths.add(2 * gate + (value ^ Number(isInverting(type))), share);
    const fault = stuckAt(pinLine(netlist, pin), 1 - value);
    const conflict = independent[fault] / ofFault[fault];
    for (let side = faninStart[gate]; side < faninStart[gate + 1]; side++) {
      if (side === pin) continue;
      const goal = 2 * fanin[side] + 1 - controllingValue(type);
      this.#needs.add(goal, share);
      if (conflict > 2) this.#conflicts.set(goal, conflict);
    }
  }

  #justify(gate: number, value: number, share: number): void {
    const [{ types, faninStart, fanin }, { ofValue }] = [this.#netlist, this.#chances];
    const [type, first, end] = [types[gate] as GateType, faninStart[gate], faninStart[gate + 1]];
    if (isSource(type) || isParity(type)) return;
    const inner = value ^ Number(isInverting(type));
    let sum = 0;
    for (let pin = first; pin < end; pin++) sum += ofValue[2 * fanin[pin] + inner];
    for (let pin = first; pin < end; pin++) {
      const goal = 2 * fanin[pin] + inner;
      // Any one input gives the controlled value, and the likeliest mostly does.
      const part = inner === controllingValue(type) ? (share * ofValue[goal]) / sum : share;
      if (part >= LEAST_SHARE) this.#needs.add(goal, part);
    }
  }
}
