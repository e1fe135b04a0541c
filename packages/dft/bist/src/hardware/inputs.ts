// Cuts the logic off from the chip's inputs while it tests itself.
import { stateNet, type Instance, type Register } from '@core/design';
import { faninCone, isSource, type Netlist } from '@core/netlist';
import type { TestModel } from '@dft/model';
import { onesOf } from '../lfsr.js';
import type { Domains } from './domains.js';
import { entriesOf, replaceEntries } from './entries.js';
import type { Site } from './site.js';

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

/** The stages of the generator, and then each pair of them. */
function spareSources(stages: readonly number[]): number[][] {
  return [
    ...stages.map((net) => [net]),
    ...stages.flatMap((_, gap) => stages.slice(gap + 1).map((net, at) => [stages[at], net])),
  ];
}

/**
 * A flip-flop of their own for the inputs would cost more than all the rest. So each borrows the random value of the scan
 * cell that shares the least logic with it, where their being equal hides the fewest faults. If every cell shares some, it
 * gets a stage of the generator instead. The XOR of two stages costs a gate, and only stands in for a cell that is lent already.
 */
function lender(
  netlist: Netlist,
  cells: readonly Register[],
  stages: readonly number[],
): (input: number) => Register | number[] {
  const [reach, spare] = [findReach(netlist), spareSources(stages).reverse()];
  const loans = new Int32Array(cells.length);
  return (input) => {
    const shared = cells.map(({ net }) => {
      let count = 0;
      for (let word = 0; word < WORDS; word++) {
        const both = reach[net * WORDS + word] & reach[input * WORDS + word];
        if (both !== 0) count += onesOf(both).length;
      }
      return count;
    });
    const costOf = (cell: number): number => shared[cell] + loans[cell] / 2;
    const best = shared.reduce((least, _, cell) => (costOf(cell) < costOf(least) ? cell : least), 0);
    const source = shared[best] > 0 && (loans[best] > 0 || spare.at(-1)?.length === 1) ? spare.pop() : undefined;
    if (source) return source;
    loans[best]++;
    for (let word = 0; word < WORDS; word++) reach[cells[best].net * WORDS + word] |= reach[input * WORDS + word];
    return cells[best];
  };
}

/** The gates that make the asynchronous sets and resets. */
function resetGates({ wiring }: Site): Set<Instance> {
  const pins = wiring.design.instances.flatMap((instance) => {
    const { clear, preset } = instance.cell.storage ?? {};
    return [clear, preset].flatMap((force) => (force ? wiring.netsOf(instance, force) : []));
  });
  return new Set(Array.from(wiring.coneOf(pins)).flatMap((net) => wiring.connections.soleDriver(net)?.instance ?? []));
}

export interface Isolation {
  readonly start: number;
  /** Those of the generator that may be lent to inputs. */
  readonly stages: readonly number[];
  /** By their names, the inputs that get a net of the controller, and those that stay as they are. */
  readonly given: ReadonlyMap<string, number>;
  readonly spared: ReadonlySet<string>;
  /** Set if something else holds the resets off. Their gates then get no random value, which would make them internal ones. */
  readonly sparesResets: boolean;
}

/** While `start` is 1, the inputs that shifting holds, such as resets, have those levels, and the others are random. Returns the nets that stand in for ports. */
export function isolateInputs(
  { circuit, access }: TestModel,
  site: Site,
  domains: Domains,
  { start, stages, given, spared, sparesResets }: Isolation,
): number[] {
  const [{ design, netlist, netOf }, { editor, prefix, wiring }] = [circuit, site];
  const [inStep, others] = [true, false].map((is) => domains.cells.filter((cell) => domains.isInStep(cell) === is));
  const lend = lender(netlist, inStep.length > 0 ? inStep : others, stages);
  const crosses = faninCone(
    netlist,
    others.map(({ net }) => netlist.faninOf(net)[0]),
  );
  const borrow = (input: number): number => {
    const cell = lend(input);
    if (Array.isArray(cell)) {
      const sum = site.xor('random', cell);
      return crosses[input] === 1 ? domains.hold(sum) : sum;
    }
    const net = stateNet(editor, cell.instance);
    return crosses[input] === 1 && cell.edge === 'rising' ? domains.hold(net, domains.of(cell)) : net;
  };

  const [replaced, hint] = [new Map<number, number>(), `${prefix}input`];
  const kept = sparesResets ? resetGates(site) : undefined;
  const ports = new Set(design.ports.flatMap(({ direction, nets }) => (direction === 'output' ? [] : nets)));
  for (const port of ports) {
    const name = design.nets[port];
    const [own, level] = [given.get(name), access.trace.protocol.shift.get(name)];
    for (const { net, inverted } of spared.has(name) ? [] : entriesOf(site, port)) {
      if (kept && wiring.connections.readersOf(net).every((reader) => kept.has(reader))) continue;
      if (own !== undefined) replaced.set(net, editor.mux(hint, start, net, inverted ? editor.inverse(own) : own));
      else if (level === undefined) replaced.set(net, editor.mux(hint, start, net, borrow(netOf[net])));
      else replaced.set(net, editor.override(hint, net, start, (level === 1) === inverted ? 0 : 1));
    }
  }
  replaceEntries(site, replaced, kept);
  return [...ports].flatMap((port) => (given.has(design.nets[port]) ? [] : (replaced.get(port) ?? [])));
}
