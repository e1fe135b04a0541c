import { lineName, unescapeName, type Netlist } from '@core/netlist';
import { bridgeName } from './bridges.js';
import type { FaultList } from './fault-list.js';
import { pathNames } from './path-names.js';
import { faultLine } from './stuck-at.js';
import type { GradedFaults } from './verdicts.js';
import { faultKind } from './wording.js';

/** What files and pages call each of some faults, by its index. */
export interface FaultNames {
  /** As the `site` of `faults.tsv`, in the escaped names of the netlist. */
  site(index: number): string;
  /** As its `fault`, such as `sa0`. */
  kind(index: number): string;
  /** As its `pin`: the site in the user's own names. */
  pin(index: number): string;
}

/** Neighbours in a list often share a site, which is then spelt once. */
function repeating(spell: (key: number) => string): (key: number) => string {
  let [last, text] = [-1, ''];
  return (key) => (key === last ? text : (text = spell((last = key))));
}

/** The names of graded faults, whichever of the built-in fault models they have. `list` runs in parallel. */
export function faultNames(netlist: Netlist, graded: GradedFaults, { pins, pinOfLine }: FaultList): FaultNames {
  const { faults, model, bridges, paths } = graded;
  const kind = (index: number): string => faultKind(faults[index], model);
  if (bridges) {
    const site = (index: number): string => bridgeName(netlist, bridges[index]);
    return { site, kind: (index) => bridges[index].kind, pin: (index) => unescapeName(site(index)) };
  }
  if (paths) {
    const names = pathNames(netlist, pinOfLine);
    const site = repeating((index) => names.site(paths.list.at(index)));
    return { site, kind, pin: (index) => (pinOfLine ? names.pins(paths.list.at(index)) : unescapeName(site(index))) };
  }
  const nameOf = repeating((line) => lineName(netlist, line));
  const site = (index: number): string => nameOf(faultLine(faults[index]));
  return { site, kind, pin: (index) => pins?.[index] ?? unescapeName(site(index)) };
}
