import { FaultPart } from '@core/faults';
import type { Cell } from '../cell.js';
import { OPEN, type Instance } from '../design.js';
import { pinsOf } from '../expression.js';
import type { Connections } from './connections.js';

const ADDED_PARTS = { dft: FaultPart.Dft, reset: FaultPart.Reset };

/** The part of each input pin that a cell's own function gives away. */
function pinRoles({ inputs, storage, scan }: Cell): FaultPart[] {
  const resets = [storage?.clear, storage?.preset].flatMap((expression) => (expression ? pinsOf(expression) : []));
  return inputs.map((pin) =>
    pin === scan?.input || pin === scan?.enable
      ? FaultPart.Dft
      : resets.includes(pin)
        ? FaultPart.Reset
        : FaultPart.Logic,
  );
}

/** Says whose each net and pin is. A net that serves only reset pins, or only scan pins, belongs with those. */
export class Parts {
  readonly #nets: Uint8Array;
  readonly #behindClocks: ReadonlySet<number>;
  readonly #roles = new Map<Cell, FaultPart[]>();

  constructor(connections: Connections, behindClocks: ReadonlySet<number>) {
    this.#behindClocks = behindClocks;
    const { nets, ports, instances } = connections.design;
    this.#nets = new Uint8Array(nets.length);
    const readersLeft = Int32Array.from(nets, (_, net) => connections.readersOf(net).length);
    for (const net of connections.outputs) readersLeft[net]++;
    const served = new Uint8Array(nets.length).fill(FaultPart.Dft);
    const settled: number[] = [];
    const serve = (net: number, part: FaultPart): void => {
      if (net === OPEN || part === FaultPart.Logic) return;
      served[net] = Math.min(served[net], part);
      if (--readersLeft[net] === 0) settled.push(net);
    };
    for (const { cell, inputs } of instances)
      if (cell.storage) this.#rolesOf(cell).forEach((role, pin) => serve(inputs[pin], role));
    for (const net of settled) {
      const instance = connections.soleDriver(net)?.instance;
      if (instance && (instance.cell.storage || instance.outputs.length > 1)) continue;
      this.#nets[net] = served[net];
      if (!instance?.added) for (const input of instance?.inputs ?? []) serve(input, served[net]);
    }
    for (const net of behindClocks) this.#nets[net] = FaultPart.Clock;
    for (const port of ports) if (port.added) for (const net of port.nets) this.#nets[net] = ADDED_PARTS[port.added];
    for (const { added, outputs } of instances)
      if (added) for (const net of outputs) if (net !== OPEN) this.#nets[net] = ADDED_PARTS[added];
  }

  ofNet(net: number): FaultPart {
    return this.#nets[net];
  }

  /** The part of the gates inside an instance. */
  ofInstance({ added, cell, outputs }: Instance): FaultPart {
    if (added) return ADDED_PARTS[added];
    return cell.storage || outputs.length !== 1 || outputs[0] === OPEN ? FaultPart.Logic : this.#nets[outputs[0]];
  }

  ofPin(instance: Instance, pin: number): FaultPart {
    if (this.#behindClocks.has(instance.inputs[pin])) return FaultPart.Clock;
    return Math.max(
      this.ofInstance(instance),
      instance.cell.storage ? this.#rolesOf(instance.cell)[pin] : FaultPart.Logic,
    );
  }

  #rolesOf(cell: Cell): FaultPart[] {
    const roles = this.#roles.get(cell) ?? pinRoles(cell);
    this.#roles.set(cell, roles);
    return roles;
  }
}
