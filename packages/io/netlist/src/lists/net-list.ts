import { OPEN, type Design } from '@core/design';
import { InputError, quote } from '@core/diagnostics';
import { unescapeName } from '@core/netlist';
import { listedNames } from './name-list.js';

/** Whether a name fits a pattern that was split at each `*`. */
function fits(name: string, [first, ...rest]: readonly string[]): boolean {
  if (!name.startsWith(first)) return false;
  let from = first.length;
  for (const piece of rest.slice(0, -1)) {
    const at = name.indexOf(piece, from);
    if (at < 0) return false;
    from = at + piece.length;
  }
  return name.slice(from).endsWith(rest[rest.length - 1]);
}

/**
 * Reads names of nets, buses and instances, with white space between them, and returns their nets. An instance stands for
 * its outputs. `*` matches any text, and `#` starts a comment.
 */
export function readNetList(text: string, file: string, design: Design): Set<number> {
  const named = new Map<string, number[]>();
  const add = (name: string, nets: readonly number[]): unknown =>
    named.set(name, [...(named.get(name) ?? []), ...nets]);
  design.nets.forEach((name, net) => add(name, [net]));
  for (const { name, nets } of [...design.ports, ...design.buses]) add(name, nets);
  for (const { name, outputs } of design.instances) add(name, outputs);

  const chosen = new Set<number>();
  for (const { word, location } of listedNames(text, file)) {
    const pieces = word.split('*');
    const nets =
      named.get(word) ??
      named.get(unescapeName(word)) ??
      (pieces.length > 1 ? [...named].flatMap(([name, own]) => (fits(name, pieces) ? own : [])) : []);
    if (nets.length === 0) {
      throw new InputError({
        code: 'unknown-signal',
        message: `${quote(word)} matches no net or instance of ${design.name}`,
        remedy: 'Use the names of design.v, with / between the levels of the hierarchy.',
        location,
      });
    }
    for (const net of nets) if (net !== OPEN) chosen.add(net);
  }
  return chosen;
}
