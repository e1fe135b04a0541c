// Restates tests of the logic for the whole chip, where each of their cycles is a Capture-DR.
import type { Circuit } from '@core/design';
import type { Cycle, Test } from '@core/patterns';
import type { TestRun } from '@dft/model';
import { invertIf } from '@io/patterns/internal';
import { simulateTests } from '@sim/fault';
import type { Columns } from './columns.js';
import type { InsertedPort } from './insert.js';

/** A value of the logic's tests, by its column there, that a flip-flop of the chip takes. */
interface Link {
  readonly from: number;
  readonly to: number;
  readonly inverted: boolean;
}

function findLinks(
  { model, tests }: TestRun<object>,
  { cells }: InsertedPort,
  { places }: Columns,
): Record<'inputs' | 'outputs' | 'scan', Link[]> {
  const { design, netlist, registers, netOf } = model.circuit;
  const instanceOf = new Map(
    registers.map(({ net, instance }) => [netlist.names[net], design.instances[instance].name]),
  );
  const link = (from: number, instance = '', inverted = false): Link => ({
    from,
    to: places.get(instance) ?? -1,
    inverted,
  });
  const links = {
    inputs: [] as Link[],
    outputs: [] as Link[],
    scan: tests.scan.map((name, from) => link(from, instanceOf.get(name))),
  };
  for (const { kind, inner, inverted = false, stage, gate } of cells) {
    const side = kind === 'output' ? 'outputs' : 'inputs';
    const from = tests[side].indexOf(netlist.names[netOf[inner]]);
    links[side].push(link(from, stage.name, stage.inverted !== (inverted && kind !== 'clock')));
    if (gate) links.inputs.push(link(from, gate.name, gate.inverted));
  }
  return links;
}

function copy(links: readonly Link[], from: string, to: string[]): void {
  for (const link of links) to[link.to] = invertIf(link.inverted, from[link.from] ?? 'X');
}

/**
 * What the logic's tests do not compare stays uncompared: the chip's netlist has one clock, and does not know that the skew
 * between the logic's own makes a value unknown. Throws if the two netlists disagree on any other.
 */
export function restateTests(
  run: TestRun<object>,
  inserted: InsertedPort,
  { netlist }: Circuit,
  columns: Columns,
): Test[] {
  const links = findLinks(run, inserted, columns);
  const start = (kept: string): string[] => {
    const load = Array.from(kept);
    for (const [name, value] of inserted.applied) load[columns.places.get(name) ?? -1] = `${value}`;
    for (const { to } of links.outputs) load[to] = '0';
    return load;
  };
  const [first, later] = [start(columns.unknown), start(columns.keepingLogic)];
  const restate = (cycle: Cycle, place: number): Cycle => {
    const [load, capture] = [[...(place === 0 ? first : later)], Array.from(columns.unknown)];
    copy(links.scan, place === 0 ? cycle.load.replaceAll('-', 'X') : cycle.load, load);
    copy(links.inputs, cycle.inputs, load);
    copy(links.scan, cycle.capture, capture);
    copy(links.outputs, cycle.outputs, capture);
    return {
      inputs: columns.pulse('0', 'X'),
      load: load.join(''),
      outputs: 'X',
      capture: capture.join(''),
      ...(cycle.mask !== undefined && { mask: cycle.mask }),
    };
  };
  const wanted = run.tests.tests.map((test) => test.map(restate));
  const isEcho = new Set(
    inserted.cells.flatMap(({ kind, stage }) => (kind === 'output' ? [] : columns.places.get(stage.name))),
  );
  return simulateTests(netlist, { ...columns.access, tests: wanted }).tests.map((test, index) =>
    test.map((cycle, place) => {
      const expected = wanted[index][place];
      const capture = cycle.capture.replace(/[01]/g, (value, column: number) => {
        if (expected.capture[column] === 'X') return isEcho.has(column) ? value : 'X';
        if (expected.capture[column] === value) return value;
        throw new Error(`the port changes what ${columns.access.scan[column]} captures in test ${index}`);
      });
      return { ...expected, capture };
    }),
  );
}
