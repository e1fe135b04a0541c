// What the tester does, in the terms of the chip's netlist.
import { constraintsOf, type Circuit } from '@core/design';
import type { SelfTest, SelfTestStep } from '@core/patterns';
import { heldByPort, type ScannedLogic } from './hardware/insert.js';
import { lastCycle, type SelfTestPlan } from './plan.js';

export interface Sequence extends Pick<SelfTest, 'inputs' | 'outputs' | 'steps' | 'signedAfter'> {
  /** The cycle of the first shift. */
  readonly begins: number;
}

/** The pins that keep one level throughout, by name: the test mode, the supplies, and the tester's side of two-way pins. */
function steadyPins(circuit: Circuit): Map<string, 0 | 1> {
  const released = (circuit.bidirectionals ?? []).map(({ drive }) => [drive, 0] as const);
  return new Map([...constraintsOf(circuit), ...released].map(([net, level]) => [circuit.netlist.names[net], level]));
}

/**
 * The tester sees both results at 0 in every cycle up to the end, and then at 1, so that neither can be stuck. A shared
 * pin shows its own function while the start is 0.
 */
export function sequenceAtPins(circuit: Circuit, plan: SelfTestPlan, logic: ScannedLogic): Sequence {
  const { start, done, pass } = logic.pins;
  const { design, netlist, clocks } = circuit;
  const steady = [...new Map([...steadyPins(circuit), ...heldByPort(logic)])].filter(([name]) => name !== start);
  const levels = steady.map(([, level]) => level).join('');
  const isAdded = (pin: string): boolean => design.ports.some(({ name, added }) => added && name === pin);
  const idle = [done, pass].map((pin) => (isAdded(pin) ? '0' : 'X')).join('');
  const step = (level: 0 | 1, outputs: string, cycles = 1): SelfTestStep => ({
    inputs: `${level}${'1'.repeat(clocks.length)}${levels}`,
    outputs,
    cycles,
  });
  const opening = [step(0, 'XX'), step(0, idle)];
  const running = [step(1, '00', lastCycle(plan))];
  const closing = [step(1, '00'), step(1, '11', 2), step(0, 'XX'), step(0, idle)];
  return {
    inputs: [start, ...clocks.map((net) => netlist.names[net]), ...steady.map(([name]) => name)],
    outputs: [done, pass],
    steps: [...opening, ...running, ...closing],
    signedAfter: opening.length + running.length,
    begins: opening.length,
  };
}

/** The steps that make up the cycles from one up to another. */
export function* stepsBetween(steps: readonly SelfTestStep[], from: number, to: number): Generator<SelfTestStep> {
  let first = 0;
  for (const step of steps) {
    const cycles = Math.min(first + step.cycles, to) - Math.max(first, from);
    if (cycles > 0) yield { ...step, cycles };
    first += step.cycles;
  }
}
