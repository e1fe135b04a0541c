// What the chains do between the cycles of the tests, in the terms of the netlist.
import type { Netlist } from '@core/netlist';
import { accessOf, type ScanChain, type Test, type TestProtocol, type TestSet } from '@core/patterns';
import {
  compressedScans,
  invertIf,
  logicChains,
  longestChain,
  maskOf,
  reorder,
  scanSteps,
} from '@io/patterns/internal';
import type { KernelCycle } from '@sim/fault/internal';

const [ZERO, X] = ['0', 'X'].map((value) => value.charCodeAt(0));
const decoder = new TextDecoder();

/** A chain, with each cell's column in the test set and its place among the netlist's flip-flops. */
interface Chain extends ScanChain {
  readonly columns: Int32Array;
  readonly places: Int32Array;
  readonly inversions: Uint8Array;
}

export function scansWithinTests({ tests }: TestSet): boolean {
  return tests.some((test) => test.slice(1).some(({ load }, before) => /[01]/.test(load + test[before].capture)));
}

/** Tells whether a test shifts the design's own chains between its cycles. */
export function shiftsWithin({ scan }: TestSet, protocol: TestProtocol): (test: Test) => boolean {
  const pick = reorder(
    scan,
    logicChains(protocol).flatMap(({ cells }) => cells.map(({ name }) => name)),
  );
  return (test) => test.slice(1).some(({ load }, before) => /[01]/.test(pick(load) + pick(test[before].capture)));
}

/** The values of a chain's cells as they were at its input. */
function atInput({ columns, inversions }: Chain, values = ''): string {
  const bytes = new Uint8Array(columns.length);
  for (let cell = 0; cell < bytes.length; cell++) {
    const code = values.charCodeAt(columns[cell]);
    bytes[cell] = (code & ~1) === ZERO ? code ^ inversions[cell] : X;
  }
  return decoder.decode(bytes);
}

/** Whether a load comes back as it is, or with an implicit clock shifted once more. */
function comesBack(loaded: string, captured: string): boolean {
  return !captured.includes('X') && [0, 1].some((shift) => loaded.startsWith(captured.slice(shift)));
}

export class Shifter {
  /** The shifts of one scan. */
  readonly length: number;
  /** The inputs meanwhile, but for the scan inputs and the enable of a codec. */
  readonly heldInputs = new Map<number, 0 | 1>();
  /** The flip-flops of a JTAG port meanwhile. */
  readonly heldState: ReadonlyMap<number, 0 | 1>;
  readonly #netlist: Netlist;
  readonly #set: TestSet;
  readonly #chains: readonly Chain[];
  readonly #inputs: Uint8Array;
  readonly #scanIns: readonly number[];
  readonly #protocol: TestProtocol;
  readonly #codecEnable: number;

