import type { SearchGraph } from './graph.js';
import { instantiate, type SearchInstance } from './instance.js';

/** Proves by implication alone that no vector meets some targets together. Where it fails to, one may or may not. */
export class Clashes {
  readonly #run: SearchInstance['run'];
  #checks = 0;

  constructor(graph: SearchGraph) {
    this.#run = instantiate(graph).run;
  }

  get work(): number {
    return this.#run.steps() + this.#checks;
  }

  /** Starts from a target that has a test, and returns how many values all of its tests share. */
  begin(target: number): number {
    this.#run.clear(false, 0);
    this.#run.imply(target);
    return this.#run.valueCount();
  }

  rulesOut(others: readonly number[]): boolean {
    const run = this.#run;
    this.#checks += others.length;
    if (!others.every((target) => run.allows(target))) return true;
    run.openLevel();
    const fits = others.every((target) => run.imply(target));
    run.backToCube();
    return !fits;
  }
}
