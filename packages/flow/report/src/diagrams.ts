// The files of a run folder from which its design can be drawn.

/** The content of `states.json`. */
export interface StateDiagram {
  /** One for each bit of a code. */
  readonly flipFlops: readonly string[];
  /** The inputs that reset the machine, each with its value. */
  readonly reset: readonly (readonly [string, 0 | 1])[];
  /** The first is the reset state. */
  readonly states: readonly {
    readonly code: string;
    readonly name?: string;
    /** The reset state leads to it. */
    readonly isValid: boolean;
    /** Whether tests are applied in it, for a method that chooses such states. */
    readonly isTested?: boolean;
    /** Where the machine's own transitions lead, as indices. */
    readonly next: readonly number[];
  }[];
}

/** The content of `datapath.json`. */
export interface DatapathDiagram {
  readonly modules: readonly {
    readonly name: string;
    readonly kind: 'input' | 'output' | 'register' | 'multiplexer' | 'operator' | 'controller' | 'opaque';
    /** What an operator computes. */
    readonly operation?: string;
  }[];
  /** From a module to a named input of another, by their indices. Clocks are left out. */
  readonly wires: readonly {
    readonly from: number;
    readonly to: number;
    readonly input: string;
    readonly isControl: boolean;
  }[];
  /** The wires of each path in the report's `details.falsePaths.paths`. */
  readonly falsePaths: readonly (readonly number[])[];
}
