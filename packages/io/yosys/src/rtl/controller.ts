// Tells the controller from the datapath. Any split is safe for the analyses, and a good one makes them sharp.
import {
  controlsOf,
  isLogic,
  isMultiplexer,
  isNet,
  isRegister,
  netsOf,
  type WordCell,
  type WordModule,
} from './words.js';

/** An input this narrow is a command, unless it is read as a word. */
const MAX_COMMAND_BITS = 4;
/** A counter this narrow may be the state, where no register takes only constants. */
const MAX_COUNTER_BITS = 6;
/** Each flag may double the number of states. */
const MAX_FLAGS = 10;
const MAX_FLAGS_ALONE = 32;

const widthOf = (cell: WordCell): number => netsOf(cell, 'output').length;

class Words {
  readonly cells: readonly WordCell[];
  readonly #drivers = new Map<number, WordCell>();
  readonly #readers = new Map<number, WordCell[]>();

  constructor(readonly top: WordModule) {
    this.cells = Object.values(top.cells);
    for (const cell of this.cells) {
      for (const net of netsOf(cell, 'output')) this.#drivers.set(net, cell);
      for (const net of netsOf(cell, 'input')) if (!this.#readers.get(net)?.push(cell)) this.#readers.set(net, [cell]);
    }
  }

  /** The cells that drive some nets, and those behind the inputs that `behind` names for each. */
  cone(nets: readonly number[], behind: (cell: WordCell) => readonly number[]): Set<WordCell> {
    const cone = new Set(nets.flatMap((net) => this.#drivers.get(net) ?? []));
    for (const cell of cone) for (const net of behind(cell)) cone.add(this.#drivers.get(net) ?? cell);
    return cone;
  }

  /** The registers that some nets depend on within a cycle. */
  support(nets: readonly number[]): WordCell[] {
    return [...this.cone(nets, (cell) => (isLogic(cell) ? netsOf(cell, 'input') : []))].filter(isRegister);
  }

  /** The bits that carry words from the inputs, from opaque cells and from `registers`, within a cycle. */
  data(registers: readonly WordCell[]): Set<number> {
    const isWord = (nets: readonly number[]): boolean =>
      nets.length > MAX_COMMAND_BITS ||
      (nets.length > 1 && nets.some((net) => this.#readers.get(net)?.some((cell) => this.#takesWord(cell, net))));
    const inputs = Object.values(this.top.ports).filter(({ direction }) => direction !== 'output');
    const sources = [...registers, ...this.cells.filter((cell) => !isLogic(cell) && !isRegister(cell))];
    const data = new Set([
      ...inputs
        .map(({ bits }) => bits.filter(isNet))
        .filter(isWord)
        .flat(),
      ...sources.filter((cell) => widthOf(cell) > 1).flatMap((cell) => netsOf(cell, 'output')),
    ]);
    const reached = new Set<WordCell>();
    for (const net of data)
      for (const cell of this.#readers.get(net) ?? []) {
        if (!isLogic(cell) || reached.has(cell) || !this.#takesWord(cell, net)) continue;
        reached.add(cell);
        for (const output of netsOf(cell, 'output')) data.add(output);
      }
    return data;
  }

  #takesWord(cell: WordCell, net: number): boolean {
    return widthOf(cell) > 1 && dataOf(cell).includes(net);
  }
}

function dataOf(cell: WordCell): number[] {
  if (isRegister(cell)) return cell.connections.D.filter(isNet);
  return isMultiplexer(cell) ? [...cell.connections.A, ...cell.connections.B].filter(isNet) : netsOf(cell, 'input');
}

/**
 * A state register takes only constants and its own value, and something else obeys it. Failing that, a narrow counter
 * does. One-bit registers join them if they steer something and follow the state or each other.
 */
function guessState(words: Words): WordCell[] {
  const registers = words.cells.filter(isRegister);
  const supports = new Map(registers.map((cell) => [cell, words.support(netsOf(cell, 'input'))]));
  const steering = new Set(words.support(words.cells.flatMap(controlsOf)));
  for (const cell of steering)
    if (widthOf(cell) === 1) for (const source of supports.get(cell) ?? []) steering.add(source);
  const wide = registers.filter((cell) => widthOf(cell) > 1);
  const fromOutside = words.data([]);
  const makers = (register: WordCell): WordCell[] =>
    [...words.cone(dataOf(register), (cell) => (isLogic(cell) && widthOf(cell) > 1 ? dataOf(cell) : []))].filter(
      (cell) => cell !== register && widthOf(cell) > 1,
    );
  const candidates = wide.filter(
    (cell) =>
      steering.has(cell) && supports.get(cell)?.includes(cell) && !dataOf(cell).some((net) => fromOutside.has(net)),
  );
  const tables = candidates.filter((cell) => makers(cell).every(isMultiplexer));
  const counters = candidates.filter((cell) => widthOf(cell) <= MAX_COUNTER_BITS && makers(cell).every(isLogic));
  const state = new Set(tables.length > 0 ? tables : counters.slice(0, 1));
  const flags = registers.filter((cell) => widthOf(cell) === 1 && steering.has(cell));
  const isLooped = (flag: WordCell): boolean => {
    const behind = new Set(supports.get(flag));
    for (const cell of behind)
      if (widthOf(cell) === 1) for (const source of supports.get(cell) ?? []) behind.add(source);
    return behind.has(flag) || 'EN' in flag.connections || [...behind].some((cell) => state.has(cell));
  };
  return [...state, ...flags.filter(isLooped).slice(0, state.size > 0 ? MAX_FLAGS : MAX_FLAGS_ALONE)];
}

/** The state registers, and the logic that reads no word: at most one bit of one, and then to make one bit. */
export function findController(
  top: WordModule,
  named?: readonly WordCell[],
): { state: ReadonlySet<WordCell>; logic: ReadonlySet<WordCell> } {
  const words = new Words(top);
  const state = new Set(named ?? guessState(words));
  const data = words.data(words.cells.filter((cell) => isRegister(cell) && !state.has(cell)));
  const isControl = (cell: WordCell): boolean =>
    widthOf(cell) > 1
      ? !dataOf(cell).some((net) => data.has(net))
      : new Set(netsOf(cell, 'input').filter((net) => data.has(net))).size <= 1;
  return { state, logic: new Set(words.cells.filter((cell) => isLogic(cell) && isControl(cell))) };
}
