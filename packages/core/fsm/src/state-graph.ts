/** A way from one state to another in one clock cycle. */
export interface StateEdge {
  /** An index into `states`. */
  readonly to: number;
  /** One vector of 0 and 1, for all of the netlist's inputs, that takes this edge. */
  readonly inputs: string;
}

/** The states that a circuit can reach from reset, and the steps between them. */
export interface StateGraph {
  /** One bit for each flip-flop. The first is the reset state. */
  readonly states: readonly string[];
  /** For each state, one edge for each distinct successor. */
  readonly edges: readonly (readonly StateEdge[])[];
}
