import { InputError, StoppedError } from '@core/diagnostics';
import { Budget, Random, type RunOptions } from '@core/execution';
import type { StateGraph } from '@core/fsm';
import type { Netlist } from '@core/netlist';
import { SuccessorSearch, type Successors } from './successors.js';

export interface ExtractionOptions extends RunOptions {
  /** Inputs that keep one value, by net. */
  readonly held?: ReadonlyMap<number, 0 | 1>;
  /** The most states to accept. Default 1024. */
  readonly limit?: number;
}

const DEFAULT_LIMIT = 1024;

/** Numbers the states breadth first, and those of one parent by their bits, so that the seed has no say in it. */
function numberStates(resetState: string, found: ReadonlyMap<string, Successors>): StateGraph {
  const numbers = new Map([[resetState, 0]]);
  const edges: { to: number; inputs: string }[][] = [];
  for (const state of numbers.keys()) {
    const successors = [...(found.get(state) ?? [])].sort(([a], [b]) => (a < b ? -1 : 1));
    edges.push(
      successors.map(([next, inputs]) => {
        const to = numbers.get(next) ?? numbers.size;
        numbers.set(next, to);
        return { to, inputs };
      }),
    );
  }
  return { states: [...numbers.keys()], edges };
}

function tooManyStates(netlist: Netlist, limit: number): InputError {
  return new InputError({
    code: 'too-many-states',
    message: `the design reaches more than ${limit} states with its ${netlist.flipFlops.length} flip-flops`,
    remedy: 'Use `tauforge dft scan`, which needs no state graph, or raise the state limit.',
  });
}

function unfinished(budget: Budget, states: number): InputError {
  const interrupted = budget.stopped === 'interrupted';
  const cause = interrupted ? 'the run was interrupted' : 'time ran out';
  return new StoppedError(budget.stopped ?? 'time-limit', {
    code: 'not-applicable',
    message: `${cause} before the state graph was complete (states so far: ${states})`,
    remedy: `${interrupted ? 'Let the run finish' : 'Allow more time'}, or use \`tauforge dft scan\`.`,
  });
}

/**
 * Exactly the states that a circuit reaches from `resetState`, and every transition between them. A part of the graph
 * would pass valid states off as invalid, so this throws an `InputError` whenever it cannot finish.
 */
export async function extractStateGraph(
  netlist: Netlist,
  resetState: string,
  options: ExtractionOptions = {},
): Promise<StateGraph> {
  if (resetState.length !== netlist.flipFlops.length || /[^01]/.test(resetState))
    throw new RangeError(`the reset state must be ${netlist.flipFlops.length} bits of 0 and 1`);
  const { held = new Map<number, 0 | 1>(), limit = DEFAULT_LIMIT } = options;
  const budget = new Budget(options);
  const found = new Map<string, Successors>();
  const unexplored: [string, Successors][] = [];
  const unproved: [string, Successors][] = [];
  const reach = (state: string): void => {
    if (found.has(state)) return;
    if (found.size >= limit) throw tooManyStates(netlist, limit);
    const successors: Successors = new Map();
    found.set(state, successors);
    unexplored.push([state, successors]);
  };
  const search = new SuccessorSearch(netlist, held, new Random(options.seed), reach);

  reach(resetState);
  // Simulation goes first everywhere: a design with too many states is then refused before any time goes into proofs.
  for (let explored = 0, proved = 0; explored < unexplored.length || proved < unproved.length;) {
    if (!(await budget.proceed())) throw unfinished(budget, found.size);
    if (explored < unexplored.length) {
      const entry = unexplored[explored++];
      if (!search.simulate(...entry)) unproved.push(entry);
    } else if (await search.solve(...unproved[proved], budget)) proved++;
  }
  return numberStates(resetState, found);
}
