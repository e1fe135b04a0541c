import { OPEN, type Instance } from '../design.js';
import { pinsOf, type Expression } from '../expression.js';
import { netOnPin, type Connections } from './connections.js';
import { combine, INTERNAL, type Control } from './control-algebra.js';
import type { LatchElement } from './draft.js';

/** Traces clock and reset pins back to the inputs that control them. */
export class ControlAnalysis {
  /** Inputs that enable a latch on the way to a traced pin, as the clock of a clock gate does. */
  readonly latchClocks = new Set<number>();
  readonly #connections: Connections;
  readonly #known = new Map<number, Control>();

  /** The tracing ends at the inputs, and at the inner nets that are `declared`. */
  constructor(
    connections: Connections,
    constants: ReadonlyMap<number, number>,
    clocks: Iterable<number>,
    declared: ReadonlyMap<number, Control> = new Map(),
  ) {
    this.#connections = connections;
    for (const [net, control] of declared) this.#known.set(net, control);
    for (const [port, value] of constants) this.#known.set(port, { kind: 'constant', value });
    for (const port of clocks) this.#known.set(port, { kind: 'clock', port, idle: 0, gated: false });
  }

  /** The nets found so far to carry pulses. */
  *clockNets(): Generator<readonly [net: number, control: Control & { kind: 'clock' | 'trail' }]> {
    for (const [net, control] of this.#known)
      if (control.kind === 'clock' || control.kind === 'trail') yield [net, control];
  }

  of(instance: Instance, expression: Expression): Control {
    for (const pin of pinsOf(expression)) this.#resolve(netOnPin(instance, pin));
    return this.#evaluate(instance, expression);
  }

  /** When a latch is open, and the input that clocks it. */
  opening(instance: Instance): { opens: LatchElement['opens']; port: number; isTight: boolean } {
    const { storage, outputs } = instance.cell;
    const enable = storage?.kind === 'latch' ? this.of(instance, storage.clock) : INTERNAL;
    const isPlain = !storage?.clear && !storage?.preset;
    if (enable.kind === 'external' && enable.port !== undefined && isPlain) this.latchClocks.add(enable.port);
    if (enable.kind === 'trail' && enable.level === 0) return { opens: 'trail', port: enable.port, isTight: false };
    if (enable.kind !== 'clock') return { opens: 'any', port: OPEN, isTight: false };
    // Behind a closed gate the latch stays open during the pulse, which is harmless only inside a clock gate.
    const isClockGate = enable.idle === 1 && outputs.every(({ value }) => pinsOf(value).length > 0);
    const isTight = isPlain && (!enable.gated || isClockGate);
    return { opens: enable.idle === 0 ? 'pulse' : isTight ? 'wire' : 'idle', port: enable.port, isTight };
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
        // On a loop some of the inputs are still open, and count as internal.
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
    if ('inputs' in expression) {
      const inputs = expression.inputs.map((input) => this.#evaluate(instance, input));
      return combine(expression.op, inputs);
    }
    if (expression.op !== 'state') return INTERNAL;
    const { opens, port, isTight } = this.opening(instance);
    return isTight ? { kind: 'held', port, during: opens === 'wire' ? 'pulse' : 'idle' } : INTERNAL;
  }
}
