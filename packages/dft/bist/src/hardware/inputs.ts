// Cuts the logic off from the chip's inputs while it tests itself.
import { stateNet, type Register } from '@core/design';
import type { Wiring } from '@core/design/internal';
import { faninCone, isSource, type Netlist } from '@core/netlist';
import type { TestModel } from '@dft/model';
import { bitCount } from '@sim/fault/internal';
import type { Site } from './controller.js';
import type { Domains } from './domains.js';
import { entriesOf, replaceEntries } from './entries.js';

/** Sets of outputs and flip-flops are folded into so many words, which only blurs them in a large design. */
const WORDS = 64;

/** For each net, `WORDS` words with a bit for each output and flip-flop that it reaches within a cycle. */
function findReach({ size, types, fanin, faninStart, outputs, flipFlops }: Netlist): Int32Array {
  const reach = new Int32Array(size * WORDS);
  [...outputs, ...flipFlops.map((net) => fanin[faninStart[net]])].forEach(
    (net, sink) => (reach[net * WORDS + ((sink >> 5) % WORDS)] |= 1 << sink),
  );
  for (let gate = size - 1; gate >= 0 && !isSource(types[gate]); gate--)
    for (let pin = faninStart[gate]; pin < faninStart[gate + 1]; pin++)
      for (let word = 0; word < WORDS; word++) reach[fanin[pin] * WORDS + word] |= reach[gate * WORDS + word];
  return reach;
}

/**
 * A flip-flop of their own for the inputs would cost more than all the rest. So each borrows the random value of the scan
 * cell that shares the least logic with it, where their being equal hides the fewest faults.
 */
function lender(netlist: Netlist, cells: readonly Register[]): (input: number) => Register {
  const reach = findReach(netlist);
  const loans = new Int32Array(cells.length);
  return (input) => {
    const costs = cells.map(({ net }, cell) => {
      let cost = loans[cell] / 2;
      for (let word = 0; word < WORDS; word++)
        cost += bitCount(reach[net * WORDS + word] & reach[input * WORDS + word]);
      return cost;
    });
    const best = costs.reduce((least, cost, cell) => (cost < costs[least] ? cell : least), 0);
    loans[best]++;
    for (let word = 0; word < WORDS; word++) reach[cells[best].net * WORDS + word] |= reach[input * WORDS + word];
    return cells[best];
  };
}

export interface Isolation {
  readonly start: number;
  /** By their names, the inputs that get a net of the controller, and those that stay as they are. */
  readonly given: ReadonlyMap<string, number>;
  readonly spared: ReadonlySet<string>;
}

/** While `start` is 1, the inputs that shifting holds, such as resets, have those levels, and the others are random. Returns the nets that stand in for ports. */
export function isolateInputs(
  { circuit, access }: TestModel,
  { editor, prefix }: Site,
  wiring: Wiring,
  domains: Domains,
  { start, given, spared }: Isolation,
): number[] {
  const { design, netlist, netOf } = circuit;
  const [inStep, others] = [true, false].map((is) => domains.cells.filter((cell) => domains.isInStep(cell) === is));
  const lend = lender(netlist, inStep.length > 0 ? inStep : others);
  const crosses = faninCone(
    netlist,
    others.map(({ net }) => netlist.faninOf(net)[0]),
  );
  const borrow = (input: number): number => {
    const cell = lend(input);
    const net = stateNet(editor, cell.instance);
    return crosses[input] === 1 && cell.edge === 'rising' ? domains.hold(net, domains.of(cell)) : net;
  };

  const [replaced, hint] = [new Map<number, number>(), `${prefix}input`];
  const ports = new Set(design.ports.flatMap(({ direction, nets }) => (direction === 'output' ? [] : nets)));
  for (const port of ports) {
    const name = design.nets[port];
    const [own, level] = [given.get(name), access.trace.protocol.shift.get(name)];
    for (const { net, inverted } of spared.has(name) ? [] : entriesOf(wiring, port)) {
      if (own !== undefined) replaced.set(net, editor.mux(hint, start, net, inverted ? editor.inverse(own) : own));
      else if (level === undefined) replaced.set(net, editor.mux(hint, start, net, borrow(netOf[net])));
      else replaced.set(net, editor.override(hint, net, start, (level === 1) === inverted ? 0 : 1));
    }
  }
  replaceEntries(editor, design, replaced);
  return [...ports].flatMap((port) => (given.has(design.nets[port]) ? [] : (replaced.get(port) ?? [])));
}
