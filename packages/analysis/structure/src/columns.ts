import type { StateMachine, Transition } from '@core/fsm';
import { firstConflict, transitionsByState } from '@core/fsm/internal';

/** A cube of inputs on which each of some states does one thing. Both lists run in parallel with those states. */
export interface Column {
  readonly input: string;
  /** −1 where the table leaves the next state open. */
  readonly next: readonly number[];
  /** The rows that contain the cube. */
  readonly rows: readonly (readonly Transition[])[];
}

export interface Columns {
  readonly columns: readonly Column[];
  /** Whether the limit dropped none. */
  readonly complete: boolean;
}

export interface ColumnOptions {
  /** Default: all. */
  readonly states?: readonly number[];
  /** Beyond this many cubes, those that lead to the fewest states stay. Default 2048. */
  readonly limit?: number;
  /** Drops a column as soon as `state` would go to `to`, after the earlier states went to `earlier`. */
  readonly admits?: (state: number, to: number, earlier: readonly number[]) => boolean;
}

interface Piece {
  readonly input: string;
  readonly rows: readonly Transition[];
}

/** Cuts a cube until each row either contains a piece or misses it. Only inputs that the rows test are cut. */
function cut(input: string, rows: readonly Transition[]): Piece[] {
  const pieces: Piece[] = [];
  const open: Piece[] = [{ input, rows }];
  for (let piece = open.pop(); piece; piece = open.pop()) {
    const cube = piece.input;
    const met = piece.rows.filter((row) => firstConflict(row.input, cube) < 0);
    let bit = -1;
    for (let row = 0; row < met.length && bit < 0; row++)
      for (let at = cube.indexOf('-'); at >= 0 && bit < 0; at = cube.indexOf('-', at + 1))
        if (met[row].input[at] !== '-') bit = at;
    if (bit < 0) pieces.push({ input: cube, rows: met });
    else for (const value of '10') open.push({ input: cube.slice(0, bit) + value + cube.slice(bit + 1), rows: met });
  }
  return pieces;
}

/** The columns of a state table, as disjoint cubes. */
export function tableColumns(machine: StateMachine, options: ColumnOptions = {}): Columns {
  const { states = [...machine.states.keys()], limit = 2048, admits = () => true } = options;
  const rowsOf = transitionsByState(machine);
  let columns = [
    { input: '-'.repeat(machine.inputs.length), next: [] as number[], rows: [] as Piece['rows'][], ends: 0 },
  ];
  let complete = true;
  for (const state of states) {
    columns = columns.flatMap(({ input, next, rows, ends }) => {
      const pieces = cut(input, rowsOf[state]);
      return pieces.flatMap((piece) => {
        const to = piece.rows.find((row) => row.to !== undefined)?.to ?? -1;
        if (!admits(state, to, next)) return [];
        const lists = pieces.length > 1 ? { next: [...next], rows: [...rows] } : { next, rows };
        const column = { input: piece.input, ...lists, ends: ends + (to < 0 || next.includes(to) ? 0 : 1) };
        column.next.push(to);
        column.rows.push(piece.rows);
        return [column];
      });
    });
    if (columns.length <= limit) continue;
    columns = columns.sort((a, b) => a.ends - b.ends).slice(0, limit);
    complete = false;
  }
  return { columns, complete };
}

/** One column for each list of next states. */
export function distinctMoves(columns: readonly Column[]): Column[] {
  return [...new Map(columns.map((column) => [column.next.join(), column])).values()];
}
