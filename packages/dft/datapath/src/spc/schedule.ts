// Times the control, support and observation paths of one test, so that no two words need one place in one cycle.
import { addedTo, type Setting } from './datapath.js';
import type { Element } from './elements.js';
import type { Link } from './links.js';
import type { Route, Routes } from './routes.js';
import { OUTPUTS } from './targets.js';

/** The cycles that a search may look behind, the ways to fill one of them, and the control paths of a constant. */
const [MOST_EXPANDED, MOST_BRANCHES, SUPPORT_ROUTES] = [200, 24, 2];

/** 0 or 1, or a bit of the test: see `literalOf`. Its lowest bit inverts it. */
export type Literal = number;

/** What a bit of a test is for: the two vectors of the on-path, or the one of the off-paths. */
export enum Role {
  First,
  Second,
  Stable,
}

const RESPONSE: Literal = 2;

export const literalOf = (net: number, role: Role): Literal => 4 + 2 * (3 * net + role);

/** Values that some bits need in a cycle. Those of a register come by a route, and those of inputs need none. */
export interface Need {
  readonly values: ReadonlyMap<number, Literal>;
  readonly route?: Route;
}

export interface Demand {
  readonly settings: readonly Setting[];
  readonly needs: readonly Need[];
}

/** One cycle of a test plan. */
export interface Frame {
  readonly settings: ReadonlyMap<number, number>;
  /** What the inputs and the registers have. */
  readonly values: ReadonlyMap<number, Literal>;
  /** The needs of registers, which the cycle before must meet. */
  readonly needs: readonly Required<Need>[];
  readonly elements: readonly Element[];
  readonly isFast: boolean;
}

const EMPTY: Frame = { settings: new Map(), values: new Map(), needs: [], elements: [], isFast: false };

function extend(frame: Frame, { settings, needs }: Demand, element?: Element): Frame | undefined {
  if (settings.some(([key, value]) => (frame.settings.get(key) ?? value) !== value)) return undefined;
  const values = new Map(frame.values);
  const open = [...frame.needs];
  for (const { values: wanted, route } of needs) {
    const known = values.size;
    for (const [net, literal] of wanted) {
      if ((values.get(net) ?? literal) !== literal) return undefined;
      values.set(net, literal);
    }
    if (route && values.size > known) open.push({ values: wanted, route });
  }
  return {
    ...frame,
    settings: new Map([...frame.settings, ...settings]),
    values,
    needs: open,
    elements: element ? [...frame.elements, element] : frame.elements,
  };
}

/** The ways to realize thru functions: by their hardware where it is there, and otherwise by a support path. */
function* passThrough(routes: Routes, frame: Frame | undefined, thrus: Link['thrus']): Generator<Frame, void, void> {
  if (!frame) return;
  if (thrus.length === 0) return yield frame;
  const [{ element, supports }, ...rest] = thrus;
  const key = addedTo(element.module);
  if (routes.has(element))
    return yield* passThrough(routes, extend(frame, { settings: [[key, element.id]], needs: [] }, element), rest);
  for (const { settings, values } of supports) {
    const registers = new Set(Array.from(values.keys(), (net) => routes.datapath.registerOf(net)));
    const [register] = registers;
    if (registers.size > 1) continue;
    for (const route of register === undefined ? [undefined] : routes.to(register).slice(0, SUPPORT_ROUTES))
      yield* passThrough(
        routes,
        extend(frame, { settings: [...settings, [key, 0]], needs: [{ values, route }] }),
        rest,
      );
  }
}

/** The ways in which one cycle can meet a need of the next: by a load, by the capture of the test, or by a hold. */
function* meet(routes: Routes, frame: Frame, need: Required<Need>, capture: Demand): Generator<Frame, void, void> {
  const { link, before, end } = need.route;
  if (link) {
    const values = new Map<number, Literal>();
    for (const [from, to, inverted] of link.bits) {
      const literal = need.values.get(to);
      if (literal !== undefined) values.set(from, literal === RESPONSE ? literal : literal ^ Number(inverted));
    }
    const demand = { settings: link.settings, needs: [{ values, route: before }] };
    yield* passThrough(routes, extend(frame, demand, link.element), link.thrus);
  } else {
    const captured = extend(frame, capture);
    if (captured) yield { ...captured, isFast: true };
  }
  const hold = end === OUTPUTS ? undefined : routes.holding(end);
  const held = hold && extend(frame, { settings: hold.settings, needs: [need] }, hold.element);
  if (held) yield held;
}

/** A cycle, with those that follow it. */
interface Suffix {
  readonly frame: Frame;
  readonly next?: Suffix;
  readonly length: number;
  readonly hasCaptured: boolean;
}

function framesBefore(routes: Routes, { frame: later }: Suffix, launch: Demand, capture: Demand): Frame[] {
  const first = later.isFast ? extend(EMPTY, launch) : EMPTY;
  let frames = first ? [first] : [];
  for (const need of later.needs)
    frames = frames.flatMap((frame) => [...meet(routes, frame, need, capture)]).slice(0, MOST_BRANCHES);
  return frames;
}

/**
 * Searches backwards from the cycle that shows the response. Without `observations`, that is the fast cycle itself.
 * The cycles before depend only on what the registers need, so each set of needs is tried once.
 */
export function schedule(
  routes: Routes,
  launch: Demand,
  capture: Demand,
  observations?: readonly Route[],
): Frame[] | undefined {
  const fast = extend(EMPTY, capture);
  if (!fast || !extend(EMPTY, launch)) return undefined;
  // Most plans that fail do so before the capture, which a far smaller search shows.
  if (observations && !schedule(routes, launch, capture)) return undefined;
  const loading = Math.max(0, ...launch.needs.map(({ route }) => route?.depth ?? 0));
  /** By the fewest cycles that they can lead to. What is still to come counts double, which finds a plan sooner. */
  const queues: (Suffix[] | undefined)[] = [];
  const seen = new Set<string>();
  const offer = (frame: Frame, next?: Suffix): void => {
    const hasCaptured = frame.isFast || Boolean(next?.hasCaptured);
    const needs = frame.needs.map(({ route, values }) => `${route.id}:${[...values].join()}`);
    if (seen.size === seen.add([frame.isFast, ...needs.sort()].join(' ')).size) return;
    const deepest = Math.max(0, ...frame.needs.map(({ route }) => route.depth));
    const left = frame.isFast ? Math.max(deepest, 1 + loading) : hasCaptured ? deepest : deepest + 2 + loading;
    const length = (next?.length ?? 0) + 1;
    (queues[length + 2 * left] ??= []).push({ frame, next, length, hasCaptured });
  };
  if (!observations) offer({ ...fast, isFast: true });
  for (const route of observations ?? [])
    offer({ ...EMPTY, needs: [{ route, values: new Map(route.link?.bits.map(([, to]) => [to, RESPONSE])) }] });

  for (let expanded = 0; expanded < MOST_EXPANDED; expanded++) {
    const suffix = queues.find((queue) => queue?.length)?.shift();
    if (!suffix) break;
    if (suffix.frame.needs.length === 0 && !suffix.frame.isFast) {
      const frames: Frame[] = [];
      for (let at: Suffix | undefined = suffix; at; at = at.next) frames.push(at.frame);
      return observations ? frames.slice(0, -1) : frames;
    }
    for (const frame of framesBefore(routes, suffix, launch, capture)) offer(frame, suffix);
  }
  return undefined;
}
