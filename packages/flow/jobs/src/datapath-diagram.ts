import { RtlGraph, type Rtl, type RtlPath } from '@core/rtl';
import type { DatapathDiagram } from '@flow/report/internal';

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
