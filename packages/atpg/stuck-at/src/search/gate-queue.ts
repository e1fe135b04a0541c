/** A set of gates that hands them out lowest first, which is a simulation order. A summary bit covers 32 of them. */
export class GateQueue {
  readonly #bits: Int32Array;
  readonly #summary: Int32Array;
  #count = 0;
  #lowest = 0;

  constructor(size: number) {
    this.#bits = new Int32Array((size >> 5) + 1);
    this.#summary = new Int32Array((size >> 10) + 1);
  }

  add(gate: number): void {
    const bits = this.#bits[gate >> 5];
    if ((bits >> gate) & 1) return;
    this.#bits[gate >> 5] = bits | (1 << gate);
    this.#summary[gate >> 10] |= 1 << (gate >> 5);
    if (this.#count++ === 0 || gate >> 10 < this.#lowest) this.#lowest = gate >> 10;
  }

  /** The lowest gate, or −1. */
  take(): number {
    if (this.#count === 0) return -1;
    this.#count--;
    while (this.#summary[this.#lowest] === 0) this.#lowest++;
    const words = this.#summary[this.#lowest];
    const word = 32 * this.#lowest + 31 - Math.clz32(words & -words);
    const bits = this.#bits[word];
    if ((this.#bits[word] = bits & (bits - 1)) === 0) this.#summary[this.#lowest] = words & (words - 1);
    return 32 * word + 31 - Math.clz32(bits & -bits);
  }

  clear(): void {
    while (this.take() >= 0);
  }
}
