// A set or reset that is decoded from several inputs can glitch when they switch together, even though it is off both
// before and after. It cannot while some of the inputs keep values that hold it off whatever the others do. So one such
// cube is chosen for it, and wherever it is off outside that cube it counts as unknown.
import { GateType, isSource } from '@core/netlist';
import { FREE, gateValue, type Gates } from './graph.js';

type Cube = Map<number, number>;

/** Settings are tried in turn, so with more inputs than this only some are. */
const MOST_TRIED_PINS = 10;

/** The nets behind one, each after its inputs. It stops at constants and at anything that is no plain gate. */
function coneOf({ types, fanins }: Gates, root: number, isLeaf: (net: number) => boolean): number[] {
  const [cone, entered] = [new Set<number>(), new Set<number>()];
  for (const stack = [root]; stack.length > 0;) {
    const net = stack[stack.length - 1];
    if (entered.has(net) || isSource(types[net]) || isLeaf(net)) cone.add(stack.pop() ?? net);
    else stack.push(...fanins[net].filter((input) => !entered.has(input)));
    entered.add(net);
  }
  return [...cone];
}

export class ResetCubes {
  readonly #gates: Gates;
  readonly #constants: ReadonlyMap<number, number>;
  readonly #isOpaque: (net: number) => boolean;
  /** The values in the cubes so far. Later cubes agree with them if they can, so that one setting lets all chains shift. */
  readonly #chosen: Cube = new Map();
  readonly #cubes = new Map<string, Cube | undefined>();

  constructor(gates: Gates, constants: ReadonlyMap<number, number>, isOpaque: (net: number) => boolean) {
    this.#gates = gates;
    this.#constants = constants;
    this.#isOpaque = isOpaque;
  }

  /** The cube for a net that is active at 1. There is none if it has no other way to be off. */
  of(active: number): Cube | undefined {
    const { types, fanins } = this.#gates;
    let [root, off] = [active, 0];
    const isWire = (net: number): boolean => types[net] === GateType.Buffer || types[net] === GateType.Not;
    for (; isWire(root) && !this.#isOpaque(root); root = fanins[root][0]) off ^= Number(types[root] === GateType.Not);
    const key = `${root} ${off}`;
    if (!this.#cubes.has(key)) this.#cubes.set(key, this.#choose(root, off));
    return this.#cubes.get(key);
  }

  #choose(root: number, off: number): Cube | undefined {
    const { types, fanins } = this.#gates;
    const cone = coneOf(this.#gates, root, (net) => this.#constants.has(net) || this.#isOpaque(net));
    const pins = cone.filter((net) => types[net] === GateType.Input && !this.#constants.has(net));
    if (pins.length < 2) return undefined;
    const isOff = (cube: Cube): boolean => {
      const values = new Map(cube);
      for (const net of cone) {
        const inputs = fanins[net].map((input) => values.get(input) ?? FREE);
        const own = this.#isOpaque(net) ? FREE : gateValue(types[net], inputs);
        values.set(net, this.#constants.get(net) ?? cube.get(net) ?? own);
      }
      return values.get(root) === off;
    };
    const tried = Math.min(pins.length, MOST_TRIED_PINS);
    const settings = Array.from(
      { length: 2 ** tried },
      (_, bits): Cube => new Map(pins.map((net, index) => [net, (bits >> (index % tried)) & 1])),
    ).filter(isOff);
    const conflicts = (cube: Cube): number =>
      pins.filter((net) => this.#chosen.get(net) === 1 - (cube.get(net) ?? 0)).length;
    const cube = new Map(settings.toSorted((a, b) => conflicts(a) - conflicts(b)).at(0));
    if (cube.size === 0) return undefined;
    for (const [net, value] of [...cube]) if (cube.delete(net) && !isOff(cube)) cube.set(net, value);
    for (const [net, value] of cube) if (!this.#chosen.has(net)) this.#chosen.set(net, value);
    const isInside = (setting: Cube): boolean => [...cube].every(([net, value]) => setting.get(net) === value);
    return tried === pins.length && settings.every(isInside) ? undefined : cube;
  }
}
