import type { Random } from '@core/execution';
import type { Netlist } from '@core/netlist';
import type { Cycle, TestProtocol, TestSet } from '@core/patterns';
import { simulateTests } from '@sim/fault';

/** The cycle whose shift leaves `cycle.load` in the chains. */
function shiftInto(
  { inputs, scan }: TestSet,
  { chains, shift }: TestProtocol,
  random: Random,
): (cycle: Cycle) => Cycle {
  const columnOf = new Map(scan.map((name, column) => [name, column]));
  return ({ load, outputs }) => {
    const before = Array.from(scan, () => random.below(2));
    const pins = new Map<string, number>(shift);
    for (const { input, cells } of chains) {
      cells.forEach(({ name, inverted }, place) => {
        const bit = load[columnOf.get(name) ?? 0];
        const atPins = bit === 'X' ? random.below(2) : Number(bit) ^ Number(inverted);
        if (place === 0) pins.set(input, atPins);
        else before[columnOf.get(cells[place - 1].name) ?? 0] = atPins ^ Number(cells[place - 1].inverted);
      });
    }
    return {
      inputs: inputs.map((name) => pins.get(name) ?? random.below(2)).join(''),
      load: before.join(''),
      outputs,
      capture: 'X'.repeat(scan.length),
    };
  };
}

/**
 * A load stands for many shifts, which simulation takes for granted. This spells the last one out as a cycle, so that
 * faults in the hold logic and on the scan path take effect in it. Nothing changes if that would lose an expected value.
 */
export function withLastShifts(netlist: Netlist, set: TestSet, protocol: TestProtocol, random: Random): TestSet {
  const shifting = shiftInto(set, protocol, random);
  const steps = set.tests.map((test) =>
    test.flatMap((cycle) =>
      /^[01X]*[01][01X]*$/.test(cycle.load)
        ? [
            { cycle: shifting(cycle), added: true },
            { cycle: { ...cycle, load: '-'.repeat(cycle.load.length) }, added: false },
          ]
        : [{ cycle, added: false }],
    ),
  );
  const simulated = simulateTests(netlist, {
    ...set,
    tests: steps.map((test) => test.map(({ cycle }) => cycle)),
  }).tests;
  const keeps = (expected: string, actual: string): boolean =>
    expected === actual || Array.from(expected).every((bit, index) => bit === 'X' || bit === actual[index]);
  const intact = steps.every((test, index) =>
    test.every(
      ({ cycle, added }, at) =>
        added || keeps(cycle.outputs + cycle.capture, simulated[index][at].outputs + simulated[index][at].capture),
    ),
  );
  if (!intact) return set;
  return {
    ...set,
    tests: steps.map((test, index) =>
      test.map(({ cycle }, at) => ({ ...cycle, outputs: simulated[index][at].outputs })),
    ),
  };
}
