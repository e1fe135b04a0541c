import type { Netlist } from '@core/netlist';
import { bindTests, type BoundAccess, type TestProtocol, type TestSet } from '@core/patterns';
import type { TestValue } from '@io/patterns';
import { scanSteps } from '@io/patterns/internal';
import { Columns } from '@sim/fault/internal';

/** A cycle as the tester applies it. */
export interface PlannedCycle {
  readonly stimulus: string;
  /** Whether the chains shift before it, and whether they show its capture. */
  readonly loads: boolean;
  readonly unloads: boolean;
  readonly isFast: boolean;
}

/** A chain in the numbers of the netlist and of the tests. */
export interface BoundChain {
  readonly input: number;
  /** The sink of its scan output, and for each cell its net, its sink, its scan column and whether it inverts. */
  readonly outputSink: number;
  readonly nets: Int32Array;
  readonly sinks: Int32Array;
  readonly columns: Int32Array;
  readonly inversions: Uint8Array;
  readonly isInverted: boolean;
}

/** The tests of a run, with a number for each value that they expect. A sink is an output, or then a flip-flop's next state. */
export class TestPlan {
  readonly access: BoundAccess;
  readonly chains: readonly BoundChain[];
  readonly cycles: readonly (readonly PlannedCycle[])[];
  /** The values of a cycle are its outputs and then its captures. Those of test t begin at `starts[t]`. */
  readonly width: number;
  readonly starts: Int32Array;
  /** Each sink's place among the values of a cycle, or −1; and the reverse. */
  readonly placeOfSink: Int32Array;
  readonly sinkOfPlace: Int32Array;
  readonly hasFastCycles: boolean;

  constructor(
    readonly netlist: Netlist,
    readonly set: TestSet,
    readonly protocol: TestProtocol,
    /** What the flip-flops of a JTAG port hold while its chain shifts. */
    readonly portState?: ReadonlyMap<number, 0 | 1>,
  ) {
    const { outputs, flipFlops, outputIndex } = netlist;
    this.access = bindTests(netlist, set);
    this.width = set.outputs.length + set.scan.length;
    this.starts = new Int32Array(set.tests.length + 1);
    set.tests.forEach(({ length }, test) => (this.starts[test + 1] = this.starts[test] + length * this.width));

    const sinkOf = new Map(Array.from(flipFlops, (net, index) => [net, outputs.length + index]));
    const sinksOf = (nets: Int32Array): Int32Array => nets.map((net) => sinkOf.get(net) ?? -1);
    this.sinkOfPlace = Int32Array.from([
      ...this.access.outputs.map((net) => outputIndex[net]),
      ...sinksOf(this.access.scan),
    ]);
    this.placeOfSink = new Int32Array(outputs.length + flipFlops.length).fill(-1);
    for (let place = this.width - 1; place >= 0; place--) this.placeOfSink[this.sinkOfPlace[place]] = place;

    const columnOf = new Map(set.scan.map((name, column) => [name, column]));
    const isUsed = protocol.chains.every(({ cells }) => cells.every(({ name }) => columnOf.has(name)));
    this.chains = (isUsed ? protocol.chains : []).map(({ input, output, cells, inverted }) => {
      const columns = Int32Array.from(cells, ({ name }) => columnOf.get(name) ?? -1);
      const nets = columns.map((column) => this.access.scan[column]);
      return {
        input: netlist.find(input) ?? -1,
        outputSink: outputIndex[netlist.find(output) ?? netlist.size] ?? -1,
        nets,
        sinks: sinksOf(nets),
        columns,
        inversions: Uint8Array.from(cells, (cell) => Number(cell.inverted)),
        isInverted: inverted,
      };
    });
    this.cycles = this.#planCycles();
    this.hasFastCycles = this.cycles.some((test) => test.some(({ isFast }) => isFast));
  }

  numberOf({ test, cycle, part, column }: TestValue): number {
    return this.starts[test] + cycle * this.width + column + (part === 'capture' ? this.set.outputs.length : 0);
  }

  /** Whether a test stays in shift mode and gives back its load, as it is or shifted by one cell, and so depends on the chains alone. */
  isChainTest(test: number): boolean {
    const [{ inputs, load, capture }, ...more] = this.set.tests[test];
    const { shift: held, clocks, jtag } = this.protocol;
    const isInShiftMode = this.set.inputs.every(
      (name, column) => clocks.includes(name) || `${held.get(name) ?? inputs[column]}` === inputs[column],
    );
    const returns = ({ columns, inversions }: BoundChain, shift: number): boolean =>
      columns.every(
        (column, cell) =>
          cell < shift ||
          cell >= columns.length - (jtag?.stepLength ?? 0) ||
          (Number(capture[column]) ^ inversions[cell]) ===
            (Number(load[columns[cell - shift]]) ^ inversions[cell - shift]),
      );
    return (
      more.length === 0 &&
      isInShiftMode &&
      /[01]/.test(capture) &&
      this.chains.every((chain) => returns(chain, 0) || returns(chain, 1))
    );
  }

  #planCycles(): PlannedCycle[][] {
    const { set } = this;
    const columns = new Columns(this.netlist, set);
    const cycles = set.tests.map((): PlannedCycle[] => []);
    const [unknown, kept] = ['X', '-'].map((value) => value.repeat(set.scan.length));
    let load: string | undefined;
    for (const step of scanSteps(set)) {
      if (step.kind === 'scan') {
        load = step.load?.values;
        continue;
      }
      const own = set.tests[step.test][step.cycle];
      const stimulus = columns.stimulus({ ...own, load: load ?? (step.cycle === 0 ? unknown : kept) });
      cycles[step.test].push({
        stimulus: step.cycle === 0 ? stimulus.replaceAll('-', 'X') : stimulus,
        loads: load !== undefined,
        unloads: /[01]/.test(own.capture),
        isFast: !!own.fast && step.cycle > 0,
      });
      load = undefined;
    }
    return cycles;
  }
}

/** Hears of each expected value that a defect changes: to its opposite, or else to an unknown one. */
export type Listener = (defect: number, test: number, value: number, isUnknown: boolean) => void;
