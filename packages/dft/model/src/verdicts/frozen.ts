import { kernelOf } from '@analysis/structure';
import type { Circuit } from '@core/design';
import { workingClocks } from '@core/design/internal';
import type { Budget } from '@core/execution';
import {
  faultLine,
  FaultPart,
  FaultReason,
  FaultStatus,
  stuckAt,
  stuckValue,
  type FaultList,
  type GradedFaults,
  type StuckAt,
} from '@core/faults';
import {
  controllingValue,
  faninCone,
  GateType,
  isInverting,
  isParity,
  isSource,
  linePin,
  type Netlist,
} from '@core/netlist';
import type { TestSet } from '@core/patterns';
import { gradeTests } from '@sim/fault';
import { asSimulated } from '../chip/sites.js';
import { faultCone } from '../partial-scan/fault-cone.js';

const OPEN = -1;

/** The flip-flops that a fault makes copy themselves, given the constants of the fault-free circuit. */
function frozenBy(netlist: Netlist, constants: Int8Array, fault: StuckAt): number[] {
  const { types, fanin, faninStart } = netlist;
  const [line, stuckPin] = [faultLine(fault), linePin(netlist, faultLine(fault))];
  const changed = new Map<number, number>(stuckPin < 0 ? [[line, stuckValue(fault)]] : []);
  const pinsOf = (gate: number): number[] => Array.from(netlist.faninOf(gate), (_, index) => faninStart[gate] + index);
  const valueAt = (pin: number): number =>
    pin === stuckPin ? stuckValue(fault) : (changed.get(fanin[pin]) ?? constants[fanin[pin]]);
  const cone = faultCone(netlist, fault);
  for (const gate of cone) {
    const [type, values] = [types[gate], pinsOf(gate).map(valueAt)];
    if (isSource(type)) continue;
    const controlling = controllingValue(type);
    const plain =
      !isParity(type) && values.includes(controlling)
        ? controlling
        : values.includes(OPEN)
          ? OPEN
          : isParity(type)
            ? values.reduce((a, b) => a ^ b)
            : 1 - controlling;
    changed.set(gate, plain === OPEN ? OPEN : plain ^ Number(isInverting(type)));
  }
  const copiesItself = (flipFlop: number): boolean => {
    let inverted = false;
    for (let gate = flipFlop; ;) {
      const open = pinsOf(gate).filter((pin) => valueAt(pin) === OPEN);
      if (open.length !== 1 || isParity(types[gate])) return false;
      inverted = inverted !== isInverting(types[gate]);
      gate = fanin[open[0]];
      if (isSource(types[gate])) return gate === flipFlop && !inverted;
    }
  };
  return [...cone].filter((net) => types[net] === GateType.FlipFlop && copiesItself(net));
}

/** Whether the tests expect both values on an output that depends on these flip-flops alone. */
function changesAnOutput(netlist: Netlist, { outputs, tests }: TestSet, frozen: readonly number[]): boolean {
  const isFrozen = new Set(frozen);
  const sources = [...netlist.inputs, ...netlist.flipFlops].filter((net) => !isFrozen.has(net));
  const cycles = tests.flat();
  return outputs.some((name, column) => {
    if (!['0', '1'].every((value) => cycles.some((cycle) => cycle.outputs[column] === value))) return false;
    const cone = faninCone(netlist, [netlist.find(name) ?? 0]);
    return sources.every((net) => cone[net] === 0);
  });
}

/**
 * A fault in a clock or in hold logic can leave a flip-flop at its power-up value for good. Simulation then sees only an
 * unknown, but the chip is stuck at 0 or at 1. If the tests detect both, the fault is marked as implied.
 */
export async function creditFrozen(
  circuit: Circuit,
  tests: TestSet,
  { parts }: Pick<FaultList, 'parts'>,
  { faults, status, reason }: GradedFaults,
  budget: Budget,
): Promise<void> {
  const { netlist } = circuit;
  const { constants } = kernelOf(netlist, { held: workingClocks(circuit) });
  const suspects: { index: number; frozen: number[] }[] = [];
  for (const index of faults.keys()) {
    if (parts[index] === FaultPart.Logic || ![FaultStatus.Aborted, FaultStatus.Undetected].includes(status[index]))
      continue;
    if (!(await budget.proceed())) return;
    const frozen = frozenBy(netlist, constants, asSimulated(circuit, faults[index]));
    if (frozen.length > 0) suspects.push({ index, frozen });
  }
  if (suspects.length === 0) return;
  const stuck = Int32Array.from(suspects.flatMap(({ frozen: [net] }) => [stuckAt(net, 0), stuckAt(net, 1)]));
  const { test } = (await gradeTests(netlist, tests, { ...budget.quietly, faults: stuck })).faults;
  await budget.proceed();
  suspects.forEach(({ index, frozen }, position) => {
    const shows =
      frozen.length === 1
        ? test[2 * position] >= 0 && test[2 * position + 1] >= 0
        : changesAnOutput(netlist, tests, frozen);
    if (shows) [status[index], reason[index]] = [FaultStatus.Implied, FaultReason.NeverLoads];
  });
}
