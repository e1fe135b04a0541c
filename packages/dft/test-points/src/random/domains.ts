// Test points add paths between flip-flops. One between two clock domains would race, and capture an unknown value.
import { OPEN, type Circuit, type Register } from '@core/design';

/** A domain is a clock with one of its edges, as a number from 0. These stand for no domain, and for more than one. */
export const [NONE, MIXED] = [-1, -2];

export function domainOf({ clock = -1, edge }: Register): number {
  return 2 * (clock + 1) + Number(edge === 'falling');
}

/** Both are indexed by the design's nets. */
export interface Domains {
  /** The domain whose flip-flops may fire a control point on the net. Inputs always may. */
  readonly firing: Int32Array;
  /** The domain that the net's value comes from, through any control points too. */
  readonly launching: Int32Array;
}

function join(a: number, b: number): number {
  return a === NONE || a === b ? b : b === NONE ? a : MIXED;
}

/** Carries domains along the edges until nothing changes. A net changes twice at most, so loops do no harm. */
function spread(domains: Int32Array, edges: readonly number[][]): Int32Array {
  const changed = [...domains.keys()].filter((net) => domains[net] !== NONE);
  for (const net of changed) {
    for (const other of edges[net]) {
      const joined = join(domains[other], domains[net]);
      if (joined !== domains[other]) changed.push(other);
      domains[other] = joined;
    }
  }
  return domains;
}

/** This follows the design and not its netlist, where a flip-flop's data may lead on to those of a later edge. */
export function traceDomains({ design, netOf, registers, clocks }: Circuit): Domains {
  const known = new Map(registers.map((register) => [register.instance, domainOf(register)]));
  const [later, earlier] = [design.nets.map((): number[] => []), design.nets.map((): number[] => [])];
  // A clock that is used as data changes with its own edges, so it races with any flip-flop.
  const launched = netOf.map((net) => (clocks.includes(net) ? MIXED : NONE));
  const captured = netOf.map(() => NONE);
  design.instances.forEach((instance, index) => {
    const [inputs, outputs] = [instance.inputs, instance.outputs].map((nets) => nets.filter((net) => net !== OPEN));
    if (instance.cell.storage) {
      const domain = known.get(index) ?? MIXED;
      for (const net of inputs) captured[net] = join(captured[net], domain);
      for (const net of outputs) launched[net] = join(launched[net], domain);
    } else {
      for (const net of inputs) later[net].push(...outputs);
      for (const net of outputs) earlier[net].push(...inputs);
    }
  });
  spread(launched, later);
  const firing = spread(captured, earlier).map((domain, net) => (domain === NONE ? launched[net] : domain));
  firing.forEach((domain, net) => {
    if (domain >= 0) for (const other of later[net]) launched[other] = join(launched[other], domain);
  });
  return { firing, launching: spread(launched, later) };
}