  constructor(
    netlist: Netlist,
    set: TestSet,
    protocol: TestProtocol,
    portState: ReadonlyMap<number, 0 | 1> = new Map(),
  ) {
    const [{ inputs, scan }, { chains, shift, jtag, codec }] = [accessOf(netlist), protocol];
    const [columns, places] = [set.scan, scan].map((names) => new Map(names.map((name, at) => [name, at])));
    this.length = longestChain(chains);
    this.heldState = portState;
    this.#netlist = netlist;
    this.#set = set;
    this.#protocol = protocol;
    this.#codecEnable = codec ? inputs.indexOf(codec.enable) : -1;
    this.#chains = chains.map((chain) => ({
      ...chain,
      columns: Int32Array.from(chain.cells, ({ name }) => columns.get(name) ?? -1),
      places: Int32Array.from(chain.cells, ({ name }) => places.get(name) ?? -1),
      inversions: Uint8Array.from(chain.cells, ({ inverted }) => Number(inverted)),
    }));
    const levels = inputs.map((name) => shift.get(name) ?? (jtag ? undefined : 0));
    this.#inputs = Uint8Array.from(levels, (level) => (level === undefined ? X : ZERO + level));
    this.#scanIns = chains.map(({ input }) => inputs.indexOf(input));
    levels.forEach((level, at) => {
      if (level !== undefined && ![...this.#scanIns, this.#codecEnable].includes(at))
        this.heldInputs.set(netlist.inputs[at], level);
    });
  }

  /** Every cycle of the tester, for a netlist whose outputs are in the order of this one's. */
  *cycles(): Generator<KernelCycle> {
    const [netlist, set, chains, { length }] = [this.#netlist, this.#set, this.#chains, this];
    const { inputs, outputs } = accessOf(netlist, []);
    const [inputsOf, outputsOf] = [reorder(set.inputs, inputs), reorder(set.outputs, outputs)];
    const outputsOfChains = reorder(
      chains.map(({ output }) => output),
      outputs,
    );
    const [kept, unseen] = ['-', 'X'].map((value) => value.repeat(netlist.flipFlops.length));
    for (const step of scanSteps(set)) {
      if (step.kind === 'apply') {
        yield [inputsOf(step.inputs) + kept, outputsOf(step.outputs) + unseen];
        continue;
      }
      const { codec } = this.#protocol;
      if (codec && maskOf(step) !== undefined) {
        const { enable, entering, leaving } = compressedScans(codec, this.#protocol.chains, set).streamsOf(step);
        const values = this.#inputs.slice();
        for (let cycle = 0; cycle < enable.length; cycle++) {
          values[this.#codecEnable] = enable.charCodeAt(cycle);
          this.#scanIns.forEach((at, chain) => (values[at] = entering[chain].charCodeAt(cycle)));
          const seen = chains.map((_, chain) => leaving?.[chain][cycle] ?? 'X');
          yield [decoder.decode(values) + kept, outputsOfChains(seen.join('')) + unseen];
        }
        continue;
      }
      const streams = chains.map((chain) => this.#stream(chain, step.load?.values, step.unload?.values));
      for (let offset = length; offset > 0; offset--) {
        const seen = chains.map(({ inverted, cells }, chain) => {
          const at = offset + cells.length - 1;
          return at < length ? 'X' : invertIf(inverted, streams[chain][at]);
        });
        yield [this.#inputsAt(streams, offset) + kept, outputsOfChains(seen.join('')) + unseen];
      }
    }
  }

  /**
   * Some shifts of the scan before a test, or after the last, each from the state that a good chip has there. Only those
   * bits are compared that the tester goes on to compare: the unload, and the load of a chain test.
   */
  shiftsBefore(test: number, from: number, to: number): KernelCycle[] {
    const [{ flipFlops, outputs }, { tests }, chains, { length }] = [this.#netlist, this.#set, this.#chains, this];
    const [before, next] = [tests[test - 1]?.at(-1), tests.at(test)];
    const streams = chains.map((chain) => this.#stream(chain, next?.at(0)?.load, before?.capture));
    const returns =
      next?.length === 1 && chains.every((chain, at) => comesBack(streams[at], atInput(chain, next[0].capture)));
    const firstCompared = returns ? 0 : length;
    const [state, compared] = [0, 0].map(() => new Uint8Array(flipFlops.length).fill(X));
    for (const [net, value] of this.heldState) state[flipFlops.indexOf(net)] = ZERO + value;
    const unseen = 'X'.repeat(outputs.length);
    return Array.from({ length: to - from }, (_, step) => {
      const offset = length - from - step;
      chains.forEach(({ places, inversions }, chain) => {
        const stream = streams[chain];
        for (let cell = 0; cell < places.length; cell++) {
          const code = stream.charCodeAt(cell + offset);
          state[places[cell]] = code === X ? code : code ^ inversions[cell];
          compared[places[cell]] = cell + offset > firstCompared ? ZERO : X;
        }
      });
      return [this.#inputsAt(streams, offset) + decoder.decode(state), unseen + decoder.decode(compared)];
    });
  }

  /** The bits that pass through a chain in one scan. Its cells hold those from `length` on at first, and from 0 on at last. */
  #stream(chain: Chain, load: string | undefined, unload: string | undefined): string {
    return atInput(chain, load).replaceAll('X', '0').padEnd(this.length, '0') + atInput(chain, unload);
  }

  /** The inputs for the shift that begins with the cells holding the bits from `offset` on. */
  #inputsAt(streams: readonly string[], offset: number): string {
    this.#scanIns.forEach((at, chain) => (this.#inputs[at] = streams[chain].charCodeAt(offset - 1)));
    return decoder.decode(this.#inputs);
  }
}
