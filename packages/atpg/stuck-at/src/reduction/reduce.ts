// A netlist of library cells has a buffer or an inverter at most pins, and the engine needs few of them.
import { faultLine, stuckAt, stuckValue, type StuckAt, type TargetList } from '@core/faults';
import { lineNet, type Netlist } from '@core/netlist';
import { netlistOfShape } from '@core/netlist/internal';
import { inSeriesOrder } from '../search/graph.js';
import { Copy } from './copy.js';
import { findTrees, innerGate, NONE, type Trees } from './trees.js';

/** A combinational model and its targets. */
interface Problem {
  readonly netlist: Netlist;
  readonly targets: TargetList;
}

function moveSite(netlist: Netlist, trees: Trees, copy: Copy, site: StuckAt): StuckAt {
  const { leaves, leaf, root, flips } = trees;
  const line = faultLine(site);
  const net = lineNet(netlist, line);
  const atRoot = stuckValue(site) ^ flips[net];
  if (leaves[line] === 1) {
    const place = copy.places[leaf[line]];
    return stuckAt(copy.gates.types.length + (place >> 1), atRoot ^ flips[lineNet(netlist, leaf[line])] ^ (place & 1));
  }
  const inner = innerGate(netlist, trees, line);
  const gate = inner === NONE ? root[net] : inner;
  const goal = copy.goalOf(2 * gate + (atRoot ^ flips[gate]));
  return stuckAt(goal >> 1, goal & 1);
}

/**
 * An equivalent problem with few buffers and inverters. A fault on one that feeds a single pin moves to that pin, and one
 * that all of a gate's readers see moves to the gate. Inversions go into the gates on either side wherever De Morgan's laws
 * allow. A vector meets the same targets as before, but an output may be inverted.
 */
export function reduceProblem({ netlist, targets }: Problem): Problem {
  const trees = findTrees(netlist);
  const kept = new Uint8Array(netlist.size);
  for (const site of targets.sites) {
    const inner = innerGate(netlist, trees, faultLine(site));
    if (inner !== NONE) kept[inner] = 1;
  }
  const copy = new Copy(netlist, kept);
  const required = targets.required.map((goal) => copy.goalOf(goal));
  const sites = inSeriesOrder(netlist, targets).map((site) => moveSite(netlist, trees, copy, site));
  const shape = {
    types: copy.gates.finalTypes,
    faninStart: new Int32Array(copy.gates.faninStart),
    fanin: new Int32Array(copy.gates.fanin),
    inputs: netlist.inputs,
    outputs: Int32Array.from(copy.outputs),
    flipFlops: netlist.flipFlops,
  };
  return { netlist: netlistOfShape(shape), targets: { ...targets, ...mergeSites(targets, sites), required } };
}

/** Where sites in series have come to share a line, the last one counts. */
function mergeSites({ count, siteStart }: TargetList, sites: Int32Array): Pick<TargetList, 'siteStart' | 'sites'> {
  const starts = new Int32Array(count + 1);
  let kept = 0;
  for (let target = 0; target < count; starts[++target] = kept) {
    const [first, end] = [siteStart[target], siteStart[target + 1]];
    if (end - first === 1) sites[kept++] = sites[first];
    else
      for (const site of new Map(Array.from(sites.subarray(first, end), (each) => [faultLine(each), each])).values())
        sites[kept++] = site;
  }
  return { siteStart: starts, sites: sites.slice(0, kept) };
}
