import { singleFaultTargets } from '@core/faults';
import { Kernel } from '@sim/kernel';
import { Detection } from '@sim/kernel/internal';
import type { Search } from './search.js';
import { breed, mutate, StyleRows, type Style } from './styles.js';

const LANES = 128;
const WORDS = LANES / 32;
const CYCLES = 64;
const CYCLES_BETWEEN_SAMPLES = 3;
const FAULTS_SAMPLED = 1500;

/**
 * Tries many random continuations of a sequence at once, without faults, and proposes the one that brings the rarest open
 * faults as far as a flip-flop. Even odds would reset most circuits every other cycle and never let a counter run, so each
 * lane has odds of its own, which evolve.
 */
export class Scout {
  readonly #search: Search;
  readonly #kernel: Kernel;
  /** The positions of a stimulus that may be chosen. */
  readonly #free: number[];
  readonly #plain: Style;
  /** How many proposals have excited each fault. One that is still open after many is worth little. */
  readonly #tries: Uint16Array;
  #styles: Style[];

  constructor(search: Search) {
    const { netlist, form, faults, access, random } = search;
    this.#search = search;
    this.#kernel = new Kernel(netlist, { lanes: LANES, threeValued: true, targets: singleFaultTargets(faults) });
    this.#free = Array.from(form, (_, position) => position).filter((position) => form[position] === 'X');
    const chances = this.#free
      .map((position) => access.favoured?.get(netlist.inputs[position]))
      .map((value) => (value === undefined ? 32 : value === 1 ? 62 : 1));
    this.#plain = Uint8Array.from([...chances, 0]);
    this.#tries = new Uint16Array(faults.length);
    this.#styles = Array.from({ length: LANES }, (_, lane) => (lane < 8 ? this.#plain : mutate(random, this.#plain)));
  }

  propose(): string[] {
    const { form, machines, random } = this.#search;
    const sample = Int32Array.from(random.shuffle(machines.open).slice(0, FAULTS_SAMPLED));
    const { cycles, excited } = this.#simulate(sample);
    const fitness = new Float64Array(LANES);
    for (const [fault, row] of excited) {
      const lanes = lanesOf(row);
      for (const lane of lanes) fitness[lane] += 1 / (lanes.length * (1 + this.#tries[fault]));
    }
    const best = fitness.indexOf(Math.max(...fitness));
    for (const [fault, row] of excited) this.#tries[fault] += (row[best >> 5] >>> best) & 1;
    this.#styles = breed(random, this.#styles, fitness, this.#plain);

    const [bytes, decoder] = [new TextEncoder().encode(form), new TextDecoder()];
    return cycles.map((rows) => {
      this.#free.forEach(
        (position, index) => (bytes[position] = 0x30 + ((rows[index * WORDS + (best >> 5)] >>> best) & 1)),
      );
      return decoder.decode(bytes);
    });
  }

  /** The rows of each cycle, and for each fault the lanes in which it seemed to reach a flip-flop or an output. */
  #simulate(faults: Int32Array): { cycles: Int32Array[]; excited: Map<number, Int32Array> } {
    const { netlist, form, machines, random } = this.#search;
    const kernel = this.#kernel;
    const source = new StyleRows(random, this.#styles);
    const cycles: Int32Array[] = [];
    const excited = new Map<number, Int32Array>();
    kernel.applyToAll(form.slice(0, netlist.inputs.length) + machines.state);
    for (let cycle = 0; cycle < CYCLES; cycle++) {
      const rows = source.next(cycles.at(-1));
      cycles.push(rows);
      this.#free.forEach((position, index) =>
        kernel.applyRow(position, rows.subarray(index * WORDS, (index + 1) * WORDS)),
      );
      kernel.simulate();
      if (random.below(CYCLES_BETWEEN_SAMPLES) === 0) {
        kernel.detect(
          faults,
          (fault, words, offset) => {
            const row = excited.get(fault) ?? new Int32Array(WORDS);
            excited.set(fault, row);
            for (let word = 0; word < WORDS; word++) row[word] |= words[offset + word];
          },
          Detection.Estimated,
        );
      }
      kernel.clock();
    }
    return { cycles, excited };
  }
}

function lanesOf(row: Int32Array): number[] {
  const lanes: number[] = [];
  row.forEach((bits, word) => {
    for (; bits !== 0; bits &= bits - 1) lanes.push(32 * word + 31 - Math.clz32(bits & -bits));
  });
  return lanes;
}
