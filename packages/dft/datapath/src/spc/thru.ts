// How an operator can pass a word on, and where the constant for that can come from.
import { OPEN } from '@core/design';
import { HIGH, LOW } from '@core/rtl';
import type { Datapath, Setting } from './datapath.js';
import type { Catalogue, Thru, Wire } from './elements.js';

const MOST_SUPPORTS = 6;

interface Identity {
  readonly other: 'zero' | 'ones' | 'unit';
  readonly inverted?: boolean;
}

const [ZERO, ONES, UNIT]: Identity[] = [{ other: 'zero' }, { other: 'ones' }, { other: 'unit' }];
const COMPLEMENT: Identity = { other: 'ones', inverted: true };

/** By operation and input. A word that arrives inverted is as good as any, since the tests are inverted to suit. */
const IDENTITIES: Readonly<Partial<Record<string, readonly Identity[]>>> = {
  add: [ZERO, ZERO],
  sub: [ZERO, COMPLEMENT],
  mul: [UNIT, UNIT],
  and: [ONES, ONES],
  or: [ZERO, ZERO],
  xor: [ZERO, ZERO],
  xnor: [ONES, ONES],
  not: [COMPLEMENT],
  pos: [ZERO],
  shl: [ZERO],
  shr: [ZERO],
  sshl: [ZERO],
  sshr: [ZERO],
};

/** The values that some nets need to spell a word, unless their constants or repeated nets rule it out. */
function spell(nets: readonly number[], bitAt: (place: number) => 0 | 1 | undefined): Map<number, 0 | 1> | undefined {
  const values = new Map<number, 0 | 1>();
  for (const [place, net] of nets.entries()) {
    const value = bitAt(place);
    const present = net === LOW ? 0 : net === HIGH ? 1 : values.get(net);
    if (value === undefined) continue;
    if (present === 1 - value) return undefined;
    if (net >= 0) values.set(net, value);
  }
  return values;
}

export function thruOf(datapath: Datapath, catalogue: Catalogue, module: number, input: number): Thru {
  const own = datapath.modules[module];
  const [nets, result] = [datapath.netsAt(module, input), own.outputs[0].nets];
  const others = own.inputs.length === 2 ? datapath.netsAt(module, 1 - input) : [];
  const identity = own.kind === 'operator' ? IDENTITIES[own.operation]?.at(input) : undefined;
  // A fixed-point product drops its low bits, so its unit is the lowest bit that it keeps.
  const shift = identity && identity.other !== 'unit' ? 0 : result.findIndex((net) => net >= 0);
  const wires = (width: number, inverted = false): Wire[] =>
    nets.slice(0, width).flatMap((net, place): Wire[] => {
      const to = result.at(place + shift) ?? -1;
      return net >= 0 && to >= 0 ? [[net, to, inverted]] : [];
    });
  const mayBeSign = identity?.other === 'unit' && shift + 1 >= others.length;
  const constant =
    identity && !mayBeSign
      ? spell(others, (place) => (identity.other === 'ones' || (identity.other === 'unit' && place === shift) ? 1 : 0))
      : undefined;
  if (!identity || !constant)
    return catalogue.get({ kind: 'bypass', module, input, bits: wires(nets.length), constant: new Map() });
  const width = identity.other === 'ones' && others.length > 0 ? others.length : nets.length;
  return catalogue.get({ kind: 'mask', module, input, bits: wires(width, identity.inverted), constant });
}

/** A way to bring a constant to an operator through multiplexers alone, with the values that its source then needs. */
export interface Support {
  readonly settings: readonly Setting[];
  readonly values: ReadonlyMap<number, 0 | 1>;
}

/** The support paths of a mask, those with the fewest multiplexers first. A bypass has none. */
export function supportsOf(datapath: Datapath, { kind, constant }: Thru): Support[] {
  const found: Support[] = [];
  const open: Support[] = kind === 'mask' ? [{ settings: [], values: constant }] : [];
  for (const { settings, values } of open) {
    if (found.length === MOST_SUPPORTS || open.length > MOST_SUPPORTS ** 3) break;
    const nets = [...values.keys()];
    const drivers = new Set(nets.map((net) => datapath.graph.driverOf(net)?.module ?? -1));
    const [module = -1] = drivers;
    if (nets.every((net) => datapath.isSettable(net))) found.push({ settings, values });
    else if (drivers.size === 1 && module >= 0 && datapath.modules[module].kind === 'multiplexer') {
      const { inputs, outputs } = datapath.modules[module];
      inputs.forEach(({ role }, input) => {
        const [bits, bitAt] = [
          datapath.netsAt(module, input),
          (at: number): 0 | 1 | undefined => values.get(outputs[0].nets[at]),
        ];
        const isDefined = bits.every((net, at) => net !== OPEN || bitAt(at) === undefined);
        const behind = role === 'data' && isDefined && spell(bits, bitAt);
        if (behind) open.push({ settings: [...settings, ...datapath.passing(module, input)], values: behind });
      });
    }
  }
  return found;
}
