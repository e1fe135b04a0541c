import { Budget, Random, type RunOptions } from '@core/execution';
import { lineCount, type Netlist } from '@core/netlist';
import type { ObservedMachine } from './graph.js';
import { PathTracer } from './sensitization.js';

export interface FsodOptions extends RunOptions {
  /** How many tests each fault gets (n), as far as that many sensitize different paths. Default 5. */
  readonly detect?: number;
}

/** What one vector does for each fault that it detects: a hash of the sensitized lines, and their number. */
interface Candidate {
  readonly vector: string;
  readonly faults: number[];
  readonly paths: number[];
  readonly lengths: number[];
}

const DRAWS = 6144;
const BATCH = 512;

/** Half of the vectors are near a stuck-at test, where the tests of hard faults lie. The others are any transition. */
function drawVectors(
  { states, transitions, reset }: ObservedMachine,
  tests: readonly string[],
  random: Random,
): string[] {
  const isFree = Array.from(reset, (_, bit) =>
    transitions.some(({ inputs }) => inputs[bit] !== transitions[0].inputs[bit] || inputs[bit] === '-'),
  );
  const vectors = new Set(tests);
  const bit = (): string => String(random.below(2));
  for (let draw = 0; draw < DRAWS; draw++) {
    if (draw % 2 === 0 || tests.length === 0) {
      const { from, inputs } = random.pick(transitions);
      vectors.add(inputs.replace(/-/g, bit) + states[from]);
      continue;
    }
    const test = random.pick(tests);
    const inputs = isFree.map((free, index) => (free && random.below(3) === 0 ? bit() : test[index])).join('');
    vectors.add(inputs + (random.below(4) === 0 ? random.pick(states) : test.slice(reset.length)));
  }
  return [...vectors];
}

function traceVectors(tracer: PathTracer, vectors: readonly string[], keys: Int32Array): Candidate[] {
  const candidates = vectors.map((vector): Candidate => ({ vector, faults: [], paths: [], lengths: [] }));
  const [paths, lengths] = [new Int32Array(32), new Int32Array(32)];
  const note = (line: number, lanes: number): void => {
    for (let rest = lanes; rest !== 0; rest &= rest - 1) {
      const lane = 31 - Math.clz32(rest & -rest);
      paths[lane] ^= keys[line];
      lengths[lane]++;
    }
  };
  tracer.run(vectors, (fault, first, lanes, trace) => {
    paths.fill(0);
    lengths.fill(0);
    trace(note);
    for (let rest = lanes; rest !== 0; rest &= rest - 1) {
      const lane = 31 - Math.clz32(rest & -rest);
      const candidate = candidates[first + lane];
      candidate.faults.push(fault);
      candidate.paths.push(paths[lane]);
      candidate.lengths.push(lengths[lane]);
    }
  });
  return candidates;
}

/**
 * Extends stuck-at tests in valid states to n-detection tests that raise the fault sensitization coverage (FSOD), after
 * Hosokawa and Yamazaki. A test counts for a fault only if it sensitizes other lines than the fault's earlier tests, and
 * counts more the longer its paths are. The tests are chosen among simulated vectors.
 */
export async function generateFsodTests(
  netlist: Netlist,
  machine: ObservedMachine,
  faults: Int32Array,
  stuckAtTests: readonly string[],
  options: FsodOptions = {},
): Promise<string[]> {
  const { detect = 5 } = options;
  const [budget, random, tracer] = [new Budget(options), new Random(options.seed), new PathTracer(netlist, faults)];
  const keys = new Int32Array(lineCount(netlist)).map(() => random.word());
  const tests = new Set(stuckAtTests);
  const vectors = drawVectors(machine, stuckAtTests, random);
  const candidates: Candidate[] = [];
  for (let start = 0; start < vectors.length && (await budget.proceed()); start += BATCH)
    candidates.push(...traceVectors(tracer, vectors.slice(start, start + BATCH), keys));

  const longest = new Int32Array(faults.length);
  for (const { faults: shown, lengths } of candidates)
    shown.forEach((fault, index) => (longest[fault] = Math.max(longest[fault], lengths[index])));
  const used = Array.from(faults, (): number[] => []);
  const counts = (fault: number, path: number): boolean => used[fault].length < detect && !used[fault].includes(path);
  const worth = ({ faults: shown, paths, lengths }: Candidate): number =>
    shown.reduce((sum, fault, index) => (counts(fault, paths[index]) ? sum + lengths[index] / longest[fault] : sum), 0);
  const take = ({ vector, faults: shown, paths }: Candidate): void => {
    tests.add(vector);
    shown.forEach((fault, index) => counts(fault, paths[index]) && used[fault].push(paths[index]));
  };

  candidates.slice(0, tests.size).forEach(take);
  // A vector's worth only falls, so its last value is a bound that spares most of the valuing.
  const bounds = Float64Array.from(candidates, worth);
  while (await budget.proceed()) {
    let [best, most] = [-1, 0];
    bounds.forEach((bound, index) => {
      if (bound > most && (bounds[index] = worth(candidates[index])) > most) [best, most] = [index, bounds[index]];
    });
    if (best < 0) break;
    take(candidates[best]);
  }
  return [...tests];
}
