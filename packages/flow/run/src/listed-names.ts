import { circuitOfNetlist } from '@core/design';
import { decodeText } from '@core/diagnostics';
import { NetlistRewriter, type Netlist } from '@core/netlist';
import { prepare } from '@dft/model';
import { readBench } from '@io/netlist';
import { modeOfProtocol } from './protocol.js';
import type { ReadRunOptions, StoredRun } from './read-run.js';

/** A bench file is named after itself. */
function renamed(netlist: Netlist, name: string): Netlist {
  const builder = new NetlistRewriter(netlist);
  builder.copy();
  builder.copyOutputs();
  return builder.build(name).netlist;
}

/**
 * A stored run whose faults have the names of its `faults.tsv`. The clock port that `design.v` adds to a source without one
 * changes the lines, so such a run gets the model of `design.bench`. Its tests keep their outputs and their scan columns.
 */
export async function withListedNames(
  run: StoredRun,
  folder: string,
  { readFile }: ReadRunOptions,
): Promise<StoredRun> {
  const { model, tests } = run;
  if (model.circuit.faults.pins || model.clocks.length > 1) return run;
  const file = `${folder.replace(/[/\\]+$/, '')}/design.bench`;
  const [{ netlist }, clock] = [readBench(await decodeText(await readFile(file), file), file), model.clocks.at(0)];
  if (clock !== undefined && netlist.find(clock) !== undefined) return run;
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
