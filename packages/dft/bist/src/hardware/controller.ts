// The generator, the counter of shifts and the controller. All of it is cleared by any pulse while the start is 0.
import { GateType } from '@core/netlist';
import { onesOf, type Lfsr } from '../lfsr.js';
import { lastCycle, type SelfTestPlan } from '../plan.js';
import type { Site } from './site.js';

export interface Controller {
  readonly generator: readonly number[];
  /** 1 in the last cycle of each period. */
  readonly capture: number;
  /** 1 from the first capture on. Before that, the chains push out what they held at the start. */
  readonly primed: number;
  readonly done: number;
  /** The outputs of all its flip-flops but the generator's. */
  readonly state: readonly number[];
  /** Adds the comparison of the signature register with a value, and returns the net of the result. */
  readonly conclude: (register: readonly number[], signature: number) => number;
}

const WIDEST_GATE = 4;

/** The net that is 1 while some nets spell a value, and the `others` are 1. */
function addMatch(
  { editor, prefix }: Site,
  name: string,
  nets: readonly number[],
  value: number,
  others: number[] = [],
): number {
  const [low, high] = [0, 1].map((level) => nets.filter((_, bit) => ((value >> bit) & 1) === level));
  const join = (type: GateType, from: number[]): number =>
    editor.gate(prefix + name, type, from.splice(0, WIDEST_GATE));
  high.push(...others);
  // A NOR gate turns nets that must be 0 into one that must be 1, and a NAND gate does the reverse.
  while (high.length > 0 || low.length > WIDEST_GATE) {
    if (low.length >= WIDEST_GATE) high.push(join(GateType.Nor, low));
    else low.push(join(GateType.Nand, high));
  }
  return join(GateType.Nor, low);
}

export function addController(site: Site, plan: SelfTestPlan, start: number): Controller {
  const { editor, prefix } = site;
  const and = (name: string, ...nets: number[]): number => editor.gate(prefix + name, GateType.And, nets);
  const or = (name: string, ...nets: number[]): number => editor.gate(prefix + name, GateType.Or, nets);
  const [capture, primed, done, pass] = ['capture', 'primed', 'ended', 'passed'].map((name) => site.flag(name));
  const runs = and('runs', start, editor.inverse(done.net));
  const addOwn = (name: string, { size, taps }: Lfsr, seed: number, enable: number): number[] =>
    site.lfsr(name, { size, taps, runs: enable, ones: new Set(onesOf(seed)) });
  const generator = addOwn('generator', plan.generator, plan.seed, runs);

  const shifts = plan.period - 1;
  const { counter: counting } = plan;
  const counter = addOwn('counter', counting, 1, and('counts', runs, editor.inverse(capture.net)));
  const lastShift = addMatch(site, 'last_shift', counter, counting.after(1, shifts - 1), [runs]);
  capture.take(editor.tap(`${prefix}capture`, lastShift));
  primed.take(or('primed', and('primed', runs, primed.net), lastShift));

  // The generator passes through no state twice, so it tells the end without a counter of patterns.
  const last = addMatch(site, 'last', generator, plan.generator.after(plan.seed, lastCycle(plan)));
  done.take(and('ended', start, or('ended', done.net, last)));
  return {
    generator,
    capture: capture.net,
    primed: primed.net,
    done: done.net,
    state: [...counter, capture.net, primed.net, done.net, pass.net],
    conclude(register, signature): number {
      pass.take(and('passed', start, or('passed', pass.net, addMatch(site, 'match', register, signature, [last]))));
      return pass.net;
    },
  };
}
