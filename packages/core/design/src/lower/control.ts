import { OPEN, type Instance } from '../design.js';
import { pinsOf, type Expression } from '../expression.js';
import { netOnPin, type Connections } from './connections.js';

/** How a signal behaves within a tester cycle, as far as clock and reset pins need to know. */
export type Control =
  | { readonly kind: 'constant'; readonly value: number }
  /** A function of the inputs alone; `port` if it is just one of them, or its inverse. */
  | { readonly kind: 'external'; readonly port?: number }
  /** The output of a latch that is open only while this clock is idle, so it keeps still during a pulse. */
  | { readonly kind: 'held'; readonly port: number }
  | { readonly kind: 'clock'; readonly port: number; readonly idle: number; readonly gated: boolean }
  /** It may change at any time. */
  | { readonly kind: 'internal' };

const INTERNAL: Control = { kind: 'internal' };

function invert(control: Control): Control {
  if (control.kind === 'constant') return { kind: 'constant', value: 1 - control.value };
  return control.kind === 'clock' ? { ...control, idle: 1 - control.idle } : control;
}

/** A gate passes clean pulses only if the idle clock decides its output, and the other inputs keep still meanwhile. */
function conjoin(all: readonly Control[], parity: boolean): Control {
  const controls = all.filter(({ kind }) => kind !== 'constant');
  const ones = all.filter((control) => control.kind === 'constant' && control.value === 1).length;
  if (!parity && controls.length + ones < all.length) return { kind: 'constant', value: 0 };
  if (controls.length <= 1) {
    const result: Control = controls[0] ?? { kind: 'constant', value: parity ? 0 : 1 };
    return parity && ones % 2 === 1 ? invert(result) : result;
  }
  if (controls.every(({ kind }) => kind === 'external')) return { kind: 'external' };
  const leader = controls.find(({ kind }) => kind === 'clock') ?? controls.find(({ kind }) => kind === 'held');
  if (leader?.kind !== 'clock' && leader?.kind !== 'held') return INTERNAL;
  const fits = (control: Control): boolean =>
    control.kind === 'external' ||
    (control.kind === 'held' && control.port === leader.port) ||
    (control.kind === 'clock' && control.port === leader.port && control.idle === 0 && !parity);
  if (!controls.every(fits)) return INTERNAL;
  return leader.kind === 'clock' ? { ...leader, gated: true } : leader;
}

/** Traces clock and reset pins back to the inputs that control them. */
export class ControlAnalysis {
  /** Inputs that enable a latch on the way to a traced pin, as the clock of a clock gate does. */
  readonly latchClocks = new Set<number>();
  readonly #connections: Connections;
  readonly #known = new Map<number, Control>();

  constructor(connections: Connections, constants: ReadonlyMap<number, number>, clocks: Iterable<number>) {
    this.#connections = connections;
    for (const [port, value] of constants) this.#known.set(port, { kind: 'constant', value });
    for (const port of clocks) this.#known.set(port, { kind: 'clock', port, idle: 0, gated: false });
  }

  /** The nets found so far to carry pulses, each with its value between them. */
  *clockNets(): Generator<readonly [net: number, idle: number]> {
    for (const [net, control] of this.#known) if (control.kind === 'clock') yield [net, control.idle];
  }

  of(instance: Instance, expression: Expression): Control {
    for (const pin of pinsOf(expression)) this.#resolve(netOnPin(instance, pin));
    return this.#evaluate(instance, expression);
  }

  /** The clock whose idle phase opens a latch, if there is one. Such a latch acts as a wire within a cycle. */
  openingClock(instance: Instance): number | undefined {
    const { storage, outputs } = instance.cell;
    if (storage?.kind !== 'latch' || storage.clear || storage.preset) return undefined;
    const enable = this.of(instance, storage.clock);
    if (enable.kind === 'external' && enable.port !== undefined) this.latchClocks.add(enable.port);
    // Behind a closed gate the latch stays open during the pulse, which is harmless only inside a clock gate.
    const isClockGate = outputs.every(({ value }) => pinsOf(value).length > 0);
    return enable.kind === 'clock' && enable.idle === 1 && (!enable.gated || isClockGate) ? enable.port : undefined;
  }

  #resolve(start: number): void {
    const known = this.#known;
    const entered = new Set<number>();
    for (const stack = [start]; stack.length > 0;) {
      const net = stack[stack.length - 1];
      const driver = net === OPEN || known.has(net) ? undefined : this.#connections.soleDriver(net);
      if (!driver) {
        if (!known.has(net))
          known.set(net, this.#connections.isInput(net) ? { kind: 'external', port: net } : INTERNAL);
        stack.pop();
        continue;
      }
      const { instance, output } = driver;
      const { storage, outputs } = instance.cell;
      if (entered.has(net)) {
        // On a loop some of the inputs are still open. The netlist's builder reports it.
        known.set(net, INTERNAL).set(net, this.#evaluate(instance, outputs[output].value));
        continue;
      }
      entered.add(net);
      const pins = [...pinsOf(outputs[output].value), ...(storage?.kind === 'latch' ? pinsOf(storage.clock) : [])];
      for (const pin of pins) stack.push(netOnPin(instance, pin));
    }
  }

  #evaluate(instance: Instance, expression: Expression): Control {
    if (expression.op === 'pin') return this.#known.get(netOnPin(instance, expression.name)) ?? INTERNAL;
    if (expression.op === 'constant') return { kind: 'constant', value: expression.value };
    if (!('inputs' in expression)) {
      const port = expression.op === 'state' ? this.openingClock(instance) : undefined;
      return port === undefined ? INTERNAL : { kind: 'held', port };
    }
    const inputs = expression.inputs.map((input) => this.#evaluate(instance, input));
    if (expression.op === 'not') return invert(inputs[0]);
    return expression.op === 'or'
      ? invert(conjoin(inputs.map(invert), false))
      : conjoin(inputs, expression.op === 'xor');
  }
}

/** The inputs that reach a flip-flop's clock pin through buffers, inverters and clock gates alone. */
export function findClocks(connections: Connections, constants: ReadonlyMap<number, number>): Set<number> {
  const clocks = new Set<number>();
  // The second look is with the constraints, which may select a clock; the first, without, finds a constrained one.
  for (const held of constants.size > 0 ? [new Map<number, number>(), constants] : [constants]) {
    const analysis = new ControlAnalysis(connections, held, []);
    for (const instance of connections.design.instances) {
      const control = instance.cell.storage?.kind === 'flip-flop' && analysis.of(instance, instance.cell.storage.clock);
      if (control && control.kind === 'external' && control.port !== undefined) clocks.add(control.port);
    }
    for (const port of analysis.latchClocks) clocks.add(port);
  }
  return clocks;
}

/** The nets that a clock reaches through logic, whether or not its pulses survive that. */
export function netsBehindClocks(connections: Connections, clocks: Iterable<number>): Set<number> {
  const nets = new Set(clocks);
  for (const net of nets) {
    for (const instance of connections.readersOf(net)) {
      instance.cell.outputs.forEach(({ value, enable }, output) => {
        const driven = instance.outputs[output];
        if (driven === OPEN || nets.has(driven)) return;
        const pins = [...pinsOf(value), ...(enable ? pinsOf(enable) : [])];
        if (pins.some((pin) => netOnPin(instance, pin) === net)) nets.add(driven);
      });
    }
  }
  return nets;
}
