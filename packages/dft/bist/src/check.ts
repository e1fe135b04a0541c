// The designs that random patterns must not be applied to.
import { constraintsOf, type Circuit, type UnknownSource } from '@core/design';
import { InputError, quote, type SourceLocation } from '@core/diagnostics';
import { faninCone, GateType, type Netlist } from '@core/netlist';
import { Formula, solve } from '@core/sat';
import { constantRails, encodeGate, type Rails } from '@core/sat/internal';
import type { TestModel } from '@dft/model';
import { monitorOf } from '@dft/model/internal';

/** A decoder is proved at once. */
const MOST_CONFLICTS = 100_000;

/** The error for a design in which an unknown value cannot be kept from the signature. */
export function unfit({ circuit }: TestModel, why: string, remedy: string, location?: SourceLocation): InputError {
  const message = `${circuit.design.name} cannot test itself: ${why}`;
  return new InputError({ code: 'not-applicable', message, remedy, location });
}

/** Whether some nets of a monitor are 1 in every state. Only the cuts of loops stay unknown, and every other source is free. */
async function alwaysHold(
  circuit: Circuit,
  netlist: Netlist,
  placeOf: (net: number) => number,
  nets: readonly number[],
): Promise<boolean> {
  if (nets.length === 0) return true;
  const held = new Map(Array.from(constraintsOf(circuit), ([net, level]) => [placeOf(net), level]));
  const cuts = new Set(
    circuit.unknowns.flatMap(({ cause, net }) => (cause === 'combinational-loop' ? placeOf(net) : [])),
  );
  const [formula, cone, rails] = [new Formula(), faninCone(netlist, nets), [] as Rails[]];
  netlist.types.forEach((type: GateType, net) => {
    if (cone[net] === 0) return;
    const [level, isFree] = [held.get(net), type === GateType.Unknown && !cuts.has(net)];
    const inputs = Array.from(netlist.faninOf(net), (input) => rails[input]);
    rails[net] =
      level === undefined ? encodeGate(formula, isFree ? GateType.Input : type, inputs) : constantRails(level);
  });
  formula.addClause(nets.map((net) => rails[net][1] ^ 1));
  return (await solve(formula, { conflicts: MOST_CONFLICTS })).status === 'unsatisfiable';
}

/**
 * Shifting passes through all kinds of states, and none may harm the chip. Any other unknown value is blocked at the
 * flip-flops that would capture it. So is that of a floating bus, and the state of an excluded flip-flop.
 */
export async function checkRules(model: TestModel, exclude: readonly number[]): Promise<void> {
  const { circuit } = model;
  const excluded = new Set(exclude);
  const findingsOf = (wanted: UnknownSource['cause']): UnknownSource[] =>
    circuit.unknowns.filter(({ cause, harmless }) => cause === wanted && !harmless);
  const refuse = (why: string, [{ name, instance }, ...others]: readonly UnknownSource[]): never => {
    const location = instance === undefined ? undefined : circuit.design.instances[instance].location;
    const remedy =
      circuit.design.repaired === undefined
        ? 'Pass --fix.'
        : 'Take it off the list of --exclude, or hold an input that mends it with --constrain.';
    throw unfit(model, `${why} ${quote(name)}${others.length > 0 ? ', or of another like it' : ''}`, remedy, location);
  };
  for (const [cause, what] of [
    ['uncontrolled-clock', 'clock'],
    ['uncontrolled-reset', 'set or reset'],
  ] as const) {
    const found = findingsOf(cause).filter(({ instance = -1 }) => !excluded.has(instance));
    if (found.length > 0) refuse(`no pin controls the ${what} of`, found.slice(0, 1));
  }

  const [buses, loops] = [findingsOf('tri-state-bus'), findingsOf('combinational-loop')];
  if (buses.length + loops.length === 0) return;
  const monitor = monitorOf(circuit, { netlist: circuit.netlist, lineOf: (line) => line });
  const holds = (nets: readonly number[]): Promise<boolean> =>
    alwaysHold(circuit, monitor.netlist, monitor.lineOf, nets);
  if (buses.length > 0 && !(await holds(monitor.buses)))
    refuse('random patterns would cause a fight among the drivers of', buses);
  if (loops.length > 0 && !(await holds(monitor.loops)))
    refuse('random patterns may start an oscillation in the loop of', loops);
}
