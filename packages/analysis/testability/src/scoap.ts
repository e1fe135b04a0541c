import { controllingValue, GateType, isInverting, isParity, isSource, type Netlist } from '@core/netlist';

/** Effort grows with the number, and `Infinity` means that structure alone rules it out. */
export interface Scoap {
  /** At 2 × net + value: the effort to set the net to that value. */
  readonly controllability: Float64Array;
  /** The effort to show a net's value at an output or a flip-flop. */
  readonly observability: Float64Array;
}

/** Reconvergence makes the sums grow exponentially with depth. A ceiling keeps "hard" apart from "impossible". */
function limited(effort: number): number {
  return effort === Infinity ? effort : Math.min(effort, 1e100);
}

function controllabilityOf({ size, types, faninStart, fanin }: Netlist): Float64Array {
  const efforts = new Float64Array(2 * size).fill(Infinity);
  for (let net = 0; net < size; net++) {
    const type = types[net];
    if (isSource(type)) {
      if (type === GateType.Input || type === GateType.FlipFlop) efforts[2 * net] = efforts[2 * net + 1] = 1;
      else if (type !== GateType.Unknown) efforts[2 * net + (type === GateType.One ? 1 : 0)] = 0;
      continue;
    }
    // For a parity gate, "controlled" is an even number of ones.
    const controlling = controllingValue(type);
    let controlled = isParity(type) ? 0 : Infinity;
    let other = isParity(type) ? Infinity : 0;
    for (let pin = faninStart[net]; pin < faninStart[net + 1]; pin++) {
      const toControl = efforts[2 * fanin[pin] + controlling];
      const toPass = efforts[2 * fanin[pin] + 1 - controlling];
      if (isParity(type)) {
        const even = Math.min(controlled + toControl, other + toPass);
        other = Math.min(controlled + toPass, other + toControl);
        controlled = even;
      } else {
        controlled = Math.min(controlled, toControl);
        other += toPass;
      }
    }
    const value = controlling ^ (isInverting(type) ? 1 : 0);
    efforts[2 * net + value] = limited(controlled + 1);
    efforts[2 * net + 1 - value] = limited(other + 1);
  }
  return efforts;
}

function observabilityOf(netlist: Netlist, controllability: Float64Array): Float64Array {
  const { size, types, faninStart, fanin } = netlist;
  const efforts = new Float64Array(size).fill(Infinity);
  for (const net of netlist.outputs) efforts[net] = 0;
  for (const flipFlop of netlist.flipFlops) efforts[fanin[faninStart[flipFlop]]] = 0;
  const before = new Float64Array(fanin.length);
  for (let gate = size - 1; gate >= 0 && !isSource(types[gate]); gate--) {
    const toPass = (pin: number): number =>
      isParity(types[gate])
        ? Math.min(controllability[2 * fanin[pin]], controllability[2 * fanin[pin] + 1])
        : controllability[2 * fanin[pin] + 1 - controllingValue(types[gate])];
    for (let pin = faninStart[gate] + 1; pin < faninStart[gate + 1]; pin++)
      before[pin] = before[pin - 1] + toPass(pin - 1);
    for (let pin = faninStart[gate + 1] - 1, after = 0; pin >= faninStart[gate]; after += toPass(pin--)) {
      efforts[fanin[pin]] = Math.min(efforts[fanin[pin]], limited(efforts[gate] + before[pin] + after + 1));
    }
  }
  return efforts;
}

/**
 * The combinational SCOAP measures, with every flip-flop scanned. Goldstein, "Controllability/observability analysis of
 * digital circuits", 1979.
 */
export function computeScoap(netlist: Netlist): Scoap {
  const controllability = controllabilityOf(netlist);
  return { controllability, observability: observabilityOf(netlist, controllability) };
}
