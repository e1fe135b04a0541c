import type { Circuit } from '@core/design';
import type { Budget } from '@core/execution';
import { faultLine, FaultReason, FaultStatus } from '@core/faults';
import { accessOf, type TestSet } from '@core/patterns';
import { watchTests } from '@sim/fault/internal';
import type { LineGrader } from '../chip/grade-copies.js';
import { copiesOf } from '../chip/sites.js';
import type { Findings } from '../fault-models/fault-model.js';
import { mayCheck, withdraw } from './credit.js';

/**
 * For each of some nets, the tests in which it surely stays 1 between the last two cycles: three-valued simulation with
 * every source that changes unknown. Eichelberger, "Hazard detection in combinational and sequential switching circuits", 1965.
 */
function findSteady({ netlist }: Circuit, set: TestSet, nets: readonly number[]): Map<number, Set<number>> {
  const sources = [...netlist.inputs, ...netlist.flipFlops];
  const vectors = set.tests.map((): string[] => []);
  watchTests(netlist, set, (test, cycle, valueOf) => {
    if (cycle >= set.tests[test].length - 2) vectors[test].push(sources.map(valueOf).join(''));
  });
  const [outputs, capture] = [netlist.outputs, netlist.flipFlops].map(({ length }) => 'X'.repeat(length));
  const tests = vectors.map(([first = '', second = '']) => {
    const common = sources.map((_, at) => (first[at] === second[at] ? (first[at] ?? 'X') : 'X')).join('');
    return [
      { inputs: common.slice(0, netlist.inputs.length), load: common.slice(netlist.inputs.length), outputs, capture },
    ];
  });
  const steady = new Map(nets.map((net) => [net, new Set<number>()]));
  watchTests(netlist, { ...accessOf(netlist), tests }, (test, _, valueOf) => {
    for (const [net, own] of steady) if (valueOf(net) === '1') own.add(test);
  });
  return steady;
}

/**
 * A driver that is slow on a shared net only shows if it stays on: once it lets go, another driver or a pull can make the
 * edge for it. So its transition faults are credited only to tests in which its enable cannot glitch.
 */
export async function checkGlitches(
  circuit: Circuit,
  { tests, list, faults }: Findings,
  gradeLines: LineGrader,
  budget: Budget,
): Promise<void> {
  const enables = new Map(circuit.buses?.flatMap(({ drivers }) => drivers.map(({ value, enable }) => [value, enable])));
  if (!list.pins || enables.size === 0) return;
  const { status, test, cycle } = faults;
  const suspects = [...status.keys()].flatMap((index) => {
    const copies = status[index] === FaultStatus.Detected ? copiesOf(circuit, list, index) : [];
    return copies.flatMap((fault) => enables.get(faultLine(fault)) ?? []).map((enable) => ({ index, enable, copies }));
  });
  const steady = findSteady(
    circuit,
    tests,
    suspects.map(({ enable }) => enable),
  );
  for (const { index, enable, copies } of suspects) {
    if (steady.get(enable)?.has(test[index])) continue;
    if (!(await mayCheck(faults, [index], budget))) continue;
    const others = copies.length === 1 ? [...(steady.get(enable) ?? [])].sort((a, b) => a - b) : [];
    const graded = await gradeLines(Int32Array.of(copies[0]), { ...tests, tests: others.map((at) => tests.tests[at]) });
    test[index] = others[graded.faults.test[0]] ?? -1;
    if (cycle) cycle[index] = graded.faults.cycle?.[0] ?? -1;
    if (test[index] < 0) withdraw(faults, index, FaultReason.EnableGlitch);
  }
}
