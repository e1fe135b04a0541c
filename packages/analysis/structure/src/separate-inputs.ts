import { GateType } from '@core/netlist';
import { netGraph, sortNodes, type NetGraph } from './graph.js';
import type { SequentialKernel } from './kernel.js';

export interface InputBlocks {
  /** For each pin that reads a kernel input, its block among that input's, from 0. It is −1 for the other pins. */
  readonly blockOfPin: Int32Array;
  /** For each net, how many blocks its pins make. It is 0 for a held input, and for a net that is no kernel input. */
  readonly blockCount: Int32Array;
}

/** 1 for each net from which a path leads to an output of the kernel. */
function findLiveNets({ successors, observed }: NetGraph, order: readonly number[]): Uint8Array {
  const live = observed.slice();
  for (const net of order.toReversed()) for (const next of successors[net]) live[net] |= live[next];
  return live;
}

/** `separateInputs` for a caller that has the kernel's graph, and its nets in order. */
export function partitionBranches(
  { netlist, scanned }: SequentialKernel,
  graph: NetGraph,
  order: readonly number[],
): InputBlocks {
  const { size, types, fanoutStart, fanoutPins, pinGate } = netlist;
  const live = findLiveNets(graph, order);
  const blockOfPin = new Int32Array(fanoutPins.length).fill(-1);
  const blockCount = new Int32Array(size);
  for (const input of graph.sources.filter((net) => types[net] === GateType.Input || scanned[net] === 1)) {
    const pins = fanoutPins.subarray(fanoutStart[input], fanoutStart[input + 1]);
    const leaders = [...pins.keys()];
    const leaderOf = (branch: number): number => {
      while (leaders[branch] !== branch) branch = leaders[branch] = leaders[leaders[branch]];
      return branch;
    };
    // The first branch to reach each net at each depth. Another that gets there shares all the paths that lead on.
    const owners = new Map<number, number>();
    const reach = (net: number, before: number, branch: number): void => {
      if (live[net] === 0) return;
      const place = (before + graph.delay[net]) * size + net;
      const owner = owners.get(place);
      if (owner === undefined) owners.set(place, branch);
      else leaders[leaderOf(owner)] = leaderOf(branch);
    };
    if (pins.length > 1) pins.forEach((pin, branch) => graph.carries[pin] === 1 && reach(pinGate[pin], 0, branch));
    for (const [place, branch] of owners)
      for (const next of graph.successors[place % size]) reach(next, Math.floor(place / size), branch);

    const blocks = new Map<number, number>();
    pins.forEach((pin, branch) => {
      blockOfPin[pin] = blocks.get(leaderOf(branch)) ?? blocks.size;
      blocks.set(leaderOf(branch), blockOfPin[pin]);
    });
    blockCount[input] = blocks.size;
  }
  return { blockOfPin, blockCount };
}

/**
 * The first step of the extended combinational transformation. Two branches of an input stay together if they reach
 * one output over paths of equal depth; each block that results can be driven as an input of its own. A branch that is
 * an output port has no pin, and is separable from all the others. The kernel must be acyclic.
 */
export function separateInputs(kernel: SequentialKernel): InputBlocks {
  const graph = netGraph(kernel);
  const order = sortNodes(graph);
  if (order.length < kernel.netlist.size) throw new RangeError('the kernel has a loop');
  return partitionBranches(kernel, graph, order);
}
