import type { StateGraph } from '@core/fsm';
import { candidateControls, Goal, type Control, type CrisGate } from './cris-controls.js';

export interface CrisPlan {
  /** The gates of each control input. One control is active at a time. */
  readonly controls: CrisGate[][];
  /** Each invalid cube, completed to what one control makes of a state that occurs as a next state. */
  readonly states: string[];
}

interface Candidate {
  readonly control: Control;
  readonly cost: number;
  readonly produces: readonly Goal[];
}

// In units of one AND or OR gate. A pin is dearer than any gate.
const PIN_COST = 6;
const XOR_COST = 2;
/** The greedy cover is tried with this many different first controls. */
const STARTS = 24;

function assess(control: Control, goals: readonly Goal[]): Candidate {
  const cost = control.reduce((sum, { action }) => sum + (action === 'invert' ? XOR_COST : 1), PIN_COST);
  return { control, cost, produces: Goal.producedBy(control, goals) };
}

function totalCost(cover: readonly Candidate[]): number {
  return cover.reduce((sum, { cost }) => sum + cost, 0);
}

function leftBy(cover: readonly Candidate[], goals: readonly Goal[]): Goal[] {
  const produced = new Set(cover.flatMap(({ produces }) => produces));
  return goals.filter((goal) => !produced.has(goal));
}

/** After `first`, keeps taking the control that produces the most missing states for its cost. */
function greedyCover(first: Candidate, candidates: readonly Candidate[], goals: readonly Goal[]): Candidate[] {
  const cover = [first];
  const missing = new Set(leftBy(cover, goals));
  // A control's worth only falls, so the last one computed bounds it.
  const bounds = candidates.map(() => Infinity);
  while (missing.size > 0) {
    let [best, bestWorth] = [first, 0];
    candidates.forEach((candidate, index) => {
      if (bounds[index] <= bestWorth) return;
      bounds[index] = candidate.produces.filter((goal) => missing.has(goal)).length / candidate.cost;
      if (bounds[index] > bestWorth) [best, bestWorth] = [candidate, bounds[index]];
    });
    cover.push(best);
    for (const goal of best.produces) missing.delete(goal);
  }
  return cover;
}

/** One control with the gates of two. A bit that they drive in different directions is inverted. */
function join(a: Control, b: Control): Control {
  const actions = new Map(a.map(({ bit, action }) => [bit, action]));
  for (const { bit, action } of b) actions.set(bit, (actions.get(bit) ?? action) === action ? action : 'invert');
  return [...actions].map(([bit, action]) => ({ bit, action })).sort((x, y) => x.bit - y.bit);
}

/** The control with one gate less, or with an AND or an OR in place of one XOR. */
function simplifications(control: Control): Control[] {
  return control.flatMap(({ bit, action }, index) => [
    control.toSpliced(index, 1),
    ...(action === 'invert' ? (['set', 'clear'] as const) : []).map((to) => control.with(index, { bit, action: to })),
  ]);
}

/** A cheaper cover, in which one control is gone or simpler, or two have become one. */
function improve(
  cover: Candidate[],
  candidates: readonly Candidate[],
  goals: readonly Goal[],
): Candidate[] | undefined {
  const producers = new Map(goals.map((goal) => [goal, cover.filter(({ produces }) => produces.includes(goal))]));
  const replace = (old: readonly Candidate[], derived: readonly Control[]): Candidate[] | undefined => {
    const needed = old
      .flatMap(({ produces }) => produces)
      .filter((goal) => producers.get(goal)?.every((producer) => old.includes(producer)));
    const others = cover.filter((candidate) => !old.includes(candidate));
    if (needed.length === 0) return others;
    const ceiling = totalCost(old);
    const fitting = [
      ...candidates.filter(({ cost, produces }) => cost < ceiling && needed.every((goal) => produces.includes(goal))),
      ...derived
        .filter((control) => control.length > 0 && Goal.producedBy(control, needed).length === needed.length)
        .map((control) => assess(control, goals)),
    ];
    const cheapest = fitting.sort((a, b) => a.cost - b.cost).at(0);
    return cheapest && cheapest.cost < ceiling ? [...others, cheapest] : undefined;
  };
  for (const [index, a] of cover.entries()) {
    let better = replace([a], simplifications(a.control));
    for (const b of cover.slice(0, index)) better ??= replace([a, b], [join(a.control, b.control)]);
    if (better) return better;
  }
  return undefined;
}

/**
 * Plans the circuit to reach invalid states of Das, Ohtake and Fujiwara, "New DFT Techniques of Non-Scan Sequential
 * Circuits with Complete Fault Efficiency", 3.1.1: each invalid test state is a valid next state with a few bits
 * changed. Choosing the changes is a covering problem, in which a control costs its pin and its gates.
 */
export function planCris(graph: StateGraph, invalid: readonly string[]): CrisPlan {
  if (invalid.length === 0) return { controls: [], states: [] };
  const sources = [...new Set(graph.edges.flat().map(({ to }) => graph.states[to]))];
  if (sources.length === 0) throw new RangeError('the state graph has no transition');
  const goals = invalid.map((cube) => new Goal(cube, sources));
  const candidates = candidateControls(goals, sources[0].length)
    .map((control) => assess(control, goals))
    .filter(({ produces }) => produces.length > 0)
    .sort((a, b) => b.produces.length / b.cost - a.produces.length / a.cost);

  const complete = candidates.filter(({ produces }) => produces.length === goals.length).slice(0, 1);
  let cover = [...complete, ...candidates.slice(0, STARTS)]
    .map((first) => greedyCover(first, candidates, goals))
    .reduce((a, b) => (totalCost(b) < totalCost(a) ? b : a));
  for (let better: Candidate[] | undefined = cover; better; better = improve(cover, candidates, goals)) cover = better;

  const states = goals.map((goal) => {
    const producer = cover.find(({ produces }) => produces.includes(goal));
    const state = producer && goal.completedBy(producer.control, sources);
    if (state === undefined) throw new Error(`no control produces ${goal.cube}`);
    return state;
  });
  return { controls: cover.map(({ control }) => [...control]), states };
}
