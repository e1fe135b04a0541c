// Condition 3 of Lemma 1: when a wrong value in a register may reach an output.
import type { RtlModule, RtlOutput, RtlPort } from '@core/rtl';
import { isCombinational } from '@core/rtl/internal';
import type { Context } from './changes.js';
import type { Rows } from './table.js';

/** The outputs from which some path leads to what may sample at any time, whatever is selected at the clock edge. */
function findExposed({ rtl: { modules }, graph, domain }: Context): Set<RtlOutput> {
  const pending = modules.flatMap((each, module) =>
    each.inputs.flatMap(({ role }, port) =>
      domain.isForeign(each) || role === 'clear' || role === 'clock' ? [{ module, port }] : [],
    ),
  );
  const exposed = new Set<RtlOutput>();
  for (const input of pending)
    for (const { module, port } of graph.drivers(input)) {
      const output = modules[module].outputs[port];
      if (!exposed.has(output)) pending.push(...output.from.map((from) => ({ module, port: from })));
      exposed.add(output);
    }
  return exposed;
}

/**
 * For each register, the cycles at whose end it must take the right value. In the others it is unobservable (Definition
 * 15). The paper leaves out that a register may hold the value, and show it later; that counts here.
 */
export function findNeeds(context: Context): Map<RtlModule, Rows> {
  const {
    rtl: { modules },
    graph,
    domain,
    table,
  } = context;
  const exposed = findExposed(context);
  const isStatus = ({ module }: RtlPort): boolean =>
    modules[module].kind !== 'input' && !table.state.some((each) => each === modules[module]);
  // One wrong word can upset several status signals at once.
  const statuses = modules.flatMap(({ kind, inputs }, module) =>
    kind === 'controller'
      ? inputs.flatMap(({ nets }, port) => (graph.drivers({ module, port }).some(isStatus) ? nets : []))
      : [],
  );
  const upset = table.spread(statuses, 'together');
  const open = modules.map(({ inputs }) => inputs.map(({ when }) => table.allowing(when)));
  const isTracked = modules.map((each) => domain.has(each) && !table.state.includes(each));
  const needs = modules.map((_, module) => (isTracked[module] ? 0n : table.all));
  const shows = modules.map(({ outputs }) => outputs.map((output) => (exposed.has(output) ? table.all : 0n)));

  const showing = ({ module, port }: RtlPort): Rows => {
    const { kind, outputs } = modules[module];
    if (!isCombinational(modules[module])) return open[module][port] & needs[module];
    const through = outputs.map(({ from, nets }, output) =>
      from.includes(port) ? shows[module][output] & (kind === 'controller' ? upset(nets[0]) : table.all) : 0n,
    );
    return open[module][port] & through.reduce((a, b) => a | b, 0n);
  };
  for (let grows = true; grows;) {
    grows = false;
    for (const [module, each] of modules.entries()) {
      const holding = each.kind === 'register' && each.holds ? table.allowing(each.holds) & needs[module] : 0n;
      for (const [port, known] of shows[module].entries()) {
        shows[module][port] = graph
          .readers({ module, port })
          .reduce((rows, reader) => rows | showing(reader), known | holding);
        if (shows[module][port] === known && needs[module] !== 0n) continue;
        grows ||= shows[module][port] !== known;
        if (isTracked[module]) needs[module] |= table.before(shows[module][port]);
      }
    }
  }
  return new Map(modules.map((module, index) => [module, needs[index]]));
}
