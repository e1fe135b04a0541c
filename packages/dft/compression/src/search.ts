// The engine solves the decompressor's equations, but sees every scan cell. So tests are made in rounds, each for the faults
// that the pins do not show yet: without a mask, then with masks, and last through the bypass.
import { Budget } from '@core/execution';
import { FaultStatus, selectFaults } from '@core/faults';
import type { ScanCodec, Test, TestSet } from '@core/patterns';
import type { FaultModel, Findings, LineFaults, TestModel, TestOptions } from '@dft/model';
import { asObserved, findMisses, searchAccess } from '@dft/model/internal';
import { compressedScans, countVariables, loadFunctions } from '@io/patterns/internal';
import { generateCodecTests, withMask } from './codec-tests.js';

const MOST_ROUNDS = 6;

/** A fault model that has a generator. */
export type Generator = FaultModel<LineFaults> & Required<Pick<FaultModel<LineFaults>, 'target'>>;

class Search {
  readonly bypass: Test[] = [];
  readonly compressed: Test[] = [];
  readonly #model: TestModel;
  readonly #codec: ScanCodec;
  readonly #generator: Generator;
  readonly #wanted: LineFaults;
  readonly #options: TestOptions;
  readonly #budget: Budget;
  /** The chain tests that each call of the generator begins with. */
  readonly #leading: number;
  #columns: TestSet = { inputs: [], outputs: [], scan: [], tests: [] };

  constructor(model: TestModel, codec: ScanCodec, generator: Generator, wanted: LineFaults, options: TestOptions) {
    [this.#model, this.#codec, this.#generator, this.#wanted, this.#options] = [
      model,
      codec,
      generator,
      wanted,
      options,
    ];
    this.#budget = new Budget(options);
    this.#leading = searchAccess(model).leading.length;
  }

  /** The tests are without the chain tests. */
  async generate(
    indices: readonly number[],
    isEncoded: boolean,
    round: number,
  ): Promise<Findings & { chainTests: Test[] }> {
    const [model, codec, { list, faults }] = [this.#model, this.#codec, this.#wanted];
    const { netlist } = model.circuit;
    const rows = Array.from(
      loadFunctions(codec, model.access.trace.protocol.chains),
      ([name, row]) => [netlist.find(name) ?? -1, row] as const,
    );
    const found = await this.#generator.target(
      model,
      { list: selectFaults(list, indices), faults: Int32Array.from(indices, (index) => faults[index]) },
      {
        ...this.#options,
        ...(round === 0 ? this.#budget.remaining : this.#budget.quietly),
        seed: (this.#options.seed ?? 1) + round,
        encoding: isEncoded ? { variables: countVariables(codec), rows: new Map(rows) } : undefined,
      },
    );
    const { tests } = (this.#columns = found.tests);
    return {
      ...found,
      tests: { ...found.tests, tests: tests.slice(this.#leading) },
      chainTests: tests.slice(0, this.#leading),
    };
  }

  setOf(tests: readonly Test[]): TestSet {
    return asObserved({ ...this.#columns, tests }, this.#model.access.trace.protocol);
  }

  isEncodable(test: Test): boolean {
    const { encoder } = compressedScans(this.#codec, this.#model.access.trace.protocol.chains, this.#columns);
    return encoder.encode(test[0].load) !== undefined;
  }

  async grade(faults: Int32Array, tests: TestSet): Promise<Findings> {
    return this.#generator.grade(this.#model, { list: this.#wanted.list, faults }, tests, {
      workers: this.#options.workers,
    });
  }

  /** Those of some faults that the pins do not show in these tests. */
  missedBy(tests: readonly Test[], indices: readonly number[]): Promise<readonly number[]> {
    const kind = this.#generator.needsFastCycles ? 'transition' : 'stuck-at';
    const gradeLines = (faults: Int32Array, set: TestSet): Promise<Findings> => this.grade(faults, set);
    return findMisses(
      this.#model.circuit,
      this.#wanted,
      indices,
      this.setOf(tests),
      { kind, gradeLines },
      new Budget({}),
    );
  }

  /** Of all the tests under all the masks, some that show as many of the faults as they all do. */
  async chooseMasks(tests: readonly Test[], indices: readonly number[]): Promise<Test[]> {
    const masks = Math.max(...this.#codec.channels.map(({ chains }) => chains.length)) + 1;
    const faults = Int32Array.from(indices, (index) => this.#wanted.faults[index]);
    let candidates = Array.from({ length: masks }, (_, mask) => tests.map((test) => withMask(test, mask))).flat();
    for (let pass = 0; pass < 3; pass++) {
      const gains = new Int32Array(candidates.length);
      for (const test of (await this.grade(faults, this.setOf(candidates))).faults.test) if (test >= 0) gains[test]++;
      const useful = [...candidates.keys()].filter((test) => gains[test] > 0);
      const order = pass === 1 ? useful.reverse() : useful.sort((a, b) => gains[b] - gains[a]);
      candidates = order.map((test) => candidates[test]);
    }
    return candidates;
  }
}

/** Tests through a codec and its bypass, with the verdicts of simulating them behind the compactor. */
export async function searchCompressed(
  model: TestModel,
  codec: ScanCodec,
  generator: Generator,
  wanted: LineFaults,
  options: TestOptions,
): Promise<Findings> {
  const search = new Search(model, codec, generator, wanted, options);
  const all = [...wanted.faults.keys()];
  const first = await search.generate(all, true, 0);
  const own = generateCodecTests(model, codec);
  const { status, reason } = first.faults;
  const bypass = [...first.chainTests, own.bypass];
  const compressed = [...own.compressed];
  // Only a run that is stopped has tests that the decompressor cannot make.
  for (const test of first.tests.tests)
    if (search.isEncodable(test)) compressed.push(withMask(test, 0));
    else bypass.push(test);

  const hoped = all.filter((index) => status[index] === FaultStatus.Detected || status[index] === FaultStatus.Aborted);
  let { stopped } = first;
  let open = await search.missedBy([...bypass, ...compressed], hoped);
  for (
    let round = 1, before = Infinity;
    round <= MOST_ROUNDS && !stopped && open.length > 0 && open.length < before;
    round++
  ) {
    const more = await search.generate(open, true, round);
    const chosen = await search.chooseMasks(
      more.tests.tests.filter((test) => search.isEncodable(test)),
      open,
    );
    compressed.push(...chosen);
    [before, open, stopped] = [open.length, await search.missedBy(chosen, open), more.stopped];
  }
  if (open.length > 0 && !stopped) {
    const last = await search.generate(open, false, MOST_ROUNDS + 1);
    bypass.push(...last.tests.tests);
    open.forEach((index, at) => ([status[index], reason[index]] = [last.faults.status[at], last.faults.reason[at]]));
    ({ stopped } = last);
  }

  const graded = await search.grade(wanted.faults, search.setOf([...bypass, ...compressed]));
  const { faults } = graded;
  for (const index of all) {
    if (faults.status[index] === FaultStatus.Detected || status[index] === FaultStatus.Detected) continue;
    [faults.status[index], faults.reason[index]] = [status[index], reason[index]];
  }
  return { ...first, tests: graded.tests, list: wanted.list, faults, stopped };
}
