// The proof that timing exceptions are safe in the very gates that they are written for.
import type { Circuit } from '@core/design';
import type { Budget } from '@core/execution';
import type { PathSet } from '@core/faults';
import { PathMatcher } from '@core/faults/internal';
import { isSource, lineNet, pinLinesOf, type Line } from '@core/netlist';
import { Formula, solve, type Literal } from '@core/sat';
import { constantRails, encodeGate, FALSE, type Rails } from '@core/sat/internal';

const UNKNOWN: Rails = [FALSE, FALSE];
const MOST_CONFLICTS = 20_000;

/** A net as one end sees it: through what the way from it to that end has passed. */
interface View {
  readonly net: number;
  readonly state: number;
  inputs: readonly View[];
  rails: Rails;
}

/** What a cycle knows of the sources. One that is neither fixed nor unsteady may have any steady value. */
export interface Cycle {
  readonly fixed: ReadonlyMap<number, number>;
  readonly unsteady: ReadonlySet<number>;
}

/** The views from some ends, inputs first, and the one at each end. */
function viewsFrom(
  { netlist }: Circuit,
  matcher: PathMatcher,
  ends: readonly Line[],
): { views: View[]; atEnds: View[] } {
  const byNet = Array.from(netlist.types, () => new Map<number, View>());
  const behind = (branch: Line, before: number): View => {
    const net = lineNet(netlist, branch);
    const state = matcher.advance(before, net);
    const view = byNet[net].get(state) ?? { net, state, inputs: [], rails: UNKNOWN };
    byNet[net].set(state, view);
    return view;
  };
  const atEnds = ends.map((end) => behind(end, matcher.start(end)));
  for (let net = netlist.size - 1; net >= 0; net--) {
    if (isSource(netlist.types[net])) continue;
    const branches = pinLinesOf(netlist, net);
    for (const view of byNet[net].values())
      view.inputs = branches.map((branch) => behind(branch, matcher.advance(view.state, branch)));
  }
  return { views: byNet.flatMap((views) => [...views.values()]), atEnds };
}

/**
 * Takes all the paths of some sets as unsettled at once, so that they carry unknown values, glitches included, and looks
 * for a way in which one gets to an end. Returns sets, by index, that take part in it: none if there is no such way.
 */
export async function findUnsafe(
  circuit: Circuit,
  sets: readonly PathSet['steps'][],
  { fixed, unsteady }: Cycle,
  budget: Budget,
): Promise<number[]> {
  if (sets.length === 0) return [];
  const matcher = new PathMatcher(sets.map((steps) => ({ name: '', steps: steps.toReversed() })));
  const ends = [...new Set(sets.flatMap((steps) => steps[steps.length - 1]))];
  const { views, atEnds } = viewsFrom(circuit, matcher, ends);
  const formula = new Formula();
  const encoded = new Map<string, Rails>();
  const isLate = ({ inputs, state }: View): boolean => inputs.length === 0 && matcher.matches(state).length > 0;
  for (const view of views) {
    const [value, inputs] = [fixed.get(view.net), view.inputs.map(({ rails }) => rails)];
    if (isLate(view) || unsteady.has(view.net)) continue;
    const key = `${view.net} ${inputs.join(' ')}`;
    view.rails =
      value === undefined
        ? (encoded.get(key) ?? encodeGate(formula, circuit.netlist.types[view.net], inputs))
        : constantRails(value);
    encoded.set(key, view.rails);
  }
  const isUnknown = ({ rails: [zero, one] }: View): Literal =>
    zero === (one ^ 1) ? FALSE : formula.and([zero ^ 1, one ^ 1]);
  const failures = atEnds.map(isUnknown);
  if (failures.every((literal) => literal === FALSE)) return [];
  formula.addClause(failures);
  const result = await solve(formula, { conflicts: MOST_CONFLICTS, budget });
  if (result.status !== 'satisfiable') return result.status === 'unknown' ? [...sets.keys()] : [];

  const blamed = new Set<number>();
  atEnds.forEach((atEnd, index) => {
    if (!result.holds(failures[index])) return;
    const cone = new Set([atEnd]);
    for (const { inputs } of cone) for (const view of inputs) if (!view.rails.some(result.holds)) cone.add(view);
    const late = [...cone].filter(isLate).flatMap(({ state }) => matcher.matches(state));
    // An end that is unknown anyway hides whether the late paths add to that.
    for (const set of late.length > 0 ? late : sets.keys())
      if (sets[set].at(-1)?.includes(ends[index])) blamed.add(set);
  });
  return [...blamed];
}
