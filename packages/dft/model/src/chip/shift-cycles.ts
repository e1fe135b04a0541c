// What the chains do between the cycles of the tests, in the terms of the netlist.
import type { Netlist } from '@core/netlist';
import { accessOf, type ScanChain, type TestProtocol, type TestSet } from '@core/patterns';
import { invertIf, longestChain, reorder, scanSteps } from '@io/patterns/internal';
import type { KernelCycle } from '@sim/fault/internal';

const [ZERO, X] = ['0', 'X'].map((value) => value.charCodeAt(0));

export function scansWithinTests({ tests }: TestSet): boolean {
  return tests.some((test) => test.slice(1).some(({ load }, before) => /[01]/.test(load + test[before].capture)));
}

export class Shifter {
  readonly #netlist: Netlist;
  readonly #set: TestSet;
  readonly #protocol: TestProtocol;
  readonly #columns: Map<string, number>;
  #places?: Map<string, number>;

  constructor(netlist: Netlist, set: TestSet, protocol: TestProtocol) {
    this.#netlist = netlist;
    this.#set = set;
    this.#protocol = protocol;
    this.#columns = new Map(set.scan.map((name, column) => [name, column]));
  }

  get length(): number {
    return longestChain(this.#protocol.chains);
  }

  /** The inputs while the chains shift, but for the scan inputs. */
  get heldInputs(): Map<number, 0 | 1> {
    const [{ inputs, names }, { chains, shift }] = [this.#netlist, this.#protocol];
    const held = inputs.filter((net) => !chains.some(({ input }) => input === names[net]));
    return new Map(Array.from(held, (net) => [net, shift.get(names[net]) ?? 0]));
  }

  /** Every cycle of the tester, for a netlist whose outputs are in the order of this one's. */
  *cycles(): Generator<KernelCycle> {
    const [netlist, set, { chains }, { length }] = [this.#netlist, this.#set, this.#protocol, this];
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
      const [loads, unloads] = [step.load, step.unload].map((state) =>
        chains.map((chain) => this.#atInput(chain, state?.values ?? '')),
      );
      for (let shift = 0; shift < length; shift++) {
        const seen = chains.map(({ inverted }, chain) => invertIf(inverted, unloads[chain].at(-1 - shift) ?? 'X'));
        const bits = loads.map((load) => (load[length - 1 - shift] === '1' ? '1' : '0'));
        yield [this.#inputs(bits) + kept, outputsOfChains(seen.join('')) + unseen];
      }
    }
  }

  /**
   * Some shifts of the scan before a test, or after the last, each from the state that a good chip has there. Only those
   * bits are compared that the tester goes on to compare: the unload, and the load of a chain test.
   */
  shiftsBefore(test: number, from: number, to: number): KernelCycle[] {
    const [{ flipFlops, outputs, names }, { tests }, { chains }, { length }] = [this.#netlist, this.#set, this.#protocol, this];
    const places = (this.#places ??= new Map(Array.from(flipFlops, (net, place) => [names[net], place])));
    const [unload, next] = [tests[test - 1]?.at(-1)?.capture ?? '', tests.at(test)?.at(0)];
    const streams = chains.map((chain) => {
      const load = this.#atInput(chain, next?.load ?? '').map((bit) => (bit === '1' ? bit : '0'));
      const bits = load.join('').padEnd(length, '0') + this.#atInput(chain, unload).join('');
      const returns = next !== undefined && tests[test].length === 1 && this.#returns(chain, next.load, next.capture);
      return { bits, firstCompared: returns ? 0 : length, at: chain.cells.map(({ name }) => places.get(name) ?? -1) };
    });
    const [state, compared] = [0, 0].map(() => new Uint8Array(flipFlops.length).fill(X));
    const [decoder, unseen] = [new TextDecoder(), 'X'.repeat(outputs.length)];
    return Array.from({ length: to - from }, (_, step) => {
      const offset = length - from - step;
      streams.forEach(({ bits, firstCompared, at }, chain) => {
        const { cells } = chains[chain];
        for (let cell = 0; cell < cells.length; cell++) {
          const code = bits.charCodeAt(cell + offset);
          state[at[cell]] = code === X || !cells[cell].inverted ? code : code ^ 1;
          compared[at[cell]] = cell + offset > firstCompared ? ZERO : X;
        }
      });
      const inputs = this.#inputs(streams.map(({ bits }) => bits[offset - 1]));
      return [inputs + decoder.decode(state), unseen + decoder.decode(compared)];
    });
  }

  /** Whether a load comes back as it is, or with an implicit clock shifted once more. */
  #returns(chain: ScanChain, load: string, capture: string): boolean {
    const [loaded, captured] = [load, capture].map((values) => this.#atInput(chain, values).join(''));
    return !captured.includes('X') && [0, 1].some((shift) => loaded.startsWith(captured.slice(shift)));
  }

  /** The values of a chain's cells as they were at its input. */
  #atInput({ cells }: ScanChain, values: string): string[] {
    return cells.map(({ name, inverted }) => invertIf(inverted, values[this.#columns.get(name) ?? -1] ?? 'X'));
  }

  #inputs(bits: readonly string[]): string {
    const [{ inputs, names }, { chains, shift }] = [this.#netlist, this.#protocol];
    const scanIns = new Map(chains.map(({ input }, chain) => [input, bits[chain]]));
    return Array.from(inputs, (net) => scanIns.get(names[net]) ?? shift.get(names[net]) ?? 0).join('');
  }
}
