// What the chains do between the cycles of the tests, in the terms of the netlist.
import type { Netlist } from '@core/netlist';
import { accessOf, bindTests, type ScanChain, type TestProtocol, type TestSet } from '@core/patterns';
import { invertIf, longestChain, reorder, scanSteps } from '@io/patterns/internal';
import { scanTests, type KernelCycle } from '@sim/fault/internal';

/** The tests whose unloads are sampled, and the last shifts of a chain test's load. */
const [SAMPLED_UNLOADS, SAMPLED_SHIFTS] = [120, 4];

export function scansWithinTests({ tests }: TestSet): boolean {
  return tests.some((test) => test.slice(1).some(({ load }, before) => /[01]/.test(load + test[before].capture)));
}

export class Shifter {
  readonly #netlist: Netlist;
  readonly #set: TestSet;
  readonly #protocol: TestProtocol;
  readonly #columns: Map<string, number>;

  constructor(netlist: Netlist, set: TestSet, protocol: TestProtocol) {
    this.#netlist = netlist;
    this.#set = set;
    this.#protocol = protocol;
    this.#columns = new Map(set.scan.map((name, column) => [name, column]));
  }

  get length(): number {
    return longestChain(this.#protocol.chains);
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
   * Single shifts as tests, each from the state that a good chip has there. They capture only bits that the tester goes on
   * to compare: in the first shift of an unload, and in the last ones of a load that comes back unchanged.
   */
  samples(): TestSet {
    const [netlist, set, { chains }] = [this.#netlist, this.#set, this.#protocol];
    const vectorOf = (values: string, back: number): string => {
      const state = set.scan.map(() => 'X');
      const bits = chains.map((chain) => {
        const own = this.#atInput(chain, values);
        chain.cells.forEach(({ name, inverted }, place) => {
          state[this.#columns.get(name) ?? state.length] = invertIf(inverted, own[place + back] ?? 'X');
        });
        return own[back - 1] ?? 'X';
      });
      return this.#inputs(bits) + state.slice(0, set.scan.length).join('');
    };
    const vectors = set.tests.slice(0, SAMPLED_UNLOADS).flatMap((test) => {
      const { load = '', capture = '' } = test.at(-1) ?? {};
      const returns = test.length === 1 && chains.some((chain) => this.#returns(chain, load, capture));
      return [
        vectorOf(capture, 0),
        ...Array.from({ length: returns ? SAMPLED_SHIFTS : 0 }, (_, back) => vectorOf(load, back + 1)),
      ];
    });
    const simulated = scanTests(netlist, vectors, bindTests(netlist, set).scan);
    const outputs = 'X'.repeat(netlist.outputs.length);
    return { ...simulated, tests: simulated.tests.map(([cycle]) => [{ ...cycle, outputs }]) };
  }

  /** Whether a load comes back as it is, or with an implicit clock shifted once more. */
  #returns(chain: ScanChain, load: string, capture: string): boolean {
    const [loaded, captured] = [load, capture].map((values) => this.#atInput(chain, values).join(''));
    return [0, 1].some((shift) => loaded.startsWith(captured.slice(shift)));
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
