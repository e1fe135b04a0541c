import { generateTests, type EngineOptions, type GenerateResult } from '@atpg/stuck-at';
import { rewrittenFault } from '@core/faults';
import { GateType, NetlistRewriter, type Netlist } from '@core/netlist';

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
  const builder = new NetlistRewriter(netlist);
  for (const net of [...inputs, ...flipFlops]) builder.drive(net, GateType.Input);
  const captures = new Map<number, number>();
  netlist.types.forEach((type: GateType, net) => {
    if (type === GateType.FlipFlop) captures.set(net, builder.movePins(net, 'next', GateType.Buffer));
    else builder.copy([net]);
  });
  builder.copyOutputs();
  builder.output(
    builder.gate(
      'parity',
      GateType.Xor,
      flipFlops.map((net) => captures.get(net) ?? net),
    ),
  );
  const built = builder.finish();
  const { tests, stopped } = await generateTests(built.netlist, {
    ...options,
    faults: faults.map((fault) => rewrittenFault(built, fault)),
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
