// Step 2: the candidates for each register's control path and observation path, by breadth-first search.
import { addedTo, type Datapath, type Setting } from './datapath.js';
import type { Element, Thru } from './elements.js';
import { addedLinks, type Link } from './links.js';
import { OUTPUTS } from './targets.js';

/** The candidates that a register keeps, in all and with one link next to it. */
const [MOST_CANDIDATES, MOST_ALIKE] = [8, 2];

/** A chain of links, known by its last. It starts at inputs, or at the register that captures a response. */
export interface Route {
  readonly id: number;
  /** The register that it ends in, or `OUTPUTS`. */
  readonly end: number;
  /** There is none where the response is captured. */
  readonly link?: Link;
  readonly before?: Route;
  /** The registers on it: its sequential depth. */
  readonly depth: number;
}

export function stagesOf(route: Route | undefined): Route[] {
  const stages: Route[] = [];
  for (let stage = route; stage; stage = stage.before) stages.push(stage);
  return stages.reverse();
}

/** The ways through a datapath that has some added elements, and with `anyThru` every thru function too. */
export class Routes {
  readonly #control: Map<number, Route[]>;
  readonly #observation: Map<number, Route[]>;
  readonly #holds = new Map<number, Element>();
  #count = 0;

  constructor(
    readonly datapath: Datapath,
    links: readonly Link[],
    readonly elements: ReadonlySet<Element>,
    readonly anyThru: boolean,
  ) {
    for (const element of elements) if (element.kind === 'hold') this.#holds.set(element.module, element);
    const usable = [...links, ...[...elements].flatMap((element) => addedLinks(datapath, element))].filter(
      ({ thrus }) => thrus.every(({ element, supports }) => supports.length > 0 || this.has(element)),
    );
    const width = (module: number | undefined): number => datapath.words.get(module ?? -1)?.length ?? -1;
    const carried = ({ bits }: Link): number => new Set(bits.map(([from]) => from)).size;
    const filling = usable.filter((link) => link.bits.length === width(link.to) && carried(link) === width(link.to));
    const showing = usable.filter((link) => carried(link) === width(link.from));
    this.#control = this.#search(filling, 'from', 'to', undefined, (chain) => this.#join(chain));
    this.#observation = this.#search(showing, 'to', 'from', OUTPUTS, (chain, register) =>
      this.#join(chain.toReversed(), { id: this.#count++, end: register, depth: 0 }),
    );
  }

  /** Whether a thru function is there without a support path. One that needs no constant is no hardware. */
  has(thru: Thru): boolean {
    return (this.anyThru || this.elements.has(thru)) && (thru.kind === 'bypass' || thru.constant.size > 0);
  }

  /** The control paths of a register, the shallowest first. */
  to(register: number): readonly Route[] {
    return this.#control.get(register) ?? [];
  }

  /** Its observation paths, likewise. */
  from(register: number): readonly Route[] {
    return this.#observation.get(register) ?? [];
  }

  /** How a register holds its value, if it can. */
  holding(register: number): { settings: readonly Setting[]; element?: Element } | undefined {
    const [settings, element] = [this.datapath.holding(register), this.#holds.get(register)];
    return settings ? { settings } : element && { settings: [[addedTo(register), element.id]], element };
  }

  #join(chain: readonly Link[], first?: Route): Route {
    let route = first;
    for (const link of chain)
      route = { id: this.#count++, end: link.to, link, before: route, depth: (route?.depth ?? 0) + 1 };
    if (!route) throw new RangeError('a route needs a link');
    return route;
  }

  /** Among chains of one depth, those come first that need the least new hardware, and then those with more holds. */
  #rank(chain: readonly Link[]): number {
    let rank = 0;
    for (const { from, thrus } of chain) {
      for (const { element, supports } of thrus)
        rank += this.elements.has(element) ? 2 : element.kind === 'bypass' ? 64 : supports.length > 0 ? 4 : 16;
      if (from !== undefined && !this.holding(from)) rank++;
    }
    return rank;
  }

  #search(
    links: readonly Link[],
    near: 'from' | 'to',
    far: 'from' | 'to',
    root: number | undefined,
    finish: (chain: readonly Link[], register: number) => Route,
  ): Map<number, Route[]> {
    const leaving = new Map<number | undefined, Link[]>();
    for (const link of links) if (!leaving.get(link[near])?.push(link)) leaving.set(link[near], [link]);
    const [routes, uses] = [new Map<number, Route[]>(), new Map<Link, number>()];
    let level = (leaving.get(root) ?? []).map((link) => [link]);
    while (level.length > 0) {
      const ranked = level.map((chain) => ({ chain, rank: this.#rank(chain) })).sort((a, b) => a.rank - b.rank);
      level = [];
      for (const { chain } of ranked) {
        const last = chain[chain.length - 1];
        const register = last[far] ?? OUTPUTS;
        const [known, used] = [routes.get(register) ?? [], uses.get(last) ?? 0];
        // An added multiplexer is there to be used, however many other ways there are.
        const isFull = known.length >= MOST_CANDIDATES && !last.element;
        if (isFull || used >= MOST_ALIKE || chain.some((link) => link[near] === register)) continue;
        routes.set(register, [...known, finish(chain, register)]);
        uses.set(last, used + 1);
        for (const link of leaving.get(register) ?? []) level.push([...chain, link]);
      }
    }
    return routes;
  }
}
