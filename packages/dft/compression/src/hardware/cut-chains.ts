// Cuts a design's scan chains into short ones. A multiplexer at each cut keeps the long chain as it was while its select is 0.
import { OPEN, type DesignEditor, type Register } from '@core/design';
import { addStorage, portNets, SharedPorts, type Wiring } from '@core/design/internal';
import { InputError, quote } from '@core/diagnostics';
import type { ScanChain } from '@core/patterns';
import type { TestModel } from '@dft/model';
import { findBranches } from '@dft/scan/internal';
import { shiftWiring, wholeShiftPath, type PathCell } from '@io/patterns/internal';

/** A run of cells of a chain. Its ends have the polarity of the chain's input, whatever inverts on the way. */
export interface Segment {
  readonly length: number;
  /** Gives the net that shows its last cell. */
  readonly tail: () => number;
  /** Makes it shift from `source` while `select` is 1. That may come from the rising edge of the cutter's `clock`. */
  readonly feed: (select: number, source: number) => void;
}

export interface CutChain {
  /** From the input to the output, the longer ones first. They differ by one cell at most. */
  readonly segments: readonly Segment[];
  /** The net that shows the chain's input inside the chip. */
  readonly input: () => number;
  /** Makes its output show `source`, in the place of the last cell, while `select` is 1. */
  readonly show: (select: number, source: number) => void;
}

/** A pin on the way of the scan data, and whether that is inverted there. */
interface Place extends PathCell {
  readonly isInverted: boolean;
}

/** The first cell of a segment, where a chain of so many `cells` is cut into `count`. */
export function segmentStart(cells: number, count: number, segment: number): number {
  return segment * Math.floor(cells / count) + Math.min(segment, cells % count);
}

export class ChainCutter {
  /** The net of the clock that has the most scan cells, for added registers. It is open for an implicit clock. */
  readonly clock: number;
  readonly #model: TestModel;
  readonly #editor: DesignEditor;
  readonly #prefix: string;
  readonly #wiring: Wiring;
  readonly #pin: number | undefined;
  readonly #registers: ReadonlyMap<string, Register>;
  readonly #branchOf: (register: Register) => number;

  /** The names of all that it adds begin with `prefix`. */
  constructor(model: TestModel, editor: DesignEditor, prefix: string) {
    const { circuit, access } = model;
    const { design, netlist, registers } = circuit;
    [this.#model, this.#editor, this.#prefix] = [model, editor, prefix];
    this.#wiring = shiftWiring(design, access.trace.protocol);
    this.#registers = new Map(registers.map((register) => [netlist.names[register.net], register]));
    this.#branchOf = findBranches(circuit);
    const scanned = new Set(access.scanned);
    const cellsOn = (pin: number): number =>
      registers.filter(({ net, clock }) => clock === pin && scanned.has(net)).length;
    this.#pin = circuit.clocks.toSorted((a, b) => cellsOn(b) - cellsOn(a)).at(0);
    const port = this.#pin === undefined ? undefined : portNets(design).get(netlist.names[this.#pin]);
    this.clock = port === undefined ? OPEN : new SharedPorts(editor, design).read(port);
  }

  /** Whether a repair's multiplexer delays the clock of a flip-flop. */
  lags(register: Register): boolean {
    return this.#branchOf(register) >= 0;
  }

  /** A chain in so many segments, or in one for each cell if it has fewer. */
  cut(chain: ScanChain, count: number): CutChain {
    const places = this.#placesOn(chain);
    const stores = (kind: string) => (place: Place) => place.instance.cell.storage?.kind === kind;
    const flipFlops = [...places.keys()].filter((at) => stores('flip-flop')(places[at]));
    /** The first pin that only the scan data for a cell passes: behind a pad, and behind a lock-up latch. */
    const entry = (cell: number): Place => {
      const way = places.slice((flipFlops[cell - 1] ?? -1) + 1, flipFlops[cell] + 1);
      const own = way.slice(way.findLastIndex(stores('latch')) + 1);
      return own.find(({ instance }) => instance.added) ?? places[flipFlops[cell]];
    };
    const exit = (cell: number): Place => places[flipFlops[cell] + 1];
    const size = Math.min(count, flipFlops.length);
    const start = (segment: number): number => segmentStart(flipFlops.length, size, segment);
    const segments = Array.from({ length: size }, (_, segment): Segment => {
      const [first, end] = [start(segment), start(segment + 1)];
      return {
        length: end - first,
        tail: () => this.#read(exit(end - 1)),
        feed: (select, source) =>
          this.#insert('head', entry(first), select, this.#lockUp(chain.cells[first].name, source)),
      };
    });
    return {
      segments,
      input: () => this.#read(entry(0)),
      show: (select, source) => this.#insert('output', exit(flipFlops.length - 1), select, source),
    };
  }

  #placesOn(chain: ScanChain): Place[] {
    const path = wholeShiftPath(this.#model.circuit, this.#wiring, chain);
    if (!path) {
      const message = `the chain from ${quote(chain.input)} cannot be cut, because a cell on it hides its function`;
      throw new InputError({ code: 'cannot-scan', message, remedy: 'Give that cell a model with --library.' });
    }
    let isInverted = false;
    return path.map((cell) => {
      const place = { ...cell, isInverted };
      isInverted = isInverted !== cell.inverts;
      return place;
    });
  }

  #read({ net, isInverted }: Place): number {
    return isInverted ? this.#editor.inverse(net) : net;
  }

  #insert(hint: string, { instance, input, isInverted }: Place, select: number, source: number): void {
    const editor = this.#editor;
    const shown = isInverted ? editor.inverse(source) : source;
    editor.reconnect(this.#wiring.indexOf(instance), input, (net) =>
      editor.mux(this.#prefix + hint, select, net, shown),
    );
  }

  /**
   * A cell must take the value from before the rising edge. Behind another clock a latch keeps that for half a cycle, and
   * for a cell on the falling edge a flip-flop keeps it for a whole one.
   */
  #lockUp(cell: string, source: number): number {
    const head = this.#registers.get(cell);
    const [hint, net] = [`${this.#prefix}lockup`, this.clock];
    if (head?.edge === 'falling') return addStorage(this.#editor, hint, 'flip-flop', { net, level: 1 }, source);
    if (!head || (head.clock === this.#pin && this.#branchOf(head) < 0)) return source;
    return addStorage(this.#editor, hint, 'latch', { net, level: 0 }, source);
  }
}
