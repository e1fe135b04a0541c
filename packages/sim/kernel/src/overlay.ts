import type { Line, Netlist } from '@core/netlist';
import { BATCH, type KernelInstance } from './memory.js';
import { kernelLine, type Program } from './program.js';

const ROWS_OF_A_FORCE = 4;

/**
 * Changes to a three-valued kernel's circuit that may differ from lane to lane, and every sink that they reach. A value
 * lies at an offset in `words`: `rowWords` words of the lanes in which it is 1, then as many of those in which it is 0.
 */
export class Overlay {
  /** The most lines that can be forced at once. */
  readonly mostForces = BATCH / ROWS_OF_A_FORCE;
  readonly words: Int32Array;
  readonly rowWords: number;
  readonly #netlist: Netlist;
  readonly #program: Program;
  readonly #instance: KernelInstance;
  readonly #sinkOfNode: Int32Array;
  /** In the kernel's numbering. */
  readonly #forced: number[] = [];
  /** For each changed word of a stimulus: its node, its offset, and the lanes that were flipped in each row. */
  readonly #flips: number[] = [];

  constructor(netlist: Netlist, program: Program, instance: KernelInstance, lanes: number) {
    [this.#netlist, this.#program, this.#instance] = [netlist, program, instance];
    [this.words, this.rowWords] = [instance.words, lanes / 32];
    this.#sinkOfNode = new Int32Array(program.nodeCount);
    program.nodeOf.subarray(netlist.size).forEach((node, sink) => (this.#sinkOfNode[node] = sink));
  }

  /** The offset of a net's value. */
  net(net: number): number {
    return (this.#instance.layout.values >>> 2) + 2 * this.rowWords * this.#program.nodeOf[net];
  }

  /** The same for an output or, after those, a flip-flop's next state. `propagate` leaves it as it is. */
  sink(sink: number): number {
    return this.net(this.#netlist.size + sink);
  }

  /** The same for what the tester or the last clock has given an input or a flip-flop. */
  stimulus(net: number): number {
    return (this.#instance.layout.stimuli >>> 2) + 2 * this.rowWords * this.#program.stimulusOf[net];
  }

  /** Gives some lanes of a line a value: unknown, where they are in neither `ones` nor `zeros`. `simulate` obeys it too. */
  force(line: Line, word: number, lanes: number, ones: number, zeros: number): void {
    const { words, rowWords } = this;
    const { layout, run } = this.#instance;
    const own = kernelLine(this.#netlist, this.#program, line);
    let rows = words[(layout.forces >>> 2) + own] >>> 2;
    if (rows === 0) {
      if (this.#forced.length === this.mostForces) throw new RangeError('too many lines are forced');
      rows = (layout.batchLanes >>> 2) + (this.#forced.push(own) - 1) * ROWS_OF_A_FORCE * rowWords;
      words.fill(0, rows, rows + ROWS_OF_A_FORCE * rowWords);
      run.forceLine(own, rows << 2);
    }
    const at = rows + word;
    words[at] ^= (words[at] ^ ~ones) & lanes;
    words[at + rowWords] ^= (words[at + rowWords] ^ zeros) & lanes;
    words[at + 2 * rowWords] ^= (words[at + 2 * rowWords] ^ ~zeros) & lanes;
    words[at + 3 * rowWords] ^= (words[at + 3 * rowWords] ^ ones) & lanes;
  }

  /** Flips lanes in the two rows of an input or a flip-flop. */
  flip(net: number, word: number, ones: number, zeros: number): void {
    if ((ones | zeros) === 0) return;
    const at = this.stimulus(net) + word;
    this.words[at] ^= ones;
    this.words[at + this.rowWords] ^= zeros;
    this.#flips.push(this.#program.nodeOf[net], at, ones, zeros);
  }

  /**
   * After `simulate`, follows the forces and the flips by events, and leaves the nets with their new values. For each sink
   * that changes, the result has its number and then the lanes that flip in its two rows. The next call overwrites that.
   */
  propagate(): Int32Array {
    const { layout, run, words } = this.#instance;
    const [{ nodeCount, pinNode }, flips] = [this.#program, this.#flips];
    run.undoEvents();
    for (const line of this.#forced) run.scheduleNode(line < nodeCount ? line : pinNode[line - nodeCount]);
    for (let at = 0; at < flips.length; at += 4) run.scheduleNode(flips[at]);
    const [first, entry] = [layout.captures >>> 2, 1 + 2 * this.rowWords];
    const end = first + entry * run.findChangedSinks();
    for (let at = first; at < end; at += entry) words[at] = this.#sinkOfNode[words[at]];
    return words.subarray(first, end);
  }

  /** Whether any force or flip is in place. */
  get isChanged(): boolean {
    return this.#forced.length + this.#flips.length > 0;
  }

  /** Takes back the events, the forces and the flips. */
  restore(): void {
    const [{ run, words }, flips] = [this.#instance, this.#flips];
    run.undoEvents();
    for (const line of this.#forced) run.forceLine(line, 0);
    for (let at = 0; at < flips.length; at += 4) {
      words[flips[at + 1]] ^= flips[at + 2];
      words[flips[at + 1] + this.rowWords] ^= flips[at + 3];
    }
    this.#forced.length = flips.length = 0;
  }
}
