import type { Netlist } from '@core/netlist';
import type { TestProtocol } from '@core/patterns';
import { simulateTests } from '@sim/fault';
import type { SynchronizableMachine } from './encode.js';

/** A machine in gates. `register` names its flip-flops in the order of the code's bits. */
export interface Realization {
  readonly netlist: Netlist;
  readonly protocol: TestProtocol;
  readonly register: readonly string[];
}

export interface PowerUp {
  /** The sequence at the pins: a value for each of `inputs` in every cycle, shifting included. */
  readonly inputs: readonly string[];
  readonly vectors: readonly string[];
  /** Whether it also leaves no flip-flop unknown in three-valued simulation. */
  readonly threeValued: boolean;
}

/** The inputs that are set in each cycle. All others are 0. */
function cyclesOf(
  { machine, steps }: SynchronizableMachine,
  { protocol, register }: Realization,
): Map<string, number>[] {
  return steps.flatMap(({ kind, bits }) => {
    if (kind === 'normal') return new Map(machine.inputs.map((name, bit) => [name, Number(bits[bit])]));
    const [{ input, cells }] = protocol.chains;
    return cells.toReversed().map(({ name, inverted }) => {
      const value = Number(bits[register.indexOf(name)]) ^ Number(inverted);
      return new Map<string, number>([...protocol.shift, [input, value]]);
    });
  });
}

/** Simulates the sequence on the gates from every power-up state. Throws unless all of them end in its end state. */
export function simulatePowerUp(encoded: SynchronizableMachine, realization: Realization): PowerUp {
  const { netlist, register } = realization;
  const inputs = Array.from(netlist.inputs, (net) => netlist.names[net]);
  const vectors = cyclesOf(encoded, realization).map((values) => inputs.map((name) => values.get(name) ?? 0).join(''));
  const [unknown, kept] = ['X'.repeat(register.length), '-'.repeat(register.length)];
  const tests = [...encoded.codes, unknown].map((start) =>
    vectors.map((vector, cycle) => ({
      inputs: vector,
      load: cycle === 0 ? start : kept,
      outputs: '',
      capture: unknown,
    })),
  );
  const simulated = simulateTests(netlist, { inputs, outputs: [], scan: register, tests });
  const ends = simulated.tests.map((cycles) => cycles[cycles.length - 1].capture);
  const end = encoded.codes[encoded.endState];
  const stray = encoded.codes.findIndex((_, state) => ends[state] !== end);
  if (stray >= 0) throw new Error(`the sequence takes ${encoded.codes[stray]} to ${ends[stray]}, and not to ${end}`);
  return { inputs, vectors, threeValued: ends.at(-1) === end };
}
