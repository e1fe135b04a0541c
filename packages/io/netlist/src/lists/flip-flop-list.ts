import { flipFlopNames, OPEN, type Circuit } from '@core/design';
import { InputError, quote } from '@core/diagnostics';
import { GateType, unescapeName } from '@core/netlist';
import { listedNames } from './name-list.js';

/** Each flip-flop under its name in the run's files, its instance's name and those of its output nets. */
export function flipFlopsByName(circuit: Circuit): Map<string, number> {
  const { design, netlist, registers } = circuit;
  const names = new Map(Array.from(flipFlopNames(circuit), ([net, name]) => [name, net]));
  for (const { instance, net } of registers)
    for (const output of design.instances[instance].outputs) if (output !== OPEN) names.set(design.nets[output], net);
  for (const { instance, net } of registers) names.set(design.instances[instance].name, net);
  for (const { net } of registers) names.set(netlist.names[net], net);
  return names;
}

/** Reads names of flip-flops, with white space between them. `#` starts a comment. The nets come in the netlist's order. */
export function readFlipFlopList(text: string, file: string, circuit: Circuit): Int32Array {
  const { netlist } = circuit;
  const names = flipFlopsByName(circuit);
  const chosen = new Set<number>();
  for (const { word, location } of listedNames(text, file)) {
    const net = names.get(word) ?? names.get(unescapeName(word));
    if (net === undefined) {
      const example = names.size > 0 ? `, such as ${quote([...names.keys()][0])}` : '';
      throw new InputError({
        code: 'unknown-signal',
        message: `${quote(word)} is not a flip-flop of ${netlist.name}`,
        remedy: `Name each by its instance or its output net${example}.`,
        location,
      });
    }
    if (netlist.types[net] !== GateType.FlipFlop) {
      const message = `${quote(word)} cannot be scanned, because no pin controls its clock or reset`;
      const remedy = 'Leave it out, or follow the remedies of the warnings.';
      throw new InputError({ code: 'cannot-scan', message, remedy, location });
    }
    if (chosen.has(net)) {
      const message = `flip-flop ${quote(word)} is named twice`;
      throw new InputError({ code: 'duplicate-signal', message, remedy: 'Remove one.', location });
    }
    chosen.add(net);
  }
  if (chosen.size === 0) {
    const remedy = 'List the flip-flops to scan. To scan none, run tauforge atpg --scan none.';
    throw new InputError({ code: 'empty-file', message: 'the file names no flip-flop', remedy, location: { file } });
  }
  return netlist.flipFlops.filter((net) => chosen.has(net));
}
