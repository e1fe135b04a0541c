import { DesignEditor } from '@core/design';
import { addStorage, portNets, SharedPorts, Wiring } from '@core/design/internal';
import { addLfsr, addRegister, addXorTree, ChainCutter } from '@dft/compression/internal';
import type { TestModel } from '@dft/model';

/** A design to which the logic of a self-test is being added. All the added names begin with `prefix`. */
export class Site {
  readonly editor: DesignEditor;
  readonly prefix: string;
  /** The design as it was, in its test mode. */
  readonly wiring: Wiring;
  readonly ports: SharedPorts;
  /** The nets of its port bits, by name. */
  readonly pins: ReadonlyMap<string, number>;
  readonly #model: TestModel;
  #cutter?: ChainCutter;

  constructor(model: TestModel, prefix: string) {
    const { design } = model.circuit;
    [this.#model, this.prefix, this.editor] = [model, prefix, new DesignEditor(design, model.library)];
    this.wiring = this.wiringWith([]);
    [this.ports, this.pins] = [new SharedPorts(this.editor, design), portNets(design)];
  }

  /** Only a design that has its chain has one. */
  get cutter(): ChainCutter {
    return (this.#cutter ??= new ChainCutter(this.#model, this.editor, this.prefix));
  }

  /** The added flip-flops take its rising edge. */
  get clock(): number {
    return this.cutter.clock;
  }

  /** The design as it was, with further inputs held. */
  wiringWith(levels: readonly (readonly [string, 0 | 1])[]): Wiring {
    const { circuit, constraints, supplies } = this.#model;
    return new Wiring(circuit.design, [...constraints, ...supplies, ...levels]);
  }

  flipFlop(name: string, data: number): number {
    return addStorage(this.editor, this.prefix + name, 'flip-flop', { net: this.clock, level: 1 }, data);
  }

  /** A flip-flop whose data is given later, since it may depend on logic that reads the flip-flop. */
  flag(name: string): { net: number; take: (data: number) => void } {
    const { editor, prefix, clock } = this;
    const data = editor.addNet(`${prefix}${name}_data`);
    const [net] = addRegister(editor, `${prefix}${name}_`, clock, 1, () => data);
    return { net, take: (source) => editor.drive(data, source) };
  }

  /** Returns the nets of its stages. */
  lfsr(name: string, plan: Parameters<typeof addLfsr>[3]): number[] {
    return addLfsr(this.editor, this.prefix + name, this.clock, plan);
  }

  xor(name: string, nets: readonly number[]): number {
    return addXorTree(this.editor, this.prefix + name, nets);
  }

  /** A latch that keeps a net while a clock is high. */
  lockUp(net: number, clock: number): number {
    return addStorage(this.editor, `${this.prefix}lockup`, 'latch', { net: clock, level: 0 }, net);
  }
}
