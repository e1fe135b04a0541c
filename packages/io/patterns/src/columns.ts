// A file may name a design's inout ports otherwise than the netlist's tests do.
import type { Circuit } from '@core/design';
import { GateType, type Netlist } from '@core/netlist';
import type { TestSet } from '@core/patterns';

/** What tests are read for. Only a circuit knows which ports are bidirectional. */
export type Target = Netlist | Circuit;

export function netlistOf(target: Target): Netlist {
  return 'netlist' in target ? target.netlist : target;
}

/** The inout ports that the chip never drives, which are inputs of the netlist. */
export function undrivenPorts(target: Target): Set<string> {
  if (!('netlist' in target)) return new Set();
  const { design, netlist } = target;
  const names = design.ports.flatMap(({ direction, nets }) =>
    direction === 'inout' ? nets.map((net) => design.nets[net]) : [],
  );
  return new Set(
    names.filter((name) => {
      const net = netlist.find(name);
      return net !== undefined && netlist.types[net] === GateType.Input && netlist.outputIndex[net] < 0;
    }),
  );
}

/** The names of each bidirectional pin's two inputs, by the name of its output. */
export function bidirectionalNames(target: Target): Map<string, { drive: string; value: string }> {
  if (!('netlist' in target)) return new Map();
  const { names } = target.netlist;
  return new Map(
    target.bidirectionals?.map(({ output, drive, value }) => [
      names[output],
      { drive: names[drive], value: names[value] },
    ]),
  );
}

/**
 * The tests in the netlist's columns. A bidirectional pin that is listed as an input is driven wherever it has a value,
 * and one without a `$drive` column is released. A port that the chip never drives shows nothing, and is not compared.
 */
export function withPinColumns(set: TestSet, target: Target): TestSet {
  const [pins, undriven] = [bidirectionalNames(target), undrivenPorts(target)];
  const inputs = set.inputs.map((name) => pins.get(name)?.value ?? name);
  const listed = new Set(inputs);
  const added: ((values: string) => string)[] = [];
  for (const [name, { drive, value }] of pins) {
    const column = set.inputs.indexOf(name);
    for (const missing of [drive, value].filter((each) => !listed.has(each))) {
      inputs.push(missing);
      added.push((values) => (column >= 0 && values[column] !== 'X' ? '1' : '0'));
    }
  }
  const shown = [...set.outputs.keys()].filter((column) => !undriven.has(set.outputs[column]));
  if (pins.size === 0 && shown.length === set.outputs.length) return set;
  const tests = set.tests.map((test) =>
    test.map((cycle) => ({
      ...cycle,
      inputs: cycle.inputs + added.map((valueIn) => valueIn(cycle.inputs)).join(''),
      outputs: shown.map((column) => cycle.outputs[column]).join(''),
    })),
  );
  return { inputs, outputs: shown.map((column) => set.outputs[column]), scan: set.scan, tests };
}
