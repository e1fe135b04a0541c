// The task that tries every value of a few inputs. Where those are all that a target depends on, that decides it.
import type { Budget } from '@core/execution';
import { faultLine, type TargetList } from '@core/faults';
import { GateType, isSource, lineNet, linePin, type Netlist } from '@core/netlist';
import { OpenTargets } from '@sim/fault/internal';
import { harvest, type Find } from './mutation.js';
import type { Solver } from './solver.js';

/** The inputs that vary within a block of lanes. */
export const WITHIN_BLOCK = 9;
const MOST_INPUTS = 39;

/** Positions in a vector, in rising order, unless they are too many to enumerate. */
export type Support = readonly number[] | undefined;

function union(a: Support, b: Support): Support {
  if (!a || !b || a === b) return a && b;
  const all = [...new Set([...a, ...b])];
  if (all.length > MOST_INPUTS) return undefined;
  return all.length === a.length ? a : all.length === b.length ? b : all.sort((x, y) => x - y);
}

/** For each target, the positions that can matter to it: those of its required values, and of all that its fault reaches. */
export function findSupports(netlist: Netlist, targets: TargetList): (target: number) => Support {
  const { size, types, faninStart, fanin, pinGate } = netlist;
  const own = new Array<Support>(size).fill([]);
  [...netlist.inputs, ...netlist.flipFlops].forEach((net, position) => (own[net] = [position]));
  const eachPin = (gate: number, visit: (net: number) => unknown): void => {
    if (!isSource(types[gate])) for (let pin = faninStart[gate]; pin < faninStart[gate + 1]; pin++) visit(fanin[pin]);
  };
  for (let gate = 0; gate < size; gate++) eachPin(gate, (net) => (own[gate] = union(own[gate], own[net])));
  const onward = own.slice();
  for (let gate = size - 1; gate >= 0; gate--) eachPin(gate, (net) => (onward[net] = union(onward[net], onward[gate])));
  const ofLine = (line: number): Support => {
    const gate = line < size ? line : pinGate[linePin(netlist, line)];
    return line < size || types[gate] >= GateType.Buffer ? onward[gate] : own[lineNet(netlist, line)];
  };
  const { siteStart, sites, requiredStart, required } = targets;
  return (target) =>
    [
      ...Array.from(sites.subarray(siteStart[target], siteStart[target + 1]), (site) => ofLine(faultLine(site))),
      ...Array.from(required.subarray(requiredStart[target], requiredStart[target + 1]), (goal) => own[goal >> 1]),
    ].reduce(union, []);
}

/** Simulates the blocks from `first` up to `end` of all values of the `positions`. There is no reply if it is stopped. */
export async function enumerateVectors(
  { wide, emptyCube }: Solver,
  request: { targets: Int32Array; positions: readonly number[]; first: number; end: number },
  budget: Budget,
): Promise<Find[] | undefined> {
  const open = new OpenTargets(wide, request.targets);
  const row = new Int32Array(wide.lanes / 32);
  const finds: Find[] = [];
  wide.applyToAll(emptyCube.replaceAll('X', '0'));
  request.positions.slice(0, WITHIN_BLOCK).forEach((position, bit) => {
    row.fill(0);
    for (let lane = 0; lane < wide.lanes; lane++) row[lane >> 5] |= ((lane >> bit) & 1) << lane;
    wide.applyRow(position, row);
  });
  const counted = request.positions.slice(WITHIN_BLOCK);
  for (let block = request.first; block < request.end && open.count > 0; block++) {
    if (!(await budget.proceed())) return undefined;
    counted.forEach((position, bit) => wide.applyRow(position, row.fill(-((block >> bit) & 1))));
    wide.simulate();
    finds.push(...harvest(wide, open));
  }
  return finds;
}
