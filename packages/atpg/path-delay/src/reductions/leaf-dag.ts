// Ohtake, Ohtani and Fujiwara, "A method of test generation for path delay faults using stuck-at fault test generation
// algorithms", 2003, and the single-path variant of Ooi's dissertation.
import { Unrolling } from '@atpg/sequential';
import { CAPTURE, LAUNCH, type TwoFrames } from '@atpg/transition/internal';
import { stuckAt, type PathFault, type StuckAt } from '@core/faults';
import { GateType, type Netlist } from '@core/netlist';
import { PathCopier } from './copier.js';
import { renumber, type Reduction } from './reduction.js';
import { Smoother } from './smooth.js';

/** One partial leaf-dag for all the paths, or a single-path one for each, which may be made smooth for robust tests. */
export type LeafDagShape = 'partial' | 'single-path' | 'smooth';

function addPartial(copier: PathCopier, { builder }: Unrolling, paths: readonly PathFault[]): readonly StuckAt[] {
  const { faults, ends } = copier.copy(paths);
  for (const end of ends) builder.output(end);
  return faults;
}

function addSingle(copier: PathCopier, { builder }: Unrolling, path: PathFault, smoother?: Smoother): StuckAt {
  const { sides, guards = [] } = smoother?.smooth(path) ?? {};
  const { faults, ends } = copier.copy([path], sides);
  builder.output(guards.length === 0 ? ends[0] : builder.gate('end', GateType.And, [...ends, ...guards]));
  return faults[0];
}

/**
 * A model of the second vector alone, with a fault on the I-edge of each path. The first vector differs from it only at the
 * path's source, so `testsOf` gives a test for each vector and each source of the paths.
 */
export function reduceToLeafDag(
  netlist: Netlist,
  frames: TwoFrames,
  paths: readonly PathFault[],
  shape: LeafDagShape,
): Reduction {
  const { model } = frames;
  const typeOf = (net: number): GateType => model.netlist.types[model.lineAt(net, CAPTURE) ?? 0];
  const unrolling = new Unrolling(netlist, {
    source(net) {
      const type = typeOf(net);
      return type === GateType.Zero || type === GateType.One ? type : GateType.Input;
    },
  });
  for (const net of [...netlist.inputs, ...netlist.flipFlops]) unrolling.copy(net, CAPTURE);
  const copier = new PathCopier(netlist, unrolling, 'sources');
  const smoothers = new Map<number, Smoother>();
  const smootherOf = (source: number): Smoother => {
    const smoother = smoothers.get(source) ?? new Smoother(netlist, unrolling, source);
    smoothers.set(source, smoother);
    return smoother;
  };
  const onEdges =
    shape === 'partial'
      ? addPartial(copier, unrolling, paths)
      : paths.map((path) =>
          addSingle(copier, unrolling, path, shape === 'smooth' ? smootherOf(path.source) : undefined),
        );
  // A held input launches nothing, which one vector cannot express. Its paths get a fault that has no test either.
  const faults = onEdges.map((fault, index) => {
    if (typeOf(paths[index].source) === GateType.Input) return fault;
    const held = unrolling.builder.gate('held', GateType.Zero);
    unrolling.builder.output(held);
    return stuckAt(held, 0);
  });

  const built = unrolling.build();
  const columns = new Map(built.inputs.map(({ net }, column) => [net, column]));
  const sources = [...new Set(paths.map(({ source }) => source))];
  const pairOf = (vector: string, source: number): string =>
    model.inputs
      .map(({ net, time }) => Number(vector[columns.get(net) ?? 0]) ^ Number(net === source && time === LAUNCH))
      .join('');
  return {
    netlist: built.netlist,
    faults: renumber(faults, built.ids),
    testsOf: (vectors) => frames.testsOf(vectors.flatMap((vector) => sources.map((source) => pairOf(vector, source)))),
  };
}
