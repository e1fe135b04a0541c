import { generateTests, type EngineOptions, type GenerateResult } from '@atpg/stuck-at';
import { faultLine, stuckAt, stuckValue } from '@core/faults';
import { GateType, NetlistBuilder, type Netlist } from '@core/netlist';
import { copiedLine } from '@core/netlist/internal';

/** How a tester sets the whole state. */
export interface LoadAccess {
  /** The input that loads each of the netlist's flip-flops. */
  readonly sources: readonly number[];
  /** The other inputs' values in a cycle that loads, and those that are fixed in a cycle that tests. */
  readonly loading: ReadonlyMap<number, 0 | 1>;
  readonly testing: ReadonlyMap<number, 0 | 1>;
}

/**
 * Combinational tests of two cycles each: one loads the state, and one applies the inputs. The parity of what they
 * capture shows during the next load, so that is all that the model sees of the next state.
 */
export async function generateLoadTests(
  netlist: Netlist,
  faults: Int32Array,
  { sources, loading, testing }: LoadAccess,
  options: EngineOptions,
): Promise<{ vectors: string[]; stopped: GenerateResult['stopped'] }> {
  const { inputs, flipFlops } = netlist;
  const builder = new NetlistBuilder();
  for (const name of netlist.names) builder.net(name);
  for (const net of [...inputs, ...flipFlops]) builder.drive(net, GateType.Input);
  const owners = Int32Array.from(netlist.types, (type: GateType, net) => {
    if (type === GateType.FlipFlop) return builder.gate('next', GateType.Buffer, netlist.faninOf(net));
    return type === GateType.Input ? net : builder.drive(net, type, netlist.faninOf(net));
  });
  for (const net of netlist.outputs) builder.output(net);
  builder.output(
    builder.gate(
      'parity',
      GateType.Xor,
      flipFlops.map((net) => owners[net]),
    ),
  );
  const built = builder.build(netlist.name);
  const { tests, stopped } = await generateTests(built.netlist, {
    ...options,
    faults: faults.map((fault) => stuckAt(copiedLine(netlist, built, faultLine(fault), owners), stuckValue(fault))),
    constraints: new Map(Array.from(testing, ([net, value]) => [built.ids[net], value])),
  });

  const bitOf = new Map(sources.map((net, bit) => [net, bit]));
  const load = (state: string): string =>
    Array.from(inputs, (net) => loading.get(net) ?? state.at(bitOf.get(net) ?? state.length) ?? '0').join('');
  const vectors = tests.tests
    .flat()
    .flatMap(({ inputs: vector }) => [load(vector.slice(inputs.length)), vector.slice(0, inputs.length)]);
  return { vectors: vectors.length > 0 ? [...vectors, load('')] : [], stopped };
}
