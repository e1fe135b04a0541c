// The netlist lets a flip-flop without a clock pulse load its own output. The real one loads nothing, which differs as
// soon as that output is late.
import { kernelOf } from '@analysis/structure';
import type { Circuit, Register } from '@core/design';
import { rewrittenFault, type GradedFaults } from '@core/faults';
import { GateType, NetlistRewriter, type NetlistBuilder } from '@core/netlist';
import type { TestSet } from '@core/patterns';
import type { Mismatch } from '@sim/fault';
import { outputNames, unchanged, type StandIn } from '../chip/sites.js';

interface Outcome {
  readonly tests: TestSet;
  readonly faults: GradedFaults;
  readonly mismatches?: readonly Mismatch[];
}

/** The pins at which the hold multiplexers read their flip-flops. The chip has no such wire, so no path passes one. */
export function holdPins({ netlist, registers }: Circuit): number[] {
  return registers.flatMap(({ keeper }) => (keeper === undefined ? [] : netlist.faninStart[keeper] + 1));
}

/** A net that is 1 without a pulse. It reads the clock line, since faults inside the multiplexer must not reach it. */
function addIdle({ netlist, idleValues }: Circuit, builder: NetlistBuilder, { high: [pulse] }: Register): number {
  let clock = pulse;
  while (idleValues[clock] < 0 && [GateType.Buffer, GateType.Not].includes(netlist.types[clock]))
    clock = netlist.faninOf(clock)[0];
  if (idleValues[clock] < 0) return builder.gate('idle', GateType.Not, [pulse]);
  return builder.gate('idle', idleValues[clock] === 1 ? GateType.Buffer : GateType.Not, [clock]);
}

/**
 * Gives each of the registers a buffer for its output, and makes it capture an unknown value whenever it has neither a
 * pulse nor a set or reset, and yet the netlist would change it. What a test detects here it detects both in the netlist
 * and on the chip, and what has no test with that value free has none in either.
 */
function guardRegisters(circuit: Circuit, registers: readonly Register[]): StandIn {
  const { netlist } = circuit;
  const { names, types } = netlist;
  const builder = new NetlistRewriter(netlist);
  const shown = Int32Array.from(types.keys());
  for (const { net } of registers) shown[net] = builder.gate(`${names[net]}$late`, GateType.Buffer, [net]);

  const unknown = builder.freshNet('unknown');
  const captures = new Map(
    registers.map((register) => {
      const [next] = netlist.faninOf(register.net);
      const doubt = builder.gate('doubt', GateType.And, [
        unknown,
        addIdle(circuit, builder, register),
        builder.gate('changes', GateType.Xor, [next, register.net]),
        ...register.low.map((net) => builder.gate('released', GateType.Not, [shown[net]])),
      ]);
      return [register.net, builder.gate('guarded', GateType.Xor, [next, doubt])];
    }),
  );
  for (const net of types.keys()) builder.copy([net], (input) => captures.get(net) ?? shown[input]);
  builder.drive(unknown, GateType.Unknown);
  builder.copyOutputs((net) => shown[net]);

  const built = builder.finish();
  return {
    netlist: built.netlist,
    lineOf: (line) => (line < netlist.size ? built.ids[shown[line]] : built.lineOf(line)),
  };
}

/** A circuit's netlist as transition faults see it. `held` are the inputs that have one value in every fast cycle. */
export function delayModel(circuit: Circuit, held: ReadonlyMap<number, 0 | 1> | undefined): StandIn {
  const { netlist } = circuit;
  const clocked = circuit.registers.filter(({ high }) => high.length > 0);
  const constants = clocked.length > 0 ? kernelOf(netlist, { held }).constants : [];
  const stoppable = clocked.filter(({ high: [pulse] }) => constants[pulse] !== 1);
  return stoppable.length > 0 ? guardRegisters(circuit, stoppable) : unchanged(netlist);
}

/** Runs a generator or a simulator of transition faults on a `delayModel`, so that no flip-flop shows one without a pulse. */
export async function withoutIdleCaptures<Result extends Outcome>(
  { netlist }: Circuit,
  model: StandIn,
  faults: Int32Array,
  run: (faults: Int32Array) => Promise<Result>,
): Promise<Result> {
  if (model.netlist === netlist) return run(faults);
  const result = await run(faults.map((fault) => rewrittenFault(model, fault)));
  const { classOf } = result.faults.classes;
  const representatives = result.faults.classes.representatives.slice();
  classOf.forEach((own, index) => (representatives[own] = faults[index]));
  const nameOf = outputNames(model.netlist, netlist);
  return {
    ...result,
    tests: { ...result.tests, outputs: result.tests.outputs.map(nameOf) },
    faults: { ...result.faults, faults, classes: { representatives, classOf } },
    mismatches: result.mismatches?.map((mismatch) => ({ ...mismatch, signal: nameOf(mismatch.signal) })),
  };
}
