// The hardware that the method adds to a datapath.

interface Placed {
  /** From 1. It is the value of the module's `addedTo` setting while the element is active. */
  readonly id: number;
  readonly module: number;
}

/** A multiplexer that loads a register from inputs or from another register. */
interface AddedMultiplexer extends Placed {
  readonly kind: 'multiplexer';
  readonly bits: readonly Wire[];
}

interface AddedHold extends Placed {
  readonly kind: 'hold';
}

/** What lets an operator pass one input on: a `mask` that forces the other to a constant, or a `bypass` around it. */
export interface Thru extends Placed {
  readonly kind: 'mask' | 'bypass';
  readonly input: number;
  /** What arrives at the output. */
  readonly bits: readonly Wire[];
  /** For a mask, the values that the other input needs. Where a support path brings them, no gate is added. */
  readonly constant: ReadonlyMap<number, 0 | 1>;
}

/** Output pins that show a register. */
interface AddedOutput extends Placed {
  readonly kind: 'output';
}

export type Element = AddedMultiplexer | AddedHold | Thru | AddedOutput;

export type Wire = readonly [from: number, to: number, inverted: boolean];

type Unnumbered<Kind> = Kind extends Element ? Omit<Kind, 'id'> : never;

/** Gives out each element once, so that elements can be compared and kept in sets. */
export class Catalogue {
  readonly #known = new Map<string, Element>();

  get(element: Unnumbered<Thru>): Thru;
  get(element: Unnumbered<Element>): Element;
  get(element: Unnumbered<Element>): Element {
    const key = JSON.stringify(element);
    const known = this.#known.get(key) ?? { ...element, id: this.#known.size + 1 };
    this.#known.set(key, known);
    return known;
  }
}
