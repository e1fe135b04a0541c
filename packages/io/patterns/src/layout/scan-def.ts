import type { Circuit, Instance, Register } from '@core/design';
import type { Wiring } from '@core/design/internal';
import type { ScanChain, TestProtocol } from '@core/patterns';
import { verilogNames } from '@io/netlist/internal';
import { shiftPath, shiftWiring, type PathCell } from './shift-path.js';

/** A flip-flop with the gates in front of it, which move together; or a latch or a last few gates, which stay. */
interface Element {
  readonly cells: readonly PathCell[];
  /** Elements may change places only within one. There is none for those that stay. */
  readonly partition?: string;
}

/** DEF ends a name at white space, and gives a meaning to these characters. */
const escaped = (name: string): string => name.replace(/[^!-~]/g, '_').replace(/[\\/[\]#;"*%()]/g, '\\$&');
const withBit = (name: string): string =>
  name.replace(/^(.*?)(\[\d+\])?$/s, (_, stem: string, bit?: string) => escaped(stem) + (bit ?? ''));

class ScanDef {
  readonly #circuit: Circuit;
  readonly #wiring: Wiring;
  readonly #names: readonly (string | undefined)[];
  readonly #registers: ReadonlyMap<number, Register>;
  readonly #branches = new Map<number, number>();

  constructor(circuit: Circuit, protocol: TestProtocol) {
    const { design, registers } = circuit;
    this.#circuit = circuit;
    this.#wiring = shiftWiring(design, protocol);
    this.#names = verilogNames(design).instances;
    this.#registers = new Map(registers.map((register) => [register.instance, register]));
    const roots = design.repaired?.clocks ?? [];
    for (const root of roots)
      for (const net of this.#wiring.reachOf([root], new Set(roots))) this.#branches.set(net, root);
  }

  /** One entry for each run of flip-flops that layout may reorder. */
  entries(chain: ScanChain, number: number): string[] {
    const elements = this.#elements(shiftPath(this.#circuit, this.#wiring, chain) ?? []);
    const runs: { start: string; members: Element[]; stop?: string }[] = [
      { start: `PIN ${withBit(chain.input)}`, members: [] },
    ];
    elements.forEach((element, index) => {
      const [run, { cells, partition }, next] = [runs[runs.length - 1], element, elements.at(index + 1)];
      // Where the edge changes there is no latch, so the last flip-flop of the first edge is the boundary.
      if (partition !== undefined && (next?.partition ?? partition) === partition)
        return void run.members.push(element);
      const [first, last] = [cells[0], cells[cells.length - 1]];
      run.stop = `${this.#nameOf(first.instance)} ${withBit(first.input)}`;
      runs.push({ start: `${this.#nameOf(last.instance)} ${withBit(last.output)}`, members: [] });
    });
    return runs
      .filter(({ members }) => members.length > 0)
      .map(({ start, members, stop = `PIN ${withBit(chain.output)}` }, part) =>
        [
          `- chain${number}_${part}`,
          `+ START ${start}`,
          ...this.#lists(members),
          `+ STOP ${stop}`,
          `+ PARTITION ${members[0].partition} ;\n`,
        ].join('\n  '),
      );
  }

  #elements(path: readonly PathCell[]): Element[] {
    const first = path.findIndex(({ instance }) => !instance.cell.special);
    const pads = first > 0 ? [{ cells: path.slice(0, first) }] : [];
    const elements: Element[] = [...pads];
    let cells: PathCell[] = [];
    for (const cell of path.slice(Math.max(first, 0))) {
      cells.push(cell);
      if (!cell.instance.cell.storage) continue;
      elements.push({ cells, partition: this.#partitionOf(cell.instance) });
      cells = [];
    }
    return cells.length > 0 ? [...elements, { cells }] : elements;
  }

  #partitionOf(instance: Instance): string | undefined {
    const { design, netlist } = this.#circuit;
    const [register, { storage }] = [this.#registers.get(this.#wiring.indexOf(instance)), instance.cell];
    if (!register || !storage) return undefined;
    const root = this.#wiring
      .netsOf(instance, storage.clock)
      .map((net) => this.#branches.get(net))
      .at(0);
    const clock =
      root === undefined
        ? register.clock === undefined
          ? design.implicitClock
          : netlist.names[register.clock]
        : design.nets[root];
    return `${(clock ?? '').replace(/\W/g, '_')}_${register.edge}`;
  }

  #nameOf(instance: Instance): string {
    return escaped((this.#names[this.#wiring.indexOf(instance)] ?? instance.name).replace(/^\\(\S+) $/, '$1'));
  }

  /** The two flip-flops of an enhanced cell, and the bits of a multi-bit one, must not be parted. */
  #lists(members: readonly Element[]): string[] {
    const list = (keyword: string, cells: readonly PathCell[]): string[] => [
      `+ ${keyword}`,
      ...cells.map(
        ({ instance, input, output }) =>
          `  ${this.#nameOf(instance)} ( IN ${withBit(input)} ) ( OUT ${withBit(output)} )`,
      ),
    ];
    const all = members.flatMap(({ cells }) => cells);
    if (this.#circuit.design.scan?.enhanced ?? all.some(({ instance }) => instance.bank)) return list('ORDERED', all);
    const single = members.flatMap(({ cells }) => (cells.length === 1 ? cells : []));
    const joined = members.filter(({ cells }) => cells.length > 1).flatMap(({ cells }) => list('ORDERED', cells));
    return [...(single.length > 0 ? list('FLOATING', single) : []), ...joined];
  }
}

/** The text of `scan.def`, which tells placement how it may reorder the chains. */
export function writeScanDef(circuit: Circuit, protocol: TestProtocol): string {
  const def = new ScanDef(circuit, protocol);
  const entries = protocol.chains.flatMap((chain, number) => def.entries(chain, number));
  const header = ['VERSION 5.8', 'DIVIDERCHAR "/"', 'BUSBITCHARS "[]"', `DESIGN ${escaped(circuit.design.name)}`];
  return `${header.join(' ;\n')} ;\n\nSCANCHAINS ${entries.length} ;\n${entries.join('')}END SCANCHAINS\n\nEND DESIGN\n`;
}
