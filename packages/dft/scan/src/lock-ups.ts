import { OPEN, type Circuit, type DesignEditor, type Register } from '@core/design';
import {
  addStorage,
  ControlAnalysis,
  literalOf,
  netOnPin,
  portNets,
  Wiring,
  type SharedPorts,
} from '@core/design/internal';

/** For a flip-flop, the number of the repair whose multiplexer its clock passes last, or −1. */
export function findBranches({ design, testMode }: Circuit): (register: Register) => number {
  const roots = design.repaired?.clocks ?? [];
  if (roots.length === 0) return () => -1;
  const wiring = new Wiring(design, testMode?.constraints);
  const branches = new Map(
    roots.flatMap((root, branch) =>
      Array.from(wiring.reachOf([root], new Set(roots)), (net) => [net, branch] as const),
    ),
  );
  return ({ instance }) => {
    const own = design.instances[instance];
    const [net = OPEN] = own.cell.storage ? wiring.netsOf(own, own.cell.storage.clock) : [];
    return branches.get(net) ?? -1;
  };
}

/**
 * Where a chain goes from one clock to another, the second may come late, and copy the first's new value. A latch that
 * closes on the launching edge keeps the old one for half a cycle.
 */
export class LockUps {
  /** The flip-flops that have one behind them. */
  readonly after: string[] = [];
  readonly #circuit: Circuit;
  readonly #editor: DesignEditor;
  readonly #ports: SharedPorts;
  readonly #branchOf: (register: Register) => number;
  #control?: ControlAnalysis;

  constructor(circuit: Circuit, editor: DesignEditor, ports: SharedPorts, branchOf: (register: Register) => number) {
    this.#circuit = circuit;
    this.#editor = editor;
    this.#ports = ports;
    this.#branchOf = branchOf;
  }

  /** The net that `to` is to shift from, given the one that shows `from`. From a falling to a rising edge there is no race. */
  between(from: Register | undefined, to: Register, data: number): number {
    if (from?.edge !== to.edge || (from.clock === to.clock && this.#branchOf(from) === this.#branchOf(to))) return data;
    const { name } = this.#circuit.design.instances[from.instance];
    this.after.push(name);
    return addStorage(this.#editor, `${name}_lockup`, 'latch', this.#opening(from), data);
  }

  /** The flip-flop's own clock, unless that is gated. */
  #opening({ instance: index, clock = OPEN, edge }: Register): { net: number; level: 0 | 1 } {
    const { design, netlist, clocks, testMode } = this.#circuit;
    const ports = portNets(design);
    const portOf = (net: number): number => ports.get(netlist.names[net]) ?? OPEN;
    if (!this.#control) {
      const { connections, held } = new Wiring(design, testMode?.constraints);
      this.#control = new ControlAnalysis(connections, held, clocks.map(portOf));
    }
    const instance = design.instances[index];
    const expression = instance.cell.storage?.clock;
    const [known, own] = [expression && this.#control.of(instance, expression), literalOf(expression)];
    if (own && known?.kind === 'clock' && !known.gated)
      return { net: netOnPin(instance, own.pin), level: own.level === 1 ? 0 : 1 };
    return { net: this.#ports.read(portOf(clock)), level: edge === 'rising' ? 0 : 1 };
  }
}
