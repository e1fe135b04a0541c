import type { Budget } from '@core/execution';
import type { JtagPort, TestSet } from '@core/patterns';
import { cyclesAtPort, Shifter } from '@dft/model/internal';
import type { TestValue } from '@io/patterns';
import { chainsSuffice, longestChain, maskOf, portOperations, scanSteps } from '@io/patterns/internal';
import { Kernel } from '@sim/kernel';
import type { Overlay } from '@sim/kernel/internal';
import type { Defect } from './defect.js';
import { batchesOf, PlacedEffects, slotOfLane, type Moment } from './placed-effects.js';
import type { Listener, TestPlan } from './test-plan.js';

const CYCLES_BETWEEN_CHECKS = 64;
const [NARROW, WIDE] = [128, 512] as const;

/** The tests from `first` up to `end`. */
interface Stretch {
  readonly first: number;
  readonly end: number;
  /** Behind the run's last test the testbench shifts in `x`, and any other tester 0. */
  readonly endsUnknown: boolean;
}

/** A cycle of the tester. */
interface TesterStep {
  readonly stimulus: string;
  /** A `0`, `1` or `X` for each output. */
  readonly expected: string;
  /** The test that was applied last. */
  readonly test: number;
  /** The outputs that it compares, each as its sink and then the number of the value that it shows. */
  readonly shown: readonly number[];
  readonly speed?: 'launch' | 'fast';
}

/** Every cycle of the tester, shifts included, with a defect in each lane. It is exact, and a hundred times slower. */
export class ShiftSimulator {
  /** Whether the chains alone load the tests. */
  readonly applies: boolean;
  readonly #plan: TestPlan;
  readonly #kernels = new Map<number, { kernel: Kernel; overlay: Overlay }>();

  constructor(plan: TestPlan) {
    this.#plan = plan;
    this.applies = plan.chains.length > 0 && chainsSuffice(plan.set, plan.protocol);
  }

  /** The values of nets that it computes for a test, in each lane. */
  workOf(test: number): number {
    const { cycles, netlist, protocol, codec } = this.#plan;
    const shifts = (mask?: number): number =>
      codec && mask !== undefined ? codec.length : longestChain(protocol.chains);
    return netlist.size * cycles[test].reduce((sum, { loads, mask }) => sum + 1 + (loads ? shifts(mask) : 0), 0);
  }

  /** Returns false if the budget ended first. */
  async run(defects: readonly Defect[], stretch: Stretch, listener: Listener, budget: Budget): Promise<boolean> {
    if (defects.length === 0) return true;
    const { netlist } = this.#plan;
    const { kernel, overlay } = this.#kernelFor(defects.length > 2 * NARROW ? WIDE : NARROW);
    for (const members of batchesOf(defects, kernel.lanes, overlay.mostForces)) {
      const own = members.map((member) => defects[member]);
      const effects = new PlacedEffects(
        netlist,
        own,
        members.map((_, lane) => slotOfLane(lane)),
      );
      const inputs = 'X'.repeat(netlist.inputs.length);
      kernel.apply(own.map(({ powerUp = 'X' }) => inputs + powerUp.repeat(netlist.flipFlops.length)));
      let cycles = 0;
      for (const step of this.#steps(stretch)) {
        if (cycles % CYCLES_BETWEEN_CHECKS === 0 && !(await budget.proceed())) return false;
        const moment: Moment = {
          acting: ({ when, tests }) =>
            tests?.[step.test] === 0 || (when && (when === 'fast' ? step.speed !== 'fast' : !step.speed)) ? 0 : -1,
          loaded: () => 0,
        };
        kernel.applyToAll(step.stimulus);
        if (cycles++ === 0 || !effects.isSteady) {
          overlay.restore();
          effects.forceFixed(overlay, moment);
        }
        kernel.simulate();
        if (effects.isWired && effects.forceWired(overlay, moment)) kernel.simulate();
        compare(overlay, step, members, listener);
        kernel.clock();
      }
    }
    return true;
  }

  #kernelFor(lanes: 128 | 512): { kernel: Kernel; overlay: Overlay } {
    const known = this.#kernels.get(lanes);
    if (known) return known;
    const kernel = new Kernel(this.#plan.netlist, { lanes, threeValued: true });
    const made = { kernel, overlay: kernel.overlay() };
    this.#kernels.set(lanes, made);
    return made;
  }

