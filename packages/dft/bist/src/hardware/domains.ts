// Signals between the added registers and the design's other clocks. All clocks pulse in every cycle, in any order.
import { OPEN, type Register } from '@core/design';
import type { TestModel } from '@dft/model';
import type { Site } from './site.js';

/** Stands for the clock of the added registers. Any other goes by the name of its pin. */
export const OWN = '';

export class Domains {
  /** The scan cells. */
  readonly cells: readonly Register[];
  readonly #model: TestModel;
  readonly #site: Site;

  constructor(model: TestModel, site: Site) {
    const { circuit, access } = model;
    const scanned = new Set(access.scanned);
    [this.#model, this.#site] = [model, site];
    this.cells = circuit.registers.filter(({ net }) => scanned.has(net));
  }

  of({ clock }: Register): string {
    const name = clock === undefined ? undefined : this.#model.circuit.netlist.names[clock];
    return name === undefined || this.#netOf(name) === this.#site.clock ? OWN : name;
  }

  /** Whether a flip-flop has the clock of the added registers, without a repair's multiplexer to delay it. */
  isBeside(register: Register): boolean {
    return this.of(register) === OWN && !this.#site.cutter.lags(register);
  }

  /** Whether a flip-flop takes its data at the same moment as the added ones. */
  isInStep(register: Register): boolean {
    return register.edge === 'rising' && this.isBeside(register);
  }

  /** A net of a domain, kept by a lock-up latch until that domain's clock falls. */
  hold(net: number, domain = OWN): number {
    return this.#site.lockUp(net, domain === OWN ? this.#site.clock : this.#netOf(domain));
  }

  /** A net of the added registers, such that every scan cell reads its value from before the pulse. */
  toAll(net: number): number {
    return this.cells.every((cell) => this.isInStep(cell)) ? net : this.hold(net);
  }

  /** The other way: a net of a domain, for the added registers. */
  from(domain: string, net: number): number {
    return domain === OWN ? net : this.hold(net, domain);
  }

  #netOf(clock: string): number {
    return this.#site.ports.read(this.#site.pins.get(clock) ?? OPEN);
  }
}
