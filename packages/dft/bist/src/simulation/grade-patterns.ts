// Fault simulation of the streamed patterns. A fault counts once it has changed the signature register: the errors of a
// cycle are weighed exactly, so those that cancel in the XOR gates or on their way through the register count for nothing.
import type { Budget } from '@core/execution';
import { faultLine, singleFaultTargets, stuckValue } from '@core/faults';
import type { TestSet } from '@core/patterns';
import { OpenTargets, scanTests } from '@sim/fault/internal';
import type { Chip } from './chip.js';
import { PatternStream, type Batch } from './stream.js';
import { Reach, type Suspects } from './suspects.js';

export interface PatternGrades {
  /** For each suspect, a cycle of the tester that shows it, or −1. */
  readonly cycles: Int32Array;
  /** Those cycles in order, and for each a test that loads the state of a good chip. */
  readonly firsts: readonly number[];
  readonly tests: TestSet;
  /** The suspects that a capture would show, but that may have spoilt its load. */
  readonly doubted: ReadonlySet<number>;
  /** The state as the last pattern is captured, unless the simulation was stopped before. */
  readonly last?: string;
}

class Grader {
  readonly cycles: Int32Array;
  readonly stimuli = new Map<number, string>();
  readonly doubted = new Set<number>();
  readonly stream: PatternStream;
  readonly open: OpenTargets;
  readonly #chip: Chip;
  readonly #suspects: Suspects['list'];
  /** The suspects that have changed something in a shift. */
  readonly #upsetting = new Set<number>();

  constructor(chip: Chip, { classes, list }: Suspects) {
    [this.#chip, this.#suspects] = [chip, list];
    this.cycles = new Int32Array(list.length).fill(-1);
    this.stream = new PatternStream(chip, singleFaultTargets(classes.representatives));
    const graded = Int32Array.from(list.keys()).filter((suspect) => list[suspect].reach !== Reach.Control);
    this.open = new OpenTargets(this.stream.kernel, graded);
    this.stream.kernel.compareInAll(chip.comparing([...chip.chains.flat(), ...chip.register]));
  }

  /**
   * Runs the real shifts after a batch's captures. A fault that acts then counts if it spoils a bit that is on its way to
   * the signature, which the spare shift gives every cell a random one of.
   */
  async gradeShifts(batch: Batch, budget: Budget): Promise<void> {
    const { kernel, weights } = this.stream;
    const shifts = this.#chip.plan.period - 1;
    let targets = this.open.list.filter((suspect) => this.#suspects[suspect].reach === Reach.Shifts);
    for (let shift = 1; shift <= shifts; shift++) {
      if (!(await budget.proceed())) return;
      kernel.clock();
      kernel.simulate();
      targets = this.open.retain(targets) as typeof targets;
      const sinks = weights.ofSinks(shifts - shift);
      for (const [suspect, lanes] of this.#detect(targets)) {
        this.#upsetting.add(suspect);
        this.#credit(suspect, this.#confirm(suspect, lanes, sinks), batch, shift);
      }
    }
    kernel.clock();
    this.#checkLoads(batch);
  }

  /** Only the shifts of the first batch are simulated, so only it can vouch for a fault that might act in them. */
  gradeCaptures(batch: Batch): void {
    const sinks = this.stream.weights.ofSinks(this.#chip.plan.period - 1);
    this.stream.capture(batch);
    for (const [suspect, lanes] of this.#detect(this.open.list)) {
      const lane = this.#confirm(suspect, lanes, sinks);
      const isTrusted =
        this.#suspects[suspect].reach === Reach.Captures || (batch.first === 0 && !this.#upsetting.has(suspect));
      if (isTrusted) this.#credit(suspect, lane, batch, 0);
      else if (lane >= 0) {
        this.doubted.add(suspect);
        this.open.drop(suspect);
      }
    }
  }

  #detect(targets: Int32Array): [suspect: number, lanes: Int32Array][] {
    const found: [number, Int32Array][] = [];
    const { kernel, overlay } = this.stream;
    kernel.detect(targets, (suspect, words, at) => found.push([suspect, words.slice(at, at + overlay.rowWords)]));
    return found;
  }

  /** The first of some lanes in which all copies of a fault together change the signature, and make none of it unknown. */
  #confirm(suspect: number, lanes: Int32Array, weights: Int32Array): number {
    const { overlay } = this.stream;
    const { rowWords } = overlay;
    for (let word = 0; word < rowWords; word++) {
      for (let rest = lanes[word]; rest !== 0; rest &= rest - 1) {
        const lane = rest & -rest;
        for (const fault of this.#suspects[suspect].copies) {
          const [ones, zeros] = stuckValue(fault) === 1 ? [lane, 0] : [0, lane];
          overlay.force(faultLine(fault), word, lane, ones, zeros);
        }
        const changes = overlay.propagate();
        let [error, isLost] = [0, false];
        for (let at = 0; at < changes.length; at += 1 + 2 * rowWords) {
          const [weight, one, zero] = [weights[changes[at]], changes[at + 1 + word], changes[at + 1 + rowWords + word]];
          if ((one & zero & lane) !== 0) error ^= weight;
          else isLost ||= weight !== 0 && ((one | zero) & lane) !== 0;
        }
        overlay.restore();
        if (error !== 0 && !isLost) return 32 * word + 31 - Math.clz32(lane);
      }
    }
    return -1;
  }

  #credit(suspect: number, lane: number, { first }: Batch, shift: number): void {
    if (lane < 0) return;
    const cycle = this.#chip.captureCycle(first + lane) + shift;
    this.cycles[suspect] = cycle;
    this.open.drop(suspect);
    if (!this.stimuli.has(cycle)) this.stimuli.set(cycle, this.stream.kernel.stimulus(lane));
  }

  /** The gates must have given each lane the state that arithmetic gives the next pattern. */
  #checkLoads({ count, seeds, signatures }: Batch): void {
    const { kernel } = this.stream;
    const states = (): string[] => Array.from({ length: count }, (_, lane) => kernel.stimulus(lane));
    const reached = states();
    this.stream.capture({ count, seeds: seeds.subarray(1), signatures: signatures.subarray(1) });
    states().forEach((expected, lane) => {
      for (let at = 0; at < expected.length; at++)
        if (expected[at] !== 'X' && expected[at] !== reached[lane][at])
          throw new Error(`the self-test's gates do not load pattern ${lane + 1} as planned`);
    });
  }
}

export async function gradePatterns(chip: Chip, suspects: Suspects, budget: Budget): Promise<PatternGrades> {
  const grader = new Grader(chip, suspects);
  const { stream, open, cycles, stimuli, doubted } = grader;
  const total = open.count;
  let last: string | undefined;
  for (const batch of stream.batches()) {
    const { first, count } = batch;
    const detected = total - open.count;
    if (!(await budget.proceed(() => ({ phase: 'simulating', total, detected, decided: detected, tests: first }))))
      break;
    if (first === 0) {
      stream.capture(batch);
      await grader.gradeShifts(batch, budget);
      if (budget.stopped) break;
    }
    grader.gradeCaptures(batch);
    if (first + count === chip.plan.patterns) last = stream.kernel.stimulus(count - 1);
  }
  const kept = [...stimuli].sort(([a], [b]) => a - b);
  const tests = scanTests(
    chip.netlist,
    kept.map(([, stimulus]) => stimulus),
  );
  return { cycles, firsts: kept.map(([cycle]) => cycle), tests, doubted, last };
}
