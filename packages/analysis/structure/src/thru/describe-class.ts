import { classifyThru, type ThruObstacle, type ThruType, type ThruVerdict } from './classify-thru.js';
import type { RGraph, ThruFunction } from './r-graph.js';

/** A thru function, by the names of its ports and registers. */
export interface ThruArc {
  readonly from: string;
  readonly to: string;
  readonly bits: number;
  /** Only the method that adds thru functions sets this. */
  readonly isNew?: boolean;
  readonly activatedBy: readonly string[];
}

type NamedVerdict =
  | { readonly status: 'met'; readonly trees: readonly (readonly ThruArc[])[]; readonly bound: number }
  | {
      readonly status: 'missed';
      readonly obstacle: { readonly kind: ThruObstacle['kind']; readonly paths: readonly (readonly string[])[] };
    }
  | { readonly status: 'unknown' };

export interface ThruClassDescription {
  readonly registers: number;
  /** Those that inputs alone can make keep their values. */
  readonly holdRegisters: number;
  readonly functions: readonly ThruArc[];
  readonly types: Readonly<Record<ThruType, NamedVerdict>>;
}

/** Whether an R-graph is acyclically testable, in the user's names. */
export function describeThruClass(graph: RGraph): ThruClassDescription {
  const { vertices, thruFunctions } = graph;
  const namesOf = (indices: readonly number[]): string[] => indices.map((vertex) => vertices[vertex].name);
  const arcOf = ({ from, to, bits, by }: ThruFunction): ThruArc => ({
    from: vertices[from].name,
    to: vertices[to].name,
    bits: bits.length,
    activatedBy: namesOf(by),
  });
  const describe = (verdict: ThruVerdict): NamedVerdict => {
    if (verdict.status === 'met') return { ...verdict, trees: verdict.trees.map((arcs) => arcs.map(arcOf)) };
    if (verdict.status === 'unknown') return verdict;
    return { ...verdict, obstacle: { ...verdict.obstacle, paths: verdict.obstacle.paths.map(namesOf) } };
  };
  const { A, B, C } = classifyThru(graph);
  const registers = vertices.filter(({ kind }) => kind === 'register');
  return {
    registers: registers.length,
    holdRegisters: registers.filter(({ hold }) => hold).length,
    functions: thruFunctions.map(arcOf),
    types: { A: describe(A), B: describe(B), C: describe(C) },
  };
}
