import { OPEN, type Design, type Instance } from './design.js';
import { evaluate, pinsOf, type Expression, type Ternary } from './expression.js';
import { isKeeper, netOnPin, type Connections } from './lower/connections.js';
import { findPorts } from './lower/ports.js';

/** An input pin that alone decides a signal. */
export interface DecidingPin {
  readonly instance: Instance;
  readonly pin: string;
  readonly net: number;
  readonly inverted: boolean;
}

/** The nets of a design's ports, by name. */
export function portNets({ ports, nets }: Design): Map<string, number> {
  return new Map(ports.flatMap((port) => port.nets.map((net) => [nets[net], net] as const)));
}

/** Follows signals through the cells of a design, while its ties and some held inputs fix others. */
export class Wiring {
  readonly design: Design;
  readonly connections: Connections;
  /** The held inputs, by net. */
  readonly held: ReadonlyMap<number, 0 | 1>;
  readonly #constants: Map<number, 0 | 1>;
  #indices?: Map<Instance, number>;

  /**
   * It keeps to the design as it is now, even if an editor goes on changing that. `states` are those of flip-flops that
   * keep still, by their instances.
   */
  constructor(design: Design, held: Iterable<readonly [string, 0 | 1]> = [], states?: ReadonlyMap<string, 0 | 1>) {
    this.design = { ...design, instances: [...design.instances] };
    const [ports, names] = [portNets(design), new Map(held)];
    this.held = new Map([...names].map(([name, value]) => [ports.get(name) ?? OPEN, value] as const));
    this.connections = findPorts(this.design, names).connections;
    this.#constants = new Map([...this.held].filter(([net]) => net !== OPEN));
    for (const instance of design.instances) {
      const state = instance.cell.storage && states?.get(instance.name);
      if (instance.inputs.length === 0 || state !== undefined) this.#settle(instance, state);
    }
    for (const net of this.#constants.keys())
      for (const reader of this.connections.readersOf(net)) this.#settle(reader);
  }

  indexOf(instance: Instance): number {
    return (this.#indices ??= new Map(this.design.instances.map((each, index) => [each, index]))).get(instance) ?? -1;
  }

  valueOf(net: number): Ternary {
    return this.#constants.get(net) ?? 'X';
  }

  /** The value of a function of an instance's pins. */
  evaluate(instance: Instance, expression: Expression): Ternary {
    return evaluate(expression, (pin) => this.valueOf(netOnPin(instance, pin)));
  }

  /** The pin that a function of an instance's pins copies or inverts, whatever its free pins do. */
  decidingPin(instance: Instance, expression: Expression): DecidingPin | undefined {
    for (const pin of new Set(pinsOf(expression))) {
      const net = netOnPin(instance, pin);
      if (this.#constants.has(net)) continue;
      const [low, high] = ([0, 1] as const).map((bit) =>
        evaluate(expression, (name) => (name === pin ? bit : this.valueOf(netOnPin(instance, name)))),
      );
      if (low !== 'X' && high !== 'X' && low !== high) return { instance, pin, net, inverted: low === 1 };
    }
    return undefined;
  }

  /** One step back from a net, through a gate that acts as a buffer or an inverter. */
  back(net: number): DecidingPin | undefined {
    const driver = net === OPEN ? undefined : this.connections.soleDriver(net);
    return driver && this.decidingPin(driver.instance, driver.instance.cell.outputs[driver.output].value);
  }

  /** The net in front of all such gates. */
  rootOf(start: number): { net: number; inverted: boolean } {
    const passed = new Set<number>();
    let [net, inverted] = [start, false];
    for (let step = this.back(net); step && step.net !== OPEN && !passed.has(net); step = this.back(net)) {
      passed.add(net);
      [net, inverted] = [step.net, inverted !== step.inverted];
    }
    return { net, inverted };
  }

  /** The nets that a net follows without a clock edge, unless a constant shuts them off. Latches and keepers are left out. */
  inputsOf(net: number): number[] {
    if (this.#constants.has(net)) return [];
    return this.connections.driversOf(net).flatMap(({ instance, output }) => {
      const { value, enable } = instance.cell.outputs[output];
      if (isKeeper({ instance, output })) return [];
      if (enable && this.evaluate(instance, enable) === 0) return [];
      return [value, ...(enable ? [enable] : [])].flatMap((part) => this.netsOf(instance, part));
    });
  }

  /** The nets on the pins that a function of an instance still depends on. */
  netsOf(instance: Instance, expression: Expression): number[] {
    if (this.evaluate(instance, expression) !== 'X') return [];
    if ('inputs' in expression) return expression.inputs.flatMap((input) => this.netsOf(instance, input));
    const net = expression.op === 'pin' ? netOnPin(instance, expression.name) : OPEN;
    return net === OPEN ? [] : [net];
  }

  /** The nets behind some, these included. */
  coneOf(nets: Iterable<number>): Set<number> {
    const cone = new Set(nets);
    for (const net of cone) for (const input of this.inputsOf(net)) cone.add(input);
    return cone;
  }

  /** The nets that follow some, these included. They go no further than the nets at which they `stop`. */
  reachOf(nets: Iterable<number>, stop?: ReadonlySet<number>): Set<number> {
    const reached = new Set(nets);
    for (const net of reached) {
      for (const { outputs } of this.connections.readersOf(net)) {
        for (const output of outputs)
          if (output !== OPEN && !reached.has(output) && !stop?.has(output) && this.inputsOf(output).includes(net))
            reached.add(output);
      }
    }
    return reached;
  }

  #settle(instance: Instance, state?: 0 | 1): void {
    instance.outputs.forEach((net, output) => {
      if (net === OPEN || this.#constants.has(net) || this.connections.soleDriver(net)?.instance !== instance) return;
      const value = evaluate(
        instance.cell.outputs[output].value,
        (pin) => this.valueOf(netOnPin(instance, pin)),
        state,
      );
      if (value !== 'X') this.#constants.set(net, value);
    });
  }
}
