/** Twice a variable, plus one if it is negated: `literal ^ 1` is the opposite literal. */
export type Literal = number;

/** Variable 0 is true in every formula. */
export const TRUE: Literal = 0;
export const FALSE: Literal = 1;

/** A solver that sets the literals of a clause one by one scans it each time, so a wider AND becomes a tree. */
const WIDEST = 256;

/** Clauses in one flat list, with the Tseitin encodings of AND and XOR. Constants are folded away. */
export class Formula {
  #variables = 1;
  /** @internal The literals of all clauses. Clause c runs from `starts[c]` up to `starts[c + 1]`. */
  readonly literals: Literal[] = [TRUE];
  /** @internal */
  readonly starts: number[] = [0, 1];

  /** How many variables there are, variable 0 included. */
  get variableCount(): number {
    return this.#variables;
  }

  /** The positive literal of a new variable. */
  variable(): Literal {
    return 2 * this.#variables++;
  }

  /** Requires that one of the literals holds. */
  addClause(clause: readonly Literal[]): void {
    // A stored clause has no variable twice, and is never empty: the empty clause is stored as `[FALSE]`.
    const { literals, starts } = this;
    const start = literals.length;
    // Sorting brings the literals of a variable together, where a search for them would be quadratic.
    const long = clause.length > 8;
    for (const literal of long ? clause.toSorted((a, b) => a - b) : clause) {
      const from = long ? Math.max(start, literals.length - 1) : start;
      if (literal === TRUE || literals.includes(literal ^ 1, from)) {
        literals.length = start;
        return;
      }
      if (literal !== FALSE && !literals.includes(literal, from)) literals.push(literal);
    }
    if (literals.length === start) literals.push(FALSE);
    starts.push(literals.length);
  }

  /** A literal that holds exactly if all the inputs do. */
  and(inputs: readonly Literal[]): Literal {
    if (inputs.includes(FALSE)) return FALSE;
    const open = inputs.includes(TRUE) ? inputs.filter((literal) => literal !== TRUE) : inputs;
    if (open.length < 2) return open.length === 0 ? TRUE : open[0];
    if (open.length > WIDEST) {
      const parts: Literal[] = [];
      for (let start = 0; start < open.length; start += WIDEST) parts.push(this.and(open.slice(start, start + WIDEST)));
      return this.and(parts);
    }
    const output = this.variable();
    const all = [output];
    for (const literal of open) {
      this.starts.push(this.literals.push(output ^ 1, literal));
      all.push(literal ^ 1);
    }
    this.addClause(all);
    return output;
  }

  /** A literal that holds exactly if any input does. */
  or(inputs: readonly Literal[]): Literal {
    return this.and(inputs.map((literal) => literal ^ 1)) ^ 1;
  }

  /** A literal that holds if exactly one of the two does. */
  xor(a: Literal, b: Literal): Literal {
    if (a <= FALSE || b <= FALSE) return a ^ b ^ 1;
    const output = this.variable();
    this.addClause([output ^ 1, a, b]);
    this.addClause([output ^ 1, a ^ 1, b ^ 1]);
    this.addClause([output, a ^ 1, b]);
    this.addClause([output, a, b ^ 1]);
    return output;
  }
}
