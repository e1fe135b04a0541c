import { circuitOfNetlist } from '@core/design';
import { decodeText } from '@core/diagnostics';
import { NetlistBuilder, type Netlist } from '@core/netlist';
import { prepare } from '@dft/model';
import { readBench } from '@io/netlist';
import { modeOfProtocol } from './protocol.js';
import type { ReadRunOptions, StoredRun } from './read-run.js';

/** The same netlist, with the same numbers, under another name and with other names for some nets. */
function renamed(netlist: Netlist, name: string, names: ReadonlyMap<number, string> = new Map()): Netlist {
  const builder = new NetlistBuilder();
  for (const taken of names.values()) builder.net(taken);
  const nets = netlist.names.map((own, net) => {
    const given = names.get(net);
    return given === undefined ? builder.freshNet(own) : builder.net(given);
  });
  nets.forEach((net, own) =>
    builder.drive(
      net,
      netlist.types[own],
      netlist.faninOf(own).map((input) => nets[input]),
    ),
  );
  for (const net of netlist.outputs) builder.output(nets[net]);
  for (const [net, value] of netlist.held) builder.held.set(nets[net], value);
  for (const net of netlist.hidden) builder.hidden.add(nets[net]);
  return builder.build(name).netlist;
}

/** The names that the nets of one netlist have in another of the same gates, found by walking back from the ports and the flip-flops. */
function namesIn(listed: Netlist, netlist: Netlist): Map<number, string> {
  const [twins, taken] = [new Map<number, number>(), new Set<number>()];
  const pair = (net: number, twin?: number): void => {
    if (twin === undefined || twins.has(net) || taken.has(twin)) return;
    twins.set(net, twin);
    taken.add(twin);
  };
  for (const net of [...netlist.inputs, ...netlist.outputs, ...netlist.flipFlops])
    pair(net, listed.find(netlist.names[net]));
  for (const [net, twin] of twins) {
    const [own, other] = [netlist.faninOf(net), listed.faninOf(twin)];
    if (netlist.types[net] === listed.types[twin] && own.length === other.length)
      own.forEach((input, pin) => pair(input, other[pin]));
  }
  return new Map(Array.from(twins, ([net, twin]) => [net, listed.names[twin]]));
}

/** The run on the netlist of a source without a clock. `clock` is the port that `design.v` has added. */
function withoutClockPort(run: StoredRun, netlist: Netlist, clock: string | undefined): StoredRun {
  const { tests } = run;
  const shift = new Map([...run.protocol.shift].filter(([pin]) => pin !== clock));
  const protocol = { ...run.protocol, clocks: [], implicitClock: clock, shift };
  const column = tests.inputs.findIndex((name) => name === clock);
  const without = (values: string): string =>
    column < 0 ? values : values.slice(0, column) + values.slice(column + 1);
  return {
    ...run,
    model: prepare(circuitOfNetlist(renamed(netlist, protocol.design)), modeOfProtocol(protocol, { netlist })),
    protocol,
    tests: {
      ...tests,
      inputs: tests.inputs.filter((name) => name !== clock),
      tests: tests.tests.map((test) => test.map((cycle) => ({ ...cycle, inputs: without(cycle.inputs) }))),
    },
  };
}

/**
 * A stored run whose faults have the names of its `faults.tsv`. Without library cells those are the lines of `design.bench`,
 * but `design.v` leaves the gates unnamed and may add a clock port. The tests keep their outputs and their scan columns.
 */
export async function withListedNames(
  run: StoredRun,
  folder: string,
  { readFile }: ReadRunOptions,
): Promise<StoredRun> {
  const { model } = run;
  const { circuit, clocks } = model;
  if (circuit.faults.pins) return run;
  const file = `${folder.replace(/[/\\]+$/, '')}/design.bench`;
  const { netlist: listed } = readBench(await decodeText(await readFile(file), file), file);
  if (clocks.length <= 1 && clocks.every((clock) => listed.find(clock) === undefined))
    return withoutClockPort(run, listed, clocks.at(0));
  const netlist = renamed(circuit.netlist, circuit.netlist.name, namesIn(listed, circuit.netlist));
  return { ...run, model: { ...model, circuit: { ...circuit, netlist } } };
}
