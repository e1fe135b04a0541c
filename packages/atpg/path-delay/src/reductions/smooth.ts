// The path rising-smooth and falling-smooth circuits of Ooi's dissertation, after Saldanha, Brayton and
// Sangiovanni-Vincentelli, "Equivalence of robust delay-fault and single stuck-fault test generation", 1992.
import type { Unrolling } from '@atpg/sequential';
import { CAPTURE } from '@atpg/transition/internal';
import type { PathFault } from '@core/faults';
import { controllingValue, GateType, isInverting, isParity, isSource, type Netlist } from '@core/netlist';

/** What turns a single-path leaf-dag into a smooth circuit. */
export interface Smoothing {
  /** The net that each side pin reads instead of its own. */
  readonly sides: ReadonlyMap<number, number>;
  /** Nets that are 1 if the side inputs of the path's parity gates are steady. */
  readonly guards: readonly number[];
}

/**
 * Duplicates the gates that one source reaches, once for each parity that is asked for. In the duplicate of parity p, each
 * branch of the source is tied to the value that pushes the gate towards p. If it still is not p, no edge or hazard passes.
 */
export class Smoother {
  readonly #netlist: Netlist;
  readonly #unrolling: Unrolling;
  readonly #reached: Uint8Array;
  /** At 2 × net + parity. */
  readonly #duplicates = new Map<number, number>();
  readonly #pending: number[] = [];
  readonly #calm = new Map<number, number>();

  constructor(netlist: Netlist, unrolling: Unrolling, source: number) {
    const { size, types, fanin, faninStart } = netlist;
    const reached = new Uint8Array(size);
    reached[source] = 1;
    for (let gate = source + 1; gate < size; gate++) {
      if (isSource(types[gate])) continue;
      for (let pin = faninStart[gate]; pin < faninStart[gate + 1]; pin++) reached[gate] |= reached[fanin[pin]];
    }
    this.#netlist = netlist;
    this.#unrolling = unrolling;
    this.#reached = reached;
  }

  /** For a path from the source. Only where its edge ends at a gate's controlling value must the side inputs be steady. */
  smooth({ from, branches }: PathFault): Smoothing {
    const { size, types, fanin, faninStart, pinGate } = this.#netlist;
    const sides = new Map<number, number>();
    const guards: number[] = [];
    let value: number | undefined = 1 - from;
    for (let step = 0; step < branches.length - 1; step++) {
      const own = branches[step] - size;
      const gate = pinGate[own];
      const controlling = controllingValue(types[gate]);
      for (let pin = faninStart[gate]; pin < faninStart[gate + 1]; pin++) {
        if (pin === own || this.#reached[fanin[pin]] === 0) continue;
        if (isParity(types[gate])) guards.push(this.#isCalm(fanin[pin]));
        else if (value === undefined) sides.set(pin, this.#forEitherEdge(fanin[pin], fanin[own], controlling));
        else if (value === controlling) sides.set(pin, this.#duplicate(fanin[pin], controlling));
      }
      value = value === undefined || isParity(types[gate]) ? undefined : value ^ Number(isInverting(types[gate]));
    }
    for (let key = this.#pending.pop(); key !== undefined; key = this.#pending.pop()) this.#drive(key >> 1, key & 1);
    return { sides, guards };
  }

  /** Behind a parity gate the vector decides the edge, so the path's own value selects the side input or its duplicate. */
  #forEitherEdge(side: number, own: number, controlling: number): number {
    const unrolling = this.#unrolling;
    const [same, dual] = controlling === 0 ? [GateType.And, GateType.Or] : [GateType.Or, GateType.And];
    const opens = unrolling.builder.gate('opens', same, [unrolling.copy(side, CAPTURE), unrolling.copy(own, CAPTURE)]);
    return unrolling.builder.gate('side', dual, [opens, this.#duplicate(side, controlling)]);
  }

  #duplicate(net: number, parity: number): number {
    if (this.#reached[net] === 0) return this.#unrolling.copy(net, CAPTURE);
    const key = 2 * net + parity;
    const known = this.#duplicates.get(key);
    if (known !== undefined) return known;
    const duplicate = this.#unrolling.builder.freshNet(`${this.#netlist.names[net]}.smooth${parity}`);
    this.#duplicates.set(key, duplicate);
    this.#pending.push(key);
    return duplicate;
  }

  /** 1 if the source cannot move a net either way. */
  #isCalm(net: number): number {
    const { builder } = this.#unrolling;
    const calm =
      this.#calm.get(net) ??
      builder.gate('calm', GateType.Or, [
        this.#duplicate(net, 0),
        builder.gate('low', GateType.Not, [this.#duplicate(net, 1)]),
      ]);
    this.#calm.set(net, calm);
    return calm;
  }

  #drive(net: number, parity: number): void {
    const { builder } = this.#unrolling;
    const type: GateType = this.#netlist.types[net];
    const [duplicate, inputs] = [this.#duplicate(net, parity), this.#netlist.faninOf(net)];
    if (isSource(type)) {
      builder.drive(duplicate, parity === 1 ? GateType.One : GateType.Zero);
    } else if (isParity(type)) {
      // Each input has both parities: any that can move can take the gate to either value.
      const calm = inputs.filter((input) => this.#reached[input] === 1).map((input) => this.#isCalm(input));
      const push = builder.gate('push', parity === 1 ? GateType.Nand : GateType.And, calm);
      builder.drive(duplicate, parity === 1 ? GateType.Or : GateType.And, [this.#unrolling.copy(net, CAPTURE), push]);
    } else {
      const inner = parity ^ Number(isInverting(type));
      builder.drive(
        duplicate,
        type,
        inputs.map((input) => this.#duplicate(input, inner)),
      );
    }
  }
}
