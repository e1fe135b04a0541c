import type { Rtl } from './model.js';
import { RtlGraph, type RtlPath } from './paths.js';

/** The content of `datapath.json`. */
export interface DatapathDiagram {
  readonly modules: readonly {
    readonly name: string;
    readonly kind: 'input' | 'output' | 'register' | 'multiplexer' | 'operator' | 'controller' | 'opaque';
    /** What an operator computes. */
    readonly operation?: string;
  }[];
  /** From a module to a named input of another, by their indices. Clocks are left out. */
  readonly wires: readonly {
    readonly from: number;
    readonly to: number;
    readonly input: string;
    readonly isControl: boolean;
  }[];
  /** The wires of each path in the report's `details.falsePaths.paths`. */
  readonly falsePaths: readonly (readonly number[])[];
}

/** The modules and wires of RTL, for a drawing. */
export function diagramOfDatapath(rtl: Rtl, falsePaths: readonly RtlPath[]): DatapathDiagram {
  const graph = new RtlGraph(rtl);
  const wires = rtl.modules.flatMap(({ inputs, kind }, to) =>
    inputs.flatMap(({ name, role }, port) => {
      const drivers = role === 'clock' ? [] : graph.drivers({ module: to, port }).map(({ module }) => module);
      return Array.from(new Set(drivers), (from) => {
        const isControl = role !== 'data' || kind === 'controller' || rtl.modules[from].kind === 'controller';
        return { from, to, port, input: name, isControl };
      });
    }),
  );
  const numbers = new Map(wires.map(({ from, to, port }, index) => [`${from} ${to} ${port}`, index]));
  return {
    modules: rtl.modules.map((module) => ({
      name: module.name,
      kind: module.kind,
      operation: module.kind === 'operator' ? module.operation : undefined,
    })),
    wires: wires.map(({ port, ...wire }) => wire),
    falsePaths: falsePaths.map(({ start, steps, end }) => {
      const drivers = [start, ...steps];
      const readers = [...steps.map(({ module, input }) => ({ module, port: input })), end];
      return readers.flatMap(({ module, port }, at) => numbers.get(`${drivers[at].module} ${module} ${port}`) ?? []);
    }),
  };
}
