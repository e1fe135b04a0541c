import { DesignEditor } from '@core/design';
import { addStorage, portNets, SharedPorts, Wiring } from '@core/design/internal';
import { addXorTree, ChainCutter } from '@dft/compression/internal';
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
    this.wiring = new Wiring(design, [...model.constraints, ...model.supplies]);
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

  xor(name: string, nets: readonly number[]): number {
    return addXorTree(this.editor, this.prefix + name, nets);
  }

  /** A latch that keeps a net while a clock is high. */
  lockUp(net: number, clock: number): number {
    return addStorage(this.editor, `${this.prefix}lockup`, 'latch', { net: clock, level: 0 }, net);
  }
}
