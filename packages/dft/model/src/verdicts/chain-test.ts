import type { ScanTrace } from '@analysis/rules';
import type { Circuit } from '@core/design';
import { faultLine, FaultPart, FaultReason, FaultStatus, type FaultList, type GradedFaults } from '@core/faults';
import type { Netlist } from '@core/netlist';
import type { ScanChain, TestProtocol, TestSet } from '@core/patterns';
import { logicChain } from '@io/patterns/internal';
import { copiesOf } from '../chip/sites.js';

/** The inputs of shift mode, but with no clock pulsing. */
export function restingInputs({ inputs, names }: Netlist, { shift, clocks }: TestProtocol): string {
  return Array.from(inputs, (net) => (clocks.includes(names[net]) ? 0 : (shift.get(names[net]) ?? 0))).join('');
}

/**
 * Shifts 0110… through every chain. An explicit clock stays idle, so the chains give back what they got; an implicit one
 * shifts once more. A chain of one cell needs a second test to see both values.
 */
export function chainTests(netlist: Netlist, scanned: Int32Array, protocol: TestProtocol): string[] {
  const [{ chains }, inputs] = [protocol, restingInputs(netlist, protocol)];
  return (chains.some(({ cells }) => cells.length < 3) ? [0, 1] : [0]).map((flip) => {
    const loads = new Map(
      chains.flatMap(({ cells }) =>
        cells.map(({ name, inverted }, index) => [name, (((index + 1) >> 1) & 1) ^ Number(inverted) ^ flip]),
      ),
    );
    return inputs + Array.from(scanned, (net) => loads.get(netlist.names[net])).join('');
  });
}

/** The first test that gives a chain's load back, as it is or shifted by one, if such tests pass both values through it. */
function findChainTest({ scan, tests }: TestSet, { cells }: ScanChain): number | undefined {
  const columnOf = new Map(scan.map((name, column) => [name, column]));
  const atPins = (values: string): number[] =>
    cells.map(({ name, inverted }) => Number(values[columnOf.get(name) ?? -1]) ^ Number(inverted));
  const seen = new Set<number>();
  let first: number | undefined;
  for (const [index, test] of tests.entries()) {
    if (
      test.length !== 1 ||
      cells.some(
        ({ name }) =>
          !/^[01]{2}$/.test(test[0].load[columnOf.get(name) ?? -1] + test[0].capture[columnOf.get(name) ?? -1]),
      )
    )
      continue;
    const [loaded, captured] = [atPins(test[0].load), atPins(test[0].capture)];
    const offset = [0, 1].find((shift) => captured.slice(shift).every((bit, cell) => bit === loaded[cell]));
    for (const bit of offset === undefined ? [] : captured.slice(offset)) seen.add(bit);
    if (seen.size > 0) first ??= index;
    if (seen.size === 2) return first;
  }
  return undefined;
}

/**
 * Simulation takes loading and unloading for granted, so it can miss a fault on the scan path itself. If the tests
 * include a chain test, such a fault turns it into a run of equal values, and is marked as implied. Returns whether they do.
 */
export function creditChainTest(
  circuit: Circuit,
  trace: ScanTrace,
  tests: TestSet,
  list: FaultList,
  { status, reason, test }: GradedFaults,
): boolean {
  const { protocol, lines } = trace;
  const { chains, jtag } = protocol;
  const found = chains.map((chain) => findChainTest(tests, jtag ? logicChain(chain, jtag) : chain));
  if (found.includes(undefined)) return false;
  list.faults.forEach((_, index) => {
    const missed = status[index] !== FaultStatus.Detected && status[index] !== FaultStatus.Implied;
    if (!missed || list.parts[index] === FaultPart.Logic) return;
    if (!copiesOf(circuit, list, index).some((fault) => lines.has(faultLine(fault)))) return;
    [status[index], reason[index], test[index]] = [FaultStatus.Implied, FaultReason.ChainTest, found[0] ?? -1];
  });
  return true;
}
