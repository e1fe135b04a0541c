import { detects, type Candidate } from './pool.js';

/** Which candidates detect which of the wanted faults, as lists that are made when first asked for. */
export class Incidence {
  /** In rising order. */
  readonly wanted: readonly number[];
  readonly #candidates: readonly Candidate[];
  readonly #faults = new Map<Candidate, Int32Array>();
  readonly #detectors = new Map<number, Candidate[]>();

  constructor(candidates: readonly Candidate[], wanted: readonly number[]) {
    this.#candidates = candidates;
    this.wanted = wanted;
  }

  faultsOf(candidate: Candidate): Int32Array {
    const faults =
      this.#faults.get(candidate) ?? Int32Array.from(this.wanted.filter((fault) => detects(candidate, fault)));
    this.#faults.set(candidate, faults);
    return faults;
  }

  detectorsOf(fault: number): readonly Candidate[] {
    const detectors = this.#detectors.get(fault) ?? this.#candidates.filter((candidate) => detects(candidate, fault));
    this.#detectors.set(fault, detectors);
    return detectors;
  }
}
