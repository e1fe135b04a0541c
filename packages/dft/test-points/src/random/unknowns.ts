// What keeps test points from bringing an unknown value into a signature.
import type { Random } from '@core/execution';
import { controllingValue, faninCone, GateType, isInverting, isParity, isSource, type Netlist } from '@core/netlist';
import { Kernel } from '@sim/kernel';

const [VARYING, UNKNOWN] = [2, 3];
const BLOCKS = 2;

/** A netlist, with the inputs that are not random and the flip-flops that are not scanned. */
interface Stimulated {
  readonly netlist: Netlist;
  readonly held: ReadonlyMap<number, 0 | 1>;
  readonly excluded: ReadonlySet<number>;
}

interface Knowledge {
  /** 1 for each net that the held inputs and the ties keep at one value. */
  readonly isConstant: Uint8Array;
  /** 1 for each net that an unknown source reaches past those constants. */
  readonly mayBeUnknown: Uint8Array;
  /** 1 for each net that helps to keep an unknown value from an output or a flip-flop. Forcing it could let that through. */
  readonly isGuard: Uint8Array;
}

/** For each net: 0, 1, `VARYING` or `UNKNOWN`. */
function classify({ netlist, held, excluded }: Stimulated): Uint8Array {
  const { size, types, faninStart, fanin } = netlist;
  const kinds = new Uint8Array(size);
  for (let net = 0; net < size; net++) {
    const type = types[net] as GateType;
    if (type === GateType.Zero || type === GateType.One) kinds[net] = type - GateType.Zero;
    else if (type === GateType.Unknown || excluded.has(net)) kinds[net] = UNKNOWN;
    else if (isSource(type)) kinds[net] = held.get(net) ?? VARYING;
    else {
      let [worst, parity, isControlled] = [0, 0, false];
      for (let pin = faninStart[net]; pin < faninStart[net + 1]; pin++) {
        const kind = kinds[fanin[pin]];
        [worst, parity] = [Math.max(worst, kind), parity ^ kind];
        isControlled ||= !isParity(type) && kind === controllingValue(type);
      }
      const inner = isParity(type) ? parity : controllingValue(type) ^ Number(!isControlled);
      kinds[net] = isControlled || worst < VARYING ? inner ^ Number(isInverting(type)) : worst;
    }
  }
  return kinds;
}

/** Those of the nets that no random pattern leaves unknown. */
function knownInPractice(netlist: Netlist, cube: string, nets: number[], random: Random): number[] {
  const kernel = new Kernel(netlist);
  let known = nets;
  for (let block = 0; block < BLOCKS; block++) {
    kernel.applyFilled(cube, random);
    kernel.simulate();
    const lanesWith = kernel.snapshot();
    for (let word = 0; word < kernel.lanes / 32; word++)
      known = known.filter((net) => (lanesWith(net, 0, word) | lanesWith(net, 1, word)) === -1);
  }
  return known;
}

/** A stimulus with `X` for each random value. */
export function cubeOf({ inputs, flipFlops }: Netlist, held: ReadonlyMap<number, 0 | 1>): string {
  return Array.from(inputs, (net) => held.get(net) ?? 'X').join('') + 'X'.repeat(flipFlops.length);
}

/** A flip-flop or an output that is unknown under some patterns has to be masked anyway, and so needs no guard. */
export function knowledgeOf(stimulated: Stimulated, random: Random): Knowledge {
  const [{ netlist, held }, kinds] = [stimulated, classify(stimulated)];
  const sinks = [...netlist.outputs, ...netlist.flipFlops.map((net) => netlist.faninOf(net)[0])];
  const reached = sinks.filter((net) => kinds[net] === UNKNOWN);
  const guarded = reached.length === 0 ? [] : knownInPractice(netlist, cubeOf(netlist, held), reached, random);
  return {
    isConstant: kinds.map((kind) => Number(kind < VARYING)),
    mayBeUnknown: kinds.map((kind) => Number(kind === UNKNOWN)),
    isGuard: faninCone(netlist, guarded),
  };
}
