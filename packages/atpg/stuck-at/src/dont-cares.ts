import { Random } from '@core/execution';
import type { TargetList } from '@core/faults';
import type { Netlist } from '@core/netlist';
import { OpenTargets } from '@sim/fault/internal';
import { Kernel } from '@sim/kernel';
import { countEach, countOf, byVector, findFirst } from './essentials.js';
import { Cube } from './search/cube.js';
import { searchGraphOf } from './search/graph.js';

export interface DontCareOptions {
  /** So many leading bits stay as they are. Tracing leans on them, and so frees more of the others. Default 0. */
  readonly kept?: number;
}

/**
 * Turns as many bits of a finished set into `X` as it can, such that every target which the vectors meet is still met
 * in three-valued simulation. Each vector first keeps the bits for the targets that it alone meets, and then those for
 * what the cubes still miss. Kajihara and Miyase, "On identifying don't care inputs of test patterns for combinational
 * circuits", 2001.
 */
export function identifyDontCares(
  model: Netlist,
  targets: TargetList,
  vectors: readonly string[],
  { kept = 0 }: DontCareOptions = {},
): string[] {
  const kernel = new Kernel(model, { lanes: 128, threeValued: true, targets });
  const [simulator, all] = [{ wide: kernel }, kernel.byRegion];
  const tallies = countEach(simulator, { targets: all, vectors });
  const alone = new Set(all.filter((_, index) => countOf(tallies[index]) === 1));
  const last = findFirst(simulator, { targets: all, vectors: vectors.toReversed() });
  const lists = byVector(all, (_, index) => last[index], vectors.length).reverse();
  const cube = new Cube(searchGraphOf(model, targets), new Random());
  const relax = (index: number, needed: readonly number[]): string => {
    cube.clear('fixed', vectors[index].slice(0, kept));
    cube.addFrom(vectors[index], needed);
    return cube.bits;
  };

  const essentials = lists.map((own) => own.filter((target) => alone.has(target)));
  const cubes = essentials.map((needed, index) => relax(index, needed));
  const met = findFirst(simulator, { targets: all, vectors: cubes });
  const open = new OpenTargets(
    kernel,
    all.filter((_, index) => last[index] >= 0 && met[index] < 0),
  );
  lists.forEach((own, index) => {
    const missed = own.filter((target) => open.has(target));
    if (missed.length === 0) return;
    // The essentials are traced first and as before, so the cube only gains bits.
    cubes[index] = relax(index, [...essentials[index], ...missed]);
    kernel.apply([cubes[index]]);
    open.simulateAndDrop(() => undefined);
  });
  return cubes;
}
