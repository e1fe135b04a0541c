import type { CellParameter } from '@core/design';
import type { NumberNode } from './constants.js';
import type { Range } from './syntax.js';

interface Constant {
  readonly value: NumberNode;
  readonly range: Range;
  /** Whether an instance can change it. */
  readonly isOpen: boolean;
}

/** What the parser knows inside a cell's model, whose parameters it replaces by their values. */
export class ModelScope {
  readonly constants = new Map<string, Constant>();
  /** The parameters that an instance may set, in their order. */
  readonly settable: string[] = [];
  /** Whether something was read that an instance can change. */
  isOpen = false;
  /** The position of the generate block that is being read. */
  block: number | undefined;

  readonly #given: ReadonlyMap<string | number, string>;

  constructor(given: readonly CellParameter[] = []) {
    this.#given = new Map(given.map(({ name, value }, position) => [name ?? position, value]));
  }

  /** What the instance gives a parameter. */
  valueFor(name: string, position: number): string | undefined {
    return this.#given.get(name) ?? this.#given.get(position);
  }

  read(name: string): Constant | undefined {
    const constant = this.constants.get(name);
    this.isOpen ||= constant?.isOpen ?? false;
    return constant;
  }

  /** Parses what is no part of the logic, and says whether an instance can change it. */
  aside<Result>(parse: () => Result): [result: Result, isOpen: boolean] {
    const { isOpen } = this;
    this.isOpen = false;
    try {
      return [parse(), this.isOpen];
    } finally {
      this.isOpen = isOpen;
    }
  }
}
