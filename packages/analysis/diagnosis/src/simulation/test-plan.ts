import type { Netlist } from '@core/netlist';
import { bindTests, type BoundAccess, type Cycle, type TestProtocol, type TestSet } from '@core/patterns';
import type { TestValue } from '@io/patterns';
import { scanSteps } from '@io/patterns/internal';
import { Columns } from '@sim/fault/internal';
import { BoundCodec } from './bound-codec.js';

/** A cycle as the tester applies it. */
export interface PlannedCycle {
  readonly stimulus: string;
  /** Whether the chains shift before it, and whether they show its capture. */
  readonly loads: boolean;
  readonly unloads: boolean;
  readonly isFast: boolean;
  /** Set if they shift through the codec. */
  readonly mask?: number;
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
  /** Set if some tests are compressed. The captured values of those are then slices. */
  readonly codec?: BoundCodec;
  /** The first compressed tests, as far as they stay in shift mode and so unload nothing of the logic. */
  readonly codecTests: readonly number[];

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
    const firstCompressed = set.tests.findIndex((test) => test.at(0)?.mask !== undefined);
    if (protocol.codec && firstCompressed >= 0) this.codec = new BoundCodec(netlist, set, protocol, protocol.codec);
    this.cycles = this.#planCycles();
    const codecTests: number[] = [];
    for (
      let test = firstCompressed;
      this.cycles.at(test)?.at(0)?.mask !== undefined && this.#staysShifting(test);
      test++
    )
      codecTests.push(test);
    this.codecTests = codecTests;
    this.hasFastCycles = this.cycles.some((test) => test.some(({ isFast }) => isFast));
  }

  numberOf({ test, cycle, part, column }: TestValue): number {
    return this.starts[test] + cycle * this.width + column + (part === 'capture' ? this.set.outputs.length : 0);
  }

  /** What a tester compares of a cycle. */
  expectedOf(test: number, cycle: number): Pick<Cycle, 'outputs' | 'capture'> {
    const own = this.set.tests[test][cycle];
    return this.codec ? { outputs: own.outputs, capture: this.codec.compacted(own) } : own;
  }

  /** The places in its cycle of the outputs or the cells that a value of a test depends on. */
  placesOf(test: number, value: number): number[] {
    const [at, first] = [value - this.starts[test], this.set.outputs.length];
    const [place, { mask }] = [at % this.width, this.cycles[test][Math.floor(at / this.width)]];
    if (!this.codec || mask === undefined || place < first) return [place];
    return this.codec.cellsOf(place - first, mask).map((column) => first + column);
  }

  /** Whether a test stays in shift mode and gives back its load, as it is or shifted by one cell, and so depends on the chains alone. */
  isChainTest(test: number): boolean {
    const [[{ load, capture }], [{ mask }]] = [this.set.tests[test], this.cycles[test]];
    const { jtag } = this.protocol;
    const returns = ({ columns, inversions }: BoundChain, shift: number): boolean =>
      columns.every(
        (column, cell) =>
          cell < shift ||
          cell >= columns.length - (jtag?.stepLength ?? 0) ||
          (Number(capture[column]) ^ inversions[cell]) ===
            (Number(load[columns[cell - shift]]) ^ inversions[cell - shift]),
      );
    return (
      mask === undefined &&
      this.#staysShifting(test) &&
      /[01]/.test(capture) &&
      this.chains.every((chain) => returns(chain, 0) || returns(chain, 1))
    );
  }

  #staysShifting(test: number): boolean {
    const [[{ inputs }, ...more], { shift: held, clocks }] = [this.set.tests[test], this.protocol];
    return (
      more.length === 0 &&
      this.set.inputs.every(
        (name, column) => clocks.includes(name) || `${held.get(name) ?? inputs[column]}` === inputs[column],
      )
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
        mask: this.codec && own.mask,
      });
      load = undefined;
    }
    return cycles;
  }
}

/** Hears of each expected value that a defect changes: to its opposite, or else to an unknown one. */
export type Listener = (defect: number, test: number, value: number, isUnknown: boolean) => void;
