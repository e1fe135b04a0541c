import { portSpelling } from '@core/design/internal';
import { quote } from '@core/diagnostics';
import { GateType, unescapeName, type Netlist } from '@core/netlist';
import type { TestAccess } from '@core/patterns';
import { bidirectionalNames, netlistOf, undrivenPorts, type Target } from './columns.js';
import { errorAt, type Word } from './words.js';

const ROLES = {
  inputs: { noun: 'an input', fits: (netlist: Netlist, net: number): boolean => netlist.types[net] === GateType.Input },
  outputs: { noun: 'an output', fits: (netlist: Netlist, net: number): boolean => netlist.outputIndex[net] >= 0 },
  scan: {
    noun: 'a flip-flop',
    fits: (netlist: Netlist, net: number): boolean => netlist.types[net] === GateType.FlipFlop,
  },
};

/** The names in a header. With a target, each must have that role in it, or be an inout port that may be listed so. */
export function signalNames(words: readonly Word[], role: keyof TestAccess, target?: Target): string[] {
  const netlist = target && netlistOf(target);
  const pins = target && role === 'inputs' ? bidirectionalNames(target) : undefined;
  const undriven = target && role === 'outputs' ? undrivenPorts(target) : undefined;
  const spell = target && 'netlist' in target ? portSpelling(target.design) : undefined;
  const seen = new Set<string>();
  return words.map((word) => {
    const name = spell?.(unescapeName(word.text)) ?? unescapeName(word.text);
    const signal = pins?.get(name)?.value ?? name;
    // Comparing an output twice is harmless; driving a signal twice is ambiguous.
    if (seen.has(signal) && role !== 'outputs')
      throw errorAt(word, 'duplicate-signal', `${quote(name)} is listed twice`, 'Remove one, with its values.');
    seen.add(signal);
    const net = netlist?.find(signal);
    if (netlist && !undriven?.has(name) && (net === undefined || !ROLES[role].fits(netlist, net))) {
      const message = `${quote(name)} is not ${ROLES[role].noun} of ${netlist.name}`;
      throw errorAt(word, 'unknown-signal', message, 'Check that the patterns were made for this design.');
    }
    return name;
  });
}
