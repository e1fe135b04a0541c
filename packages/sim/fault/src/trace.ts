import { faultLine, stuckValue, type Bridge, type LineFaultModel, type StuckAt } from '@core/faults';
import { GateType, lineNet, NetlistRewriter, type Line, type Netlist } from '@core/netlist';
import type { TestSet } from '@core/patterns';
import { Kernel } from '@sim/kernel';
import { Columns } from './columns.js';

type Value = '0' | '1' | 'X';

export type TracedFault =
  { readonly model: LineFaultModel; readonly fault: StuckAt } | (Bridge & { readonly kind: 'and' | 'or' });

/** The values of one cycle, before its clock edge. They are valid until the next cycle is asked for. */
export interface TracedCycle {
  good(line: Line): Value;
  faulty(line: Line): Value;
}

const [GOOD, FAULTY] = [0, 1];

/** A copy in which two more inputs for each site can override it: the first at 0 cuts it, and the second is its value. */
function withOverrides(netlist: Netlist, sites: readonly Line[]): { copy: Netlist; netOf: (line: Line) => number } {
  const builder = new NetlistRewriter(netlist);
  builder.copy(netlist.inputs);
  const overridden = new Map(
    sites.map((line) => {
      const [keep, force] = ['keep', 'force'].map((name) => builder.gate(name, GateType.Input));
      const kept = builder.gate('kept', GateType.And, [lineNet(netlist, line), keep]);
      return [line, builder.gate('forced', GateType.Or, [kept, force])];
    }),
  );
  const read = (line: Line): number =>
    overridden.get(line) ?? overridden.get(lineNet(netlist, line)) ?? lineNet(netlist, line);
  builder.copy([...netlist.flipFlops, ...netlist.types.keys()], (_, branch) => read(branch));
  builder.copyOutputs((_, branch) => read(branch));
  const { netlist: copy, ids } = builder.finish();
  return { copy, netOf: (line) => ids[read(line)] };
}

function wired(a: Value, b: Value, dominant: Value): Value {
  return a === dominant || b === dominant ? dominant : a === b ? a : 'X';
}

/** What the sites carry, given what drives them in this cycle and in the one before. */
function faultyValue(fault: TracedFault, now: readonly Value[], before: Value | undefined, fast: boolean): Value {
  if ('kind' in fault) return wired(now[0], now[1], fault.kind === 'or' ? '1' : '0');
  const stuck = stuckValue(fault.fault) ? '1' : '0';
  if (fault.model === 'stuck-at') return stuck;
  return fast && before !== undefined ? wired(now[0], before, stuck) : now[0];
}

/** Simulates one test of a set with and without a fault, and gives every line's value in each cycle. */
export function* traceTest(netlist: Netlist, set: TestSet, test: number, fault?: TracedFault): Generator<TracedCycle> {
  const cycles = set.tests[test];
  const columns = new Columns(netlist, { ...set, tests: [cycles] });
  const sites = !fault ? [] : 'kind' in fault ? [fault.a, fault.b] : [faultLine(fault.fault)];
  const { copy, netOf } = withOverrides(netlist, sites);
  const kernel = new Kernel(copy, { lanes: 128, threeValued: true });
  const inputCount = netlist.inputs.length;
  const traced: TracedCycle = {
    good: (line) => kernel.value(netOf(line), GOOD),
    faulty: (line) => kernel.value(netOf(line), FAULTY),
  };
  kernel.applyToAll('X'.repeat(copy.inputs.length + copy.flipFlops.length));
  let before: Value | undefined;
  for (const cycle of cycles) {
    const stimulus = columns.stimulus(cycle);
    const simulate = (override: string): void => {
      const [inputs, state] = [stimulus.slice(0, inputCount), stimulus.slice(inputCount)];
      kernel.apply(['10', override].map((pins) => inputs + pins.repeat(sites.length) + state));
      kernel.simulate();
    };
    simulate('10');
    if (fault) {
      const driven = sites.map((line) => traced.faulty(line));
      simulate(`0${faultyValue(fault, driven, before, cycle.fast ?? false)}`);
      [before] = driven;
    }
    yield traced;
    kernel.clock();
  }
}
