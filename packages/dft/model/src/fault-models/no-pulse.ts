// The netlist lets a flip-flop without a clock pulse load its own output. The real one loads nothing, which differs as
// soon as that output is late.
import { kernelOf } from '@analysis/structure';
import type { Circuit, Register } from '@core/design';
import { faultLine, stuckAt, stuckValue, type GradedFaults } from '@core/faults';
import { GateType, NetlistRewriter, type Netlist, type NetlistBuilder } from '@core/netlist';
import type { TestSet } from '@core/patterns';
import type { Mismatch } from '@sim/fault';

/** A circuit's netlist as transition faults see it. Its inputs and flip-flops keep their numbers and names. */
export interface DelayModel {
  readonly netlist: Netlist;
  /** The net that stands for one of the circuit's. */
  readonly netOf: (net: number) => number;
}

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
function guardRegisters(
  circuit: Circuit,
  registers: readonly Register[],
): DelayModel & { readonly lineOf: (line: number) => number } {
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
  const netOf = (net: number): number => built.ids[shown[net]];
  const lineOf = (line: number): number => (line < netlist.size ? netOf(line) : built.lineOf(line));
  return { netlist: built.netlist, netOf, lineOf };
}

/** The name in one netlist of each output of another that has the same ports. */
export function outputNames(from: Netlist, to: Netlist): (name: string) => string {
  const names = new Map(Array.from(from.outputs, (net, index) => [from.names[net], to.names[to.outputs[index]]]));
  return (name) => names.get(name) ?? name;
}

/**
 * Runs a generator or a simulator of transition faults so that no flip-flop shows one by capturing it without a pulse.
 * `held` are the inputs that have one value in every fast cycle.
 */
export async function withoutIdleCaptures<Result extends Outcome>(
  circuit: Circuit,
  held: ReadonlyMap<number, 0 | 1> | undefined,
  faults: Int32Array,
  run: (model: DelayModel, faults: Int32Array) => Promise<Result>,
): Promise<Result> {
  const { netlist } = circuit;
  const clocked = circuit.registers.filter(({ high }) => high.length > 0);
  const constants = clocked.length > 0 ? kernelOf(netlist, { held }).constants : [];
  const stoppable = clocked.filter(({ high: [pulse] }) => constants[pulse] !== 1);
  if (stoppable.length === 0) return run({ netlist, netOf: (net) => net }, faults);

  const model = guardRegisters(circuit, stoppable);
  const result = await run(
    model,
    faults.map((fault) => stuckAt(model.lineOf(faultLine(fault)), stuckValue(fault))),
  );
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
