import type { Kernel } from '@sim/kernel';
import type { Detection, DetectionListener } from '@sim/kernel/internal';
import { firstLane } from './lanes.js';

/** The targets that are still looked for, in the order in which a kernel simulates them fastest. */
export class OpenTargets {
  readonly #kernel: Kernel;
  readonly #open: Uint8Array;
  #list: Int32Array;
  #count: number;

  /** All of the kernel's targets, or only some. */
  constructor(kernel: Kernel, targets: Int32Array = kernel.byRegion) {
    this.#kernel = kernel;
    this.#open = new Uint8Array(kernel.byRegion.length);
    for (let index = 0; index < targets.length; index++) this.#open[targets[index]] = 1;
    this.#list = kernel.byRegion.slice();
    this.#count = targets.length;
  }

  /** Valid until the next target is dropped. */
  get list(): Int32Array {
    if (this.#list.length > this.#count) this.#list = this.retain(this.#list);
    return this.#list;
  }

  get count(): number {
    return this.#count;
  }

  has(target: number): boolean {
    return this.#open[target] === 1;
  }

  drop(target: number): void {
    this.#count -= this.#open[target];
    this.#open[target] = 0;
  }

  /** Moves the open targets of a list to its front, and returns that part. */
  retain(list: Int32Array): Int32Array {
    const open = this.#open;
    let kept = 0;
    for (let i = 0; i < list.length; i++) if (open[list[i]] === 1) list[kept++] = list[i];
    return list.subarray(0, kept);
  }

  /** Simulates the vectors in the kernel, and reports each open target that one of them meets. */
  simulate(listener: DetectionListener, method?: Detection): void {
    this.#kernel.simulate();
    this.#kernel.detect(this.list, listener, method);
  }

  /** The same with fault dropping: each target that is met is dropped, and reported with its first lane. */
  simulateAndDrop(listener: (target: number, lane: number) => void, method?: Detection): void {
    this.simulate((target, words, offset) => {
      this.drop(target);
      listener(target, firstLane(words, offset));
    }, method);
  }
}
