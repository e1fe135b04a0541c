import type { Random } from '@core/execution';
import { cellNamed } from './cells.js';

export type Direction = 'input' | 'output' | 'inout';

export interface Placed {
  readonly cell: string;
  readonly name: string;
  readonly pins: Record<string, string>;
}

/** A gate netlist in the making. Logic reads only nets that were offered before it, so it has no loop by accident. */
export class Sketch {
  readonly ports = new Map<string, Direction>();
  readonly instances: Placed[] = [];
  readonly constraints = new Map<string, 0 | 1>();
  readonly unread = new Set<string>();
  readonly #offered: string[] = [];
  #nets = 0;

  constructor(readonly random: Random) {}

  net(prefix = 'n'): string {
    return `${prefix}${this.#nets++}`;
  }

  port(name: string, direction: Direction = 'input'): string {
    this.ports.set(name, direction);
    return name;
  }

  constrained(name: string, level: 0 | 1): string {
    this.constraints.set(name, level);
    return this.port(name);
  }

  offer(net: string): string {
    this.#offered.push(net);
    this.unread.add(net);
    return net;
  }

  /** An offered net. It prefers those that nothing reads, so that little of the logic is dead. */
  pick(): string {
    const net = this.random.pick(this.unread.size > 0 && this.random.below(3) > 0 ? [...this.unread] : this.#offered);
    this.unread.delete(net);
    return net;
  }

  place(cell: string, pins: Record<string, string>): Placed {
    const placed = { cell, name: `${cell.toLowerCase()}_${this.instances.length}`, pins };
    this.instances.push(placed);
    return placed;
  }

  /** Places a cell with one output, and returns that net. Inputs that are not given are picked. */
  gate(cell: string, given: readonly string[] = [], net = this.net()): string {
    const { inputs, outputs } = cellNamed(cell);
    const pins = Object.fromEntries(inputs.map((pin, index) => [pin, given.at(index) ?? this.pick()]));
    this.place(cell, { ...pins, [outputs[0]]: net });
    return net;
  }
}
