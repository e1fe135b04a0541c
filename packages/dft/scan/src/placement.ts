import type { Circuit, Register } from '@core/design';
import { InputError, quote, type Diagnostic } from '@core/diagnostics';
import { counted, shortList } from '@core/sections';
import type { Placement, Position } from '@io/netlist';
import { distance, shortPath } from './short-path.js';

/** Where the flip-flops of a design lie. */
export class Floor {
  readonly warnings: Diagnostic[] = [];
  readonly #positions = new Map<Register, Position>();
  readonly #start?: Position;

  /** `input` names the first chain's scan input. Throws an `InputError` if the placement is of another design. */
  constructor({ design }: Circuit, registers: readonly Register[], placement: Placement, input?: string) {
    const { file, instances, ports } = placement;
    // Flattening tools part levels with a dot or a slash.
    const levelled = (name: string): string => name.replaceAll('.', '/');
    const alike = new Map(Array.from(instances, ([name, position]) => [levelled(name), position]));
    const missing: string[] = [];
    for (const register of registers) {
      const { name: own, bank, added } = design.instances[register.instance];
      const name = bank?.name ?? own;
      const position = instances.get(name) ?? alike.get(levelled(name));
      if (position) this.#positions.set(register, position);
      else if (!added) missing.push(quote(name));
    }
    this.#start = input === undefined ? undefined : ports.get(input);
    const remedy = 'Give the placement of this very netlist.';
    const message = `the file does not place ${counted(missing.length, 'flip-flop')} of ${design.name}: ${shortList(missing)}`;
    if (this.#positions.size === 0)
      throw new InputError({ code: 'netlist-mismatch', message, remedy, location: { file } });
    if (missing.length > 0)
      this.warnings.push({ severity: 'warning', code: 'netlist-mismatch', message, remedy, location: { file } });
  }

  /** Flip-flops without a position come last. */
  order(registers: readonly Register[], after: Register | undefined): Register[] {
    const placed = registers.filter((register) => this.#positions.has(register));
    const points = placed.flatMap((register) => [this.#positions.get(register) ?? ([0, 0] as const)]);
    const path = placed.length > 0 ? shortPath(points, after ? this.#positions.get(after) : this.#start) : [];
    return [...path.map((index) => placed[index]), ...registers.filter((register) => !this.#positions.has(register))];
  }

  /** The rectilinear distance from each flip-flop to the next, summed over the chains, in whole micrometres. */
  lengthOf(chains: readonly (readonly Register[])[]): number {
    let length = 0;
    for (const chain of chains) {
      const points = chain.map((register) => this.#positions.get(register)).filter((point) => point !== undefined);
      for (let at = 1; at < points.length; at++) length += distance(points[at - 1], points[at]);
    }
    return Math.round(length);
  }
}
