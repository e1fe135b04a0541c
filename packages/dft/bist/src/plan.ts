// The sizes and the wiring of a self-test. A pattern takes one `period`: shifts, and then a cycle that captures.
import { usageError } from '@core/diagnostics';
import { Random } from '@core/execution';
import { grouped } from '@core/sections';
import { choosePhaseShifter, primitiveTaps, segmentStart } from '@dft/compression/internal';
import type { TestModel } from '@dft/model';
import { Lfsr, MOST_STAGES } from './lfsr.js';
import { DEFAULT_PATTERNS, type SelfTestOptions } from './options.js';

export interface PlannedCell {
  readonly instance: number;
  /** Whether it holds the inverse of what was shifted in. */
  readonly inverted: boolean;
}

export interface PlannedChain {
  /** From the generator on. */
  readonly cells: readonly PlannedCell[];
  /** The stages of the generator whose XOR it takes in, and that of the signature register which it feeds. */
  readonly taps: readonly number[];
  readonly stage: number;
}

export interface SelfTestPlan {
  readonly patterns: number;
  readonly period: number;
  readonly generator: Lfsr;
  readonly seed: number;
  readonly compactor: Lfsr;
  /** It counts the shifts. */
  readonly counter: Lfsr;
  readonly chains: readonly PlannedChain[];
}

const SIGNATURE_BITS = 24;
/** A shorter generator ties the bits of one pattern to each other. */
const FEWEST_STAGES = 20;
/** A chain costs about as much as two flip-flops, so there are only more where the test would be long. */
const [USUAL_CHAINS, SHORTEST, LONGEST] = [16, 8, 250];

/** A register that passes through all its states but 0. */
function maximal(size: number): Lfsr {
  return new Lfsr(size, primitiveTaps(size));
}

function chainCount(cells: number): number {
  return Math.max(Math.min(USUAL_CHAINS, Math.ceil(cells / SHORTEST)), Math.ceil(cells / LONGEST));
}

/** The generator also counts the cycles, and so must not come back to a state. */
function generatorFor(patterns: number, period: number): Lfsr {
  const size = Math.max(FEWEST_STAGES, Math.ceil(Math.log2((patterns + 1) * period + 2)));
  if (size <= MOST_STAGES) return maximal(size);
  const most = Math.floor((2 ** MOST_STAGES - 2) / period) - 1;
  throw usageError(
    `${grouped(patterns)} patterns of ${grouped(period)} cycles are too many`,
    `Give --patterns at most ${most}, or more --chains.`,
  );
}

/** `scanned` has one chain, which is cut as `ChainCutter` does it. */
export function planSelfTest({ circuit, access }: TestModel, options: SelfTestOptions): SelfTestPlan {
  const { patterns = DEFAULT_PATTERNS } = options;
  const instanceOf = new Map(circuit.registers.map(({ net, instance }) => [circuit.netlist.names[net], instance]));
  const cells = access.trace.protocol.chains[0].cells.map(({ name, inverted }) => ({
    instance: instanceOf.get(name) ?? -1,
    inverted,
  }));
  const count = Math.min(options.chains ?? chainCount(cells.length), cells.length);
  const start = (chain: number): number => segmentStart(cells.length, count, chain);
  // With one shift to spare, a random bit passes through each whole chain into the signature, as in a chain test.
  const period = start(1) + 2;
  const [generator, random] = [generatorFor(patterns, period), new Random(options.seed)];
  const stages = Array.from({ length: generator.size }, (_, stage) => stage);
  const chains = choosePhaseShifter(stages, count, random).map((taps, chain) => ({
    cells: cells.slice(start(chain), start(chain + 1)),
    taps,
    stage: count > SIGNATURE_BITS ? chain % SIGNATURE_BITS : Math.floor((chain * SIGNATURE_BITS) / count),
  }));
  const seed = 1 + random.below(2 ** generator.size - 1);
  const counter = maximal(Math.max(2, Math.ceil(Math.log2(period))));
  return { patterns, period, counter, generator, seed, compactor: maximal(SIGNATURE_BITS), chains };
}

/** The cycle in which the signature is compared, counted from the first shift. One more load pushes the last response out. */
export function lastCycle({ patterns, period }: SelfTestPlan): number {
  return (patterns + 1) * period - 1;
}
