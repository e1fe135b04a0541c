import { netGraph, PathSearch, sortNodes, type NetGraph } from './graph.js';
import { findHoldLoops } from './hold-loops.js';
import type { SequentialKernel } from './kernel.js';
import { partitionBranches, type InputBlocks } from './separate-inputs.js';
import { findStageConflict } from './stages.js';

/** Each class lies within the next, but for the last. */
const STRUCTURES = [
  'combinational',
  'strongly-balanced',
  'balanced',
  'internally-balanced',
  'acyclic',
  'cyclic',
] as const;

export type Structure = (typeof STRUCTURES)[number];

export interface KernelPath {
  readonly nets: readonly number[];
  /** The unscanned flip-flops that it passes into. */
  readonly depth: number;
}

/** Why a kernel is not in a class. */
export interface Witness {
  /**
   * - `flip-flop`: one path, into an unscanned flip-flop.
   * - `ring`: paths that meet end to end and start to start in turn, and whose depths do not cancel on the way round.
   * - `unequal-paths`: two paths between the same nets.
   * - `loop`: one path, back to its first net.
   */
  readonly kind: 'flip-flop' | 'ring' | 'unequal-paths' | 'loop';
  /** Set if the loop is only the hold of one register. */
  readonly isHold?: boolean;
  readonly paths: readonly KernelPath[];
}

export interface KernelClass {
  /** The narrowest class that the kernel is in. */
  readonly structure: Structure;
  /** The most flip-flops on a path to an output. A cyclic kernel has no depth. */
  readonly depth: number | undefined;
  /** The flip-flops whose own holds are an acyclic kernel's only loops, if it has any. The depth counts each once. */
  readonly holds?: readonly number[];
  /** The cost of test generation, where τ(n) is that for a combinational circuit of the same size. */
  readonly complexity: 'τ-equivalent' | 'τ²-bounded' | 'general';
  readonly method: 'combinational' | 'transformation' | 'extended-transformation' | 'time-expansion' | 'sequential';
  /** One for each narrower class. */
  readonly witnesses: Readonly<Partial<Record<Structure, Witness>>>;
}

const CONSEQUENCES: Readonly<Record<Structure, Pick<KernelClass, 'complexity' | 'method'>>> = {
  combinational: { complexity: 'τ-equivalent', method: 'combinational' },
  'strongly-balanced': { complexity: 'τ-equivalent', method: 'transformation' },
  balanced: { complexity: 'τ-equivalent', method: 'transformation' },
  'internally-balanced': { complexity: 'τ-equivalent', method: 'extended-transformation' },
  acyclic: { complexity: 'τ²-bounded', method: 'time-expansion' },
  cyclic: { complexity: 'general', method: 'sequential' },
};

/** Every net that sorting left out has a predecessor that it left out too, so going back must come round. */
function findLoop(graph: NetGraph, order: readonly number[]): number[] {
  const sorted = new Uint8Array(graph.delay.length);
  for (const net of order) sorted[net] = 1;
  const before = new Int32Array(sorted.length);
  graph.successors.forEach((nets, net) => sorted[net] === 0 && nets.forEach((next) => (before[next] = net)));
  const seen = new Set<number>();
  let net = sorted.indexOf(0);
  for (; !seen.has(net) || graph.delay[net] === 0; net = before[net]) seen.add(net);
  return new PathSearch(graph).loopThrough(net) ?? [];
}

/** Every net lies behind a source, so it is enough to start there. A separated input is a source for each block. */
function findUnequalPaths(
  { netlist }: SequentialKernel,
  graph: NetGraph,
  blocks?: InputBlocks,
): number[][] | undefined {
  const { fanoutStart, fanoutPins, pinGate } = netlist;
  const search = new PathSearch(graph);
  for (const source of graph.sources) {
    const groups = new Map<number | undefined, number[]>();
    for (const pin of fanoutPins.subarray(fanoutStart[source], fanoutStart[source + 1])) {
      const block = blocks?.blockOfPin[pin];
      if (graph.carries[pin] === 1 && !groups.get(block)?.push(pinGate[pin])) groups.set(block, [pinGate[pin]]);
    }
    for (const branches of groups.values())
      for (const pair of search.unequalPaths(source, undefined, branches)) return pair;
  }
  return undefined;
}

