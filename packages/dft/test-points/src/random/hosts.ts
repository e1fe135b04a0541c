// Which flip-flops capture the observation points.
import { faninCone } from '@core/netlist';
import type { PlacedPoint } from '../model.js';
import { fanoutCone } from './cones.js';
import { NONE } from './domains.js';
import type { Group } from './model.js';
import type { Host, Subject } from './subject.js';

/** More points in one flip-flop save little: a gate in every so many. */
const MOST_SHARING = 4;
/** A host must capture at least this share as often as the one that captures most. */
const LEAST_CAPTURING = 0.9;

/** The hosts that capture in most patterns, those with the shortest logic first: they have most slack, and fewest faults to alias. */
export function rankHosts({ hosts, netlist }: Subject, chanceOf: (net: number, value: number) => number): Host[] {
  const chances = hosts.map(({ high, low }) =>
    Math.min(1, ...high.map((net) => chanceOf(net, 1)), ...low.map((net) => chanceOf(net, 0))),
  );
  const most = chances.reduce((a, b) => Math.max(a, b), 0);
  return hosts
    .filter((_, index) => chances[index] > 0 && chances[index] >= LEAST_CAPTURING * most)
    .sort((a, b) => netlist.levels[a.data] - netlist.levels[b.data]);
}

/** The clock domain in which a net is observed. Any would do for one that depends on inputs alone. */
export function hostDomain(subject: Subject, hosts: readonly Host[], net: number): number | undefined {
  const domain = subject.launchingDomain(net);
  return domain === NONE ? hosts.at(0)?.domain : domain;
}

/**
 * Deals observed nets to the hosts. Points that follow one another tend to see the same faults, and so take turns.
 * Those that are `apart` get a host each, as far as there are enough.
 */
function deal(
  { netlist }: Subject,
  hosts: readonly Host[],
  nets: readonly number[],
  apart: ReadonlySet<number>,
): Group[] {
  const count = Math.ceil(nets.length / MOST_SHARING);
  const shared = Array.from({ length: count }, (_, turn) =>
    nets.filter((net, index) => index % count === turn && !apart.has(net)),
  );
  const wanted = [...shared, ...nets.filter((net) => apart.has(net)).map((net) => [net])];
  const [free, groups] = [new Set(hosts), [] as { host: Host; nets: number[] }[]];
  for (const group of wanted.filter(({ length }) => length > 0)) {
    // A host that sees the same faults as a point could cancel them.
    const [before, behind] = [faninCone(netlist, group), fanoutCone(netlist, group)];
    const left = [...free];
    const host = left.find(({ data }) => before[data] + behind[data] === 0) ?? left.at(0);
    if (!host) groups.toSorted((a, b) => a.nets.length - b.nets.length)[0].nets.push(...group);
    else if (free.delete(host)) groups.push({ host, nets: group });
  }
  return groups;
}

export function groupPoints(
  subject: Subject,
  hosts: readonly Host[],
  points: readonly PlacedPoint[],
  apart: ReadonlySet<number>,
): Group[] {
  const nets = points.filter(({ kind }) => kind === 'observation').map(({ net }) => net);
  const domains = nets.map((net) => hostDomain(subject, hosts, net));
  return [...new Set(domains)].flatMap((domain) => {
    const own = hosts.filter((host) => host.domain === domain);
    return deal(
      subject,
      own,
      nets.filter((_, index) => domains[index] === domain),
      apart,
    );
  });
}