  *#steps({ first, end, endsUnknown }: Stretch): Generator<TesterStep> {
    const plan = this.#plan;
    // The next test is there for its load, which enters while the last capture leaves.
    const set = { ...plan.set, tests: plan.set.tests.slice(first, end + 1) };
    if (plan.protocol.jtag) return yield* stepsAtPort(plan, plan.protocol.jtag, set, first, end);
    const shifter = new Shifter(plan.netlist, set, plan.protocol);
    const cycles = shifter.cycles();
    const next = (): Pick<TesterStep, 'stimulus' | 'expected'> => {
      const [stimulus, expected] = cycles.next().value as readonly [string, string];
      return { stimulus, expected };
    };
    const scanIns = new Set(plan.chains.map(({ input }) => plan.netlist.inputs.indexOf(input)));
    const unloaded = (stimulus: string): string =>
      Array.from(stimulus, (value, at) => (scanIns.has(at) ? 'X' : value)).join('');
    const inShiftOrder = plan.chains.map(({ columns }) => Array.from(columns).reverse());
    let [test, cycle] = [first, 0];
    for (const step of scanSteps(set)) {
      if (step.kind === 'apply') {
        [test, cycle] = [first + step.test, step.cycle];
        if (test >= end) return;
        const start = plan.numberOf({ test, cycle, part: 'outputs', column: 0 });
        const shown = set.outputs.flatMap((_, column) => [plan.sinkOfPlace[column], start + column]);
        const [own, following] = [plan.cycles[test][cycle], plan.cycles[test].at(cycle + 1)];
        yield { ...next(), test, shown, speed: own.isFast ? 'fast' : following?.isFast ? 'launch' : undefined };
        continue;
      }
      const start = plan.numberOf({ test, cycle, part: 'capture', column: 0 });
      const codec = maskOf(step) === undefined ? undefined : plan.codec;
      const leaving = step.unload ? (codec?.compactor.columns ?? inShiftOrder) : [];
      for (let shift = 0; shift < (codec ?? shifter).length; shift++) {
        const shown: number[] = [];
        leaving.forEach((columns, chain) => {
          if (shift < columns.length) shown.push(plan.chains[chain].outputSink, start + columns[shift]);
        });
        const { stimulus, expected } = next();
        yield { stimulus: (step.load ?? codec) || !endsUnknown ? stimulus : unloaded(stimulus), expected, test, shown };
      }
    }
  }
}

/** The same through a JTAG port. `set` has the tests from `first` on. */
function* stepsAtPort(
  plan: TestPlan,
  port: JtagPort,
  set: TestSet,
  first: number,
  end: number,
): Generator<TesterStep, void> {
  const { netlist, protocol } = plan;
  const cycles = cyclesAtPort(netlist, set, protocol, port, '-'.repeat(netlist.flipFlops.length));
  const [sink, tdo] = [plan.chains[0].outputSink, set.outputs.indexOf(port.pins.tdo)];
  const step = (test: number, value?: Omit<TestValue, 'test'>): TesterStep => {
    const [stimulus, expected] = cycles.next().value as readonly [string, string];
    return {
      stimulus,
      expected,
      test,
      shown: value && value.column >= 0 ? [sink, plan.numberOf({ ...value, test })] : [],
    };
  };
  for (const operation of portOperations(set, protocol, port)) {
    const test = first + (operation.kind === 'scan' ? (operation.unload?.test ?? operation.load ?? 0) : operation.test);
    if (test >= end) return;
    if (operation.kind !== 'scan') {
      yield step(
        test,
        operation.kind === 'cycle' ? { cycle: operation.cycle, part: 'outputs', column: tdo } : undefined,
      );
      continue;
    }
    const { tms, unload, columns } = operation;
    for (let at = 0; at < tms.length; at++)
      yield step(test, unload && { cycle: unload.cycle, part: 'capture', column: columns[at] ?? -1 });
  }
}

function compare(
  overlay: Overlay,
  { expected, test, shown }: TesterStep,
  members: readonly number[],
  listener: Listener,
): void {
  const { words, rowWords } = overlay;
  for (let at = 0; at < shown.length; at += 2) {
    const value = expected[shown[at]];
    if (value === 'X') continue;
    const ones = overlay.sink(shown[at]);
    const [right, wrong] = value === '1' ? [ones, ones + rowWords] : [ones + rowWords, ones];
    for (let word = 0; 32 * word < members.length; word++) {
      const used = -1 >>> Math.max(0, 32 * word + 32 - members.length);
      for (let left = ~words[right + word] & used; left !== 0; left &= left - 1) {
        const bit = left & -left;
        listener(members[32 * word + 31 - Math.clz32(bit)], test, shown[at + 1], (words[wrong + word] & bit) === 0);
      }
    }
  }
}
