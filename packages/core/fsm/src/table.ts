/** A row of a truth table, as two cubes of 0, 1 and `-`. Whatever no row specifies is a don't care. */
export interface TableRow {
  readonly input: string;
  readonly output: string;
}
