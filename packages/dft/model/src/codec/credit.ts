// No capture cycle sees a codec, so its faults are followed through the tester's own cycles.
import type { ScanTrace } from '@analysis/rules';
import { kernelOf } from '@analysis/structure';
import type { Circuit } from '@core/design';
import { InputError } from '@core/diagnostics';
import type { Budget } from '@core/execution';
import { faultLine, FaultPart, FaultReason, FaultStatus, stuckAt, stuckValue } from '@core/faults';
import { controllingValue, isParity, isSource, type GateType, type Netlist } from '@core/netlist';
import type { TestSet } from '@core/patterns';
import { reorder } from '@io/patterns/internal';
import type { KernelCycle } from '@sim/fault/internal';
import { Kernel } from '@sim/kernel';
import { cutOut } from '../chip/cut-out.js';
import { findEscapes, TRIALS, trialValues } from '../chip/escapes.js';
import { Shifter } from '../chip/shift-cycles.js';
import { asSimulated, copiesOf, withSwitches } from '../chip/sites.js';
import type { Findings } from '../fault-models/fault-model.js';
import { withdraw } from '../verdicts/credit.js';
import { isCompressed } from './observed.js';

/** 1 for each net that reaches the outputs only past gates which a held input decides. */
function findShutOff(netlist: Netlist, outputs: readonly number[], held: ReadonlyMap<number, 0 | 1>): Uint8Array {
  const [{ types }, { constants }] = [netlist, kernelOf(netlist, { held })];
  const needed = new Set([...netlist.inputs, ...outputs]);
  for (const net of needed) {
    const [type, fanin]: [GateType, Int32Array] = [types[net], netlist.faninOf(net)];
    const isDeciding = (input: number): boolean => constants[input] === controllingValue(type);
    const isDecided = !isSource(type) && !isParity(type) && fanin.some(isDeciding);
    for (const input of fanin) if (!isDecided || isDeciding(input)) needed.add(input);
  }
  return Uint8Array.from(types.keys(), (net) => Number(!needed.has(net)));
}

/** The first compressed tests, as far as they leave the chip in shift mode: they test the codec and the chains alone. */
function codecTests(set: TestSet, names: readonly string[], held: ReadonlyMap<number, 0 | 1>): TestSet {
  const heldOf = reorder(
    set.inputs,
    Array.from(held.keys(), (net) => names[net]),
  );
  const compressed = set.tests.slice(set.tests.findIndex(isCompressed));
  const end = compressed.findIndex(
    (test) => test.length !== 1 || !isCompressed(test) || heldOf(test[0].inputs) !== [...held.values()].join(''),
  );
  return { ...set, tests: compressed.slice(0, end < 0 ? undefined : end) };
}

/** Throws an `InputError` if the fault-free codec gives other values than its description does. */
function verify(netlist: Netlist, cycles: readonly KernelCycle[]): void {
  const kernel = new Kernel(netlist, { lanes: 128, threeValued: true });
  kernel.applyToAll('X'.repeat(netlist.inputs.length + netlist.flipFlops.length));
  for (const [stimulus, compared] of cycles) {
    kernel.applyToAll(stimulus);
    kernel.simulate();
    for (const { 0: expected, index } of compared.matchAll(/[01]/g)) {
      if (kernel.value(netlist.outputs[index], 0) === expected) continue;
      const message = `the decompressor and the compactor of ${netlist.name} do not work as they are declared to`;
      throw new InputError({ code: 'cannot-scan', message, remedy: 'Use the design.v of the run that made them.' });
    }
    kernel.clock();
  }
}

/**
 * Gives credit to the added faults that the codec's own tests show at the pins, from each of several states at
 * power-up. The design's logic is unknown throughout, and so need not be simulated.
 */
export async function creditCodec(
  circuit: Circuit,
  { protocol }: ScanTrace,
  { tests, list, faults }: Findings,
  budget: Budget,
): Promise<void> {
  // Behind a JTAG port they are followed later, together with the faults of the port.
  if (protocol.jtag || !tests.tests.some(isCompressed)) return;
  const [whole, clocks] = [circuit.netlist, new Set(circuit.clocks)];
  const held = new Map([...new Shifter(whole, tests, protocol).heldInputs].filter(([net]) => !clocks.has(net)));
  const own = codecTests(tests, whole.names, held);
  if (own.tests.length === 0) return;
  const outputs = protocol.chains.map(({ output }) => whole.find(output) ?? 0);
  const { netlist, lines } = cutOut(whole, outputs, findShutOff(whole, outputs, held));
  const atOutputs = reorder(
    own.outputs,
    protocol.chains.map(({ output }) => output),
  );
  const atEnds = {
    ...own,
    outputs: protocol.chains.map(({ output }) => output),
    tests: own.tests.map(([cycle]) => [{ ...cycle, outputs: atOutputs(cycle.outputs) }]),
  };
  const cycles = [...new Shifter(netlist, atEnds, protocol).cycles()];
  verify(netlist, cycles);

  const suspects = [...list.faults.keys()].flatMap((index) => {
    const isSettled = [FaultStatus.Detected, FaultStatus.Implied, FaultStatus.Untestable].includes(
      faults.status[index],
    );
    if (isSettled || list.parts[index] === FaultPart.Logic) return [];
    const copies = copiesOf(circuit, list, index).flatMap((fault) => {
      const line = lines.get(faultLine(fault));
      return line === undefined ? [] : stuckAt(line, stuckValue(asSimulated(circuit, fault)));
    });
    return copies.length > 0 ? { index, copies } : [];
  });
  const switched = withSwitches(
    netlist,
    suspects.map(({ copies }) => copies),
  );
  let shown = [...suspects.keys()];
  for (let trial = 0; trial < TRIALS && shown.length > 0; trial++) {
    const state = trialValues(netlist.flipFlops.length, trial);
    const escapes = new Set(await findEscapes(switched, shown, cycles, state, Infinity, budget));
    shown = shown.filter((at) => !escapes.has(at));
  }
  for (const at of shown) withdraw(faults, suspects[at].index, FaultReason.WholeSequence);
}