function measureDepth({ successors, delay, observed }: NetGraph, order: readonly number[]): number {
  const depths = Int32Array.from(delay);
  for (const net of order)
    for (const next of successors[net]) depths[next] = Math.max(depths[next], depths[net] + delay[next]);
  return depths.reduce((deepest, depth, net) => Math.max(deepest, observed[net] * depth), 0);
}

/** Several steps of a run ask about one kernel, and on a large one the answer takes seconds. */
const classes = new WeakMap<SequentialKernel, KernelClass>();

/**
 * Finds a kernel's class. It is balanced if all paths between any two nets pass equally many flip-flops (Ohtake, Inoue
 * and Fujiwara, "An Approach to Sequential Test Generation by Circuit Pseudo-transformation").
 */
export function classifyKernel(kernel: SequentialKernel): KernelClass {
  const known = classes.get(kernel) ?? findClass(kernel);
  classes.set(kernel, known);
  return known;
}

function findClass(kernel: SequentialKernel): KernelClass {
  const graph = netGraph(kernel);
  const order = sortNodes(graph);
  const witnesses: Partial<Record<Structure, Witness>> = {};
  const misses = (
    structure: Structure,
    kind: Witness['kind'],
    paths: number[][] | undefined,
    isHold?: true,
  ): boolean => {
    const depthOf = (nets: number[]): number => nets.slice(1).reduce((sum, net) => sum + graph.delay[net], 0);
    if (paths)
      witnesses[structure] = {
        kind,
        ...(isHold && { isHold }),
        paths: paths.map((nets) => ({ nets, depth: depthOf(nets) })),
      };
    return paths !== undefined;
  };

  const flipFlop = graph.delay.indexOf(1);
  const isCyclic = order.length < kernel.netlist.size;
  if (flipFlop >= 0) misses('combinational', 'flip-flop', [[kernel.netlist.faninOf(flipFlop)[0], flipFlop]]);
  if (isCyclic) {
    const loop = findLoop(graph, order);
    const [own, ...others] = loop.slice(1).filter((net) => graph.delay[net] === 1);
    const rest = others.length === 0 && kernel.holds?.(own) ? findHoldLoops(graph, kernel.holds) : { loop };
    if (!rest.loop) {
      for (const structure of STRUCTURES.slice(1, -2)) misses(structure, 'loop', [loop], true);
      const depth = measureDepth(rest.opened, sortNodes(rest.opened));
      // Enables that come from other registers can count, so no power of τ bounds the length of a test.
      return {
        structure: 'acyclic',
        depth,
        holds: rest.holds,
        complexity: 'general',
        method: 'time-expansion',
        witnesses,
      };
    }
    for (const structure of STRUCTURES.slice(1, -1)) misses(structure, 'loop', [rest.loop]);
  } else if (
    flipFlop >= 0 &&
    misses('strongly-balanced', 'ring', findStageConflict(graph)) &&
    misses('balanced', 'unequal-paths', findUnequalPaths(kernel, graph))
  ) {
    witnesses['strongly-balanced'] = witnesses.balanced;
    const blocks = partitionBranches(kernel, graph, order);
    misses('internally-balanced', 'unequal-paths', findUnequalPaths(kernel, graph, blocks));
  }
  const structure = STRUCTURES.find((each) => !witnesses[each]) ?? 'cyclic';
  return { structure, depth: isCyclic ? undefined : measureDepth(graph, order), ...CONSEQUENCES[structure], witnesses };
}
