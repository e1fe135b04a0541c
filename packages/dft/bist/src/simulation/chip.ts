// A chip with its self-test, as the simulations see it.
import { registerNets, type Circuit } from '@core/design';
import { GateType, isInverting, isSource, type Netlist } from '@core/netlist';
import { accessOf } from '@core/patterns';
import { reorder } from '@io/patterns/internal';
import type { KernelCycle } from '@sim/fault/internal';
import { Kernel } from '@sim/kernel';
import type { Hardware } from '../hardware/insert.js';
import type { SelfTestPlan } from '../plan.js';
import { stepsBetween, type Sequence } from '../sequence.js';

/** A flip-flop of the netlist, and whether it holds the inverse of the value that it stands for. */
export interface Stage {
  readonly net: number;
  /** Its place among the netlist's flip-flops. */
  readonly place: number;
  readonly inverted: boolean;
}

/** Cycles of the tester, as the kernel takes them. */
export type Cycles = Iterable<KernelCycle>;

export class Chip {
  readonly circuit: Circuit;
  readonly netlist: Netlist;
  readonly plan: SelfTestPlan;
  readonly sequence: Sequence;
  readonly generator: readonly Stage[];
  readonly register: readonly Stage[];
  readonly chains: readonly (readonly Stage[])[];
  readonly capture: Stage;
  /** The flip-flops that run the test, but for the generator. */
  readonly controller: readonly number[];
  /** The output nets that go into the signature, by their names in the design. */
  readonly observed: ReadonlyMap<string, number>;
  /** The inputs and the controller's state in every capture, as a stimulus of the kernel. The rest is unknown. */
  readonly capturing: string;
  /** What the flip-flops of a JTAG port hold meanwhile. */
  readonly portState: ReadonlyMap<number, 0 | 1>;
  readonly #places: ReadonlyMap<number, number>;

  /** `port` are the flip-flops of a JTAG port that runs the test. */
  constructor(
    circuit: Circuit,
    plan: SelfTestPlan,
    hardware: Hardware,
    sequence: Sequence,
    port: readonly number[] = [],
  ) {
    const { design, netlist, netOf } = circuit;
    [this.circuit, this.netlist, this.plan, this.sequence] = [circuit, netlist, plan, sequence];
    this.#places = new Map(Array.from(netlist.flipFlops, (net, place) => [net, place]));
    const [ids, registers] = [new Map(design.nets.map((name, net) => [name, net])), registerNets(circuit)];
    const find = (name: string): number => netOf[ids.get(name) ?? -1];
    const stagesOf = (names: readonly string[]): Stage[] => names.map((name) => this.#behind(find(name)));
    [this.generator, this.register] = [stagesOf(hardware.generator), stagesOf(hardware.register)];
    [this.capture] = stagesOf([hardware.capture]);
    this.chains = plan.chains.map(({ cells }) =>
      cells.map(({ instance, inverted }) => this.#behind(registers.get(instance) ?? -1, inverted)),
    );
    this.controller = [...stagesOf(hardware.controller).map(({ net }) => net), ...port];
    this.observed = new Map(hardware.observed.map((name) => [name, find(name)]));
    this.capturing = this.#firstCapture();
    const valueOf = (net: number): string => this.capturing[netlist.inputs.length + (this.#places.get(net) ?? 0)];
    this.portState = new Map(
      port.flatMap((net) => (valueOf(net) === 'X' ? [] : [[net, valueOf(net) === '1' ? 1 : 0]])),
    );
  }

  /** The tester's cycle in which a pattern is captured. */
  captureCycle(pattern: number): number {
    return this.sequence.begins + (pattern + 1) * this.plan.period - 1;
  }

  /** Some of the tester's cycles, for this netlist or for one with the same inputs, outputs and flip-flops. */
  *cycles(from: number, to: number): Cycles {
    const [{ sequence, netlist }, { inputs, outputs }] = [this, accessOf(this.netlist, [])];
    const [inputsOf, outputsOf] = [reorder(sequence.inputs, inputs), reorder(sequence.outputs, outputs)];
    const [kept, unseen] = ['-', 'X'].map((value) => value.repeat(netlist.flipFlops.length));
    for (const step of stepsBetween(sequence.steps, from, to)) {
      const cycle = [inputsOf(step.inputs) + kept, outputsOf(step.outputs) + unseen] as const;
      for (let count = 0; count < step.cycles; count++) yield cycle;
    }
  }

  /** A response in which only these flip-flops are compared. */
  comparing(stages: Iterable<Stage>): string {
    const { outputs, flipFlops } = this.netlist;
    const compared = Array<string>(outputs.length + flipFlops.length).fill('X');
    for (const { place } of stages) compared[outputs.length + place] = '0';
    return compared.join('');
  }

  /** The flip-flop that a net copies or inverts. Its cell may have a set or a reset, which is then tied off. */
  #behind(start: number, inverted = false): Stage {
    const { types } = this.netlist;
    let net = start;
    for (; types[net] !== GateType.FlipFlop; net = this.netlist.faninOf(net)[0]) {
      if (isSource(types[net])) throw new Error(`${this.netlist.names[start]} is no flip-flop`);
      inverted = inverted !== isInverting(types[net]);
    }
    return { net, place: this.#places.get(net) ?? -1, inverted };
  }

  #firstCapture(): string {
    const { netlist } = this;
    const kernel = new Kernel(netlist, { lanes: 128, threeValued: true });
    kernel.applyToAll('X'.repeat(netlist.inputs.length + netlist.flipFlops.length));
    let reached = '';
    for (const [stimulus] of this.cycles(0, this.captureCycle(0) + 1)) {
      kernel.applyToAll(stimulus);
      reached = kernel.stimulus(0);
      kernel.simulate();
      kernel.clock();
    }
    const controller = new Set(this.controller);
    const state = Array.from(netlist.flipFlops, (net, place) =>
      controller.has(net) ? reached[netlist.inputs.length + place] : 'X',
    );
    return reached.slice(0, netlist.inputs.length) + state.join('');
  }
}
