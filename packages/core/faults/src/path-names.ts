import { escapeName, lineCount, lineName, linePin, unescapeName, type Line, type Netlist } from '@core/netlist';
import type { PathFault } from './paths.js';

export interface PathNames {
  /** As `faults.tsv` spells it, with every step: `a->g1->g2@2->(output)`. */
  site(path: PathFault): string;
  /** In the user's names, which are pins and ports if the design has library cells. */
  pins(path: PathFault): string;
}

export function pathNames(netlist: Netlist, pinOfLine?: ReadonlyMap<Line, string>): PathNames {
  const { names, pinGate } = netlist;
  const steps = new Array<string | undefined>(lineCount(netlist));
  const spell = (branch: Line): string => {
    const pin = linePin(netlist, branch);
    if (pin < 0) return '(output)';
    return lineName(netlist, branch).split('->').at(1) ?? escapeName(names[pinGate[pin]]);
  };
  const site = ({ source, branches }: PathFault): string => {
    const words = [escapeName(names[source])];
    for (const branch of branches) words.push((steps[branch] ??= spell(branch)));
    return words.join('->');
  };
  const pins = (path: PathFault): string => {
    if (!pinOfLine) return unescapeName(site(path));
    const lines = [path.source];
    for (const branch of path.branches) lines.push(branch, pinGate[linePin(netlist, branch)]);
    // The last branch enters a port or a flip-flop, whose output is no longer on the path.
    const words = lines.slice(0, -1).flatMap((line) => pinOfLine.get(line) ?? []);
    return words.length > 0 ? words.join('->') : unescapeName(site(path));
  };
  return { site, pins };
}
