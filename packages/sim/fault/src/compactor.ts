// Behind a compactor, two wrong values can cancel, and an unknown one hides the others. So the XORs become part of the netlist.
import { rewrittenFault } from '@core/faults';
import { GateType, NetlistRewriter, type Netlist } from '@core/netlist';
import { bindTests, type Cycle, type TestSet } from '@core/patterns';

interface Compacted {
  readonly netlist: Netlist;
  readonly tests: TestSet;
  readonly faultOf: (fault: number) => number;
}

const decoder = new TextDecoder();

function parityOf(values: string, columns: readonly number[]): string {
  let parity = 0;
  for (const column of columns) {
    if (values[column] === 'X') return 'X';
    parity ^= values.charCodeAt(column) & 1;
  }
  return String(parity);
}

/** The netlist with an output for each XOR, and the tests with those compared in the place of what they capture. */
export function behindCompactor(netlist: Netlist, set: TestSet): Compacted | undefined {
  const { compactor, ...plain } = set;
  if (!compactor || !set.tests.some((test) => test.at(-1)?.mask === 0)) return undefined;
  const [{ scan }, columnOf] = [bindTests(netlist, set), new Map(set.scan.map((name, column) => [name, column]))];
  const groups = compactor.map((names) => names.map((name) => columnOf.get(name) ?? -1));
  const builder = new NetlistRewriter(netlist);
  const captured = Array.from(scan, (net) => {
    const data = builder.movePins(net, `${netlist.names[net]}$captured`, GateType.Buffer);
    builder.drive(net, GateType.FlipFlop, [data]);
    return data;
  });
  builder.copy();
  builder.copyOutputs();
  const sums = groups.map((columns, at) =>
    builder.gate(
      `compacted$${at}`,
      columns.length > 1 ? GateType.Xor : GateType.Buffer,
      columns.map((column) => captured[column]),
    ),
  );
  for (const net of sums) builder.output(net);
  const built = builder.finish();
  const [unseen, compacted] = ['X'.repeat(sums.length), new Set(groups.flat())];
  // The boundary cells of a JTAG port leave past the compactor.
  const others = [...set.scan.keys()].filter((column) => !compacted.has(column));
  const uncompacted = (capture: string): string => {
    const values = new Uint8Array(capture.length).fill('X'.charCodeAt(0));
    for (const column of others) values[column] = capture.charCodeAt(column);
    return decoder.decode(values);
  };
  const restate = (cycle: Cycle): Cycle =>
    cycle.mask === 0
      ? {
          ...cycle,
          outputs: cycle.outputs + groups.map((columns) => parityOf(cycle.capture, columns)).join(''),
          capture: uncompacted(cycle.capture),
        }
      : { ...cycle, outputs: cycle.outputs + unseen };
  return {
    netlist: built.netlist,
    tests: {
      ...plain,
      outputs: [...set.outputs, ...sums.map((net) => built.netlist.names[built.ids[net]])],
      tests: set.tests.map((test) => test.map(restate)),
    },
    faultOf: (fault) => rewrittenFault(built, fault),
  };
}
