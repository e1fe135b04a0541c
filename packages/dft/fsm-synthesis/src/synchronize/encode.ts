import type { EngineOptions } from '@atpg/stuck-at';
import { InputError, quote, usageError } from '@core/diagnostics';
import { Budget, type StopReason } from '@core/execution';
import type { StateMachine } from '@core/fsm';
import { firstConflict, transitionsByState } from '@core/fsm/internal';
import { binary, bitsFor, range } from '../numbers.js';
import { searchExactly } from './exact.js';
import { minEss } from './min-ess.js';
import { overlappedLength, type Plan, type Problem, type SynchronizingStep } from './plan.js';

/** `effort` limits the exact search, which `fast` leaves out. */
export interface SynchronizeOptions extends EngineOptions {
  /** Default: the fewest. */
  readonly stateBits?: number;
  /** How many of them are scanned: the first ones. Default 1. */
  readonly scanBits?: number;
  /** The name of the state in which the sequence must end. Default: any state of the table. */
  readonly endState?: string;
}

export interface SynchronizableMachine {
  /** The table with the chosen transitions. The invalid states follow its own, so that every code has a state. */
  readonly machine: StateMachine;
  readonly codes: readonly string[];
  readonly scanBits: number;
  readonly steps: readonly SynchronizingStep[];
  readonly endState: number;
  readonly overlappedLength: number;
  /** The length that `min_ess` reached, if it found a sequence. */
  readonly heuristicLength?: number;
  /** No encoding and no choice of the open transitions has a shorter sequence. */
  readonly lowerBound: number;
  /** How many transitions the sequence fixed: of the table's states, and of the invalid ones. */
  readonly chosen: { readonly unspecified: number; readonly invalid: number };
  readonly stopped?: StopReason;
}

const MOST_BITS = 10;
/** The limit of each SAT problem of the exact search. */
const CONFLICTS = { fast: 0, normal: 20_000, high: 500_000 };

function poseProblem(machine: StateMachine, options: SynchronizeOptions): Problem {
  const { name, states } = machine;
  const fewest = bitsFor(states.length);
  const { stateBits = fewest, scanBits = 1, endState } = options;
  if (fewest > MOST_BITS) {
    const message = `${name} has more than ${2 ** MOST_BITS} states`;
    throw new InputError({ code: 'too-many-states', message, remedy: 'Use tauforge dft scan.' });
  }
  if (stateBits < fewest || stateBits > MOST_BITS)
    throw usageError(
      `${name} cannot have ${stateBits} state bits`,
      `Give --state-bits from ${fewest} to ${MOST_BITS}.`,
    );
  if (scanBits > stateBits)
    throw usageError(`${scanBits} of ${stateBits} state bits cannot be scanned`, 'Lower --scan-bits.');
  if (endState !== undefined && !states.includes(endState))
    throw usageError(`${quote(endState)} is not a state of ${name}`, `Name one, such as ${quote(states[0])}.`);
  const ends = endState === undefined ? range(states.length) : [states.indexOf(endState)];
  return { machine, size: 2 ** stateBits, blocks: 2 ** (stateBits - scanBits), scanBits, ends };
}

/** Walks the sequence, and keeps the choices that it meets. The others stay don't cares for the logic. */
function usedChoices({ size, blocks }: Problem, table: StateMachine, plan: Plan): Plan['choices'] {
  const rows = transitionsByState(table);
  const choices = new Map(plan.choices.map((choice) => [`${choice.from} ${choice.input}`, choice]));
  const used = new Set<Plan['choices'][number]>();
  let states = range(size);
  for (const { kind, bits } of plan.steps) {
    const follow = (state: number): number => {
      if (kind === 'scan') return plan.stateAt[parseInt(bits, 2) * blocks + (plan.stateAt.indexOf(state) % blocks)];
      const choice = choices.get(`${state} ${bits}`);
      if (choice) used.add(choice);
      const row = choice ?? rows[state].find(({ input, to }) => to !== undefined && firstConflict(input, bits) < 0);
      if (row?.to === undefined) throw new Error(`the sequence leaves state ${state} without a transition`);
      return row.to;
    };
    states = [...new Set(states.map(follow))];
  }
  return [...used];
}

/**
 * Chooses the state codes and the open transitions for a shortest extended synchronizing sequence. Inoue, Masuzawa,
 * Youra and Fujiwara, "An Approach to the Synthesis of Synchronizable Finite State Machines with Partial Scan". An exact
 * search then shortens their heuristic's sequence, or proves it shortest.
 */
export async function encodeSynchronizable(
  table: StateMachine,
  options: SynchronizeOptions = {},
): Promise<SynchronizableMachine> {
  const conflicts = CONFLICTS[options.effort ?? 'normal'];
  const budget = new Budget(options);
  const problem = poseProblem(table, options);
  const greedy = await minEss(problem, budget);
  const { plan = greedy, lowerBound } =
    conflicts > 0
      ? await searchExactly(problem, greedy?.steps.length ?? Infinity, { conflicts, budget })
      : { lowerBound: 1 };
  if (!plan) {
    throw new InputError({
      code: 'not-applicable',
      message: `no synchronizing sequence was found for ${table.name} with ${problem.scanBits} of its state bits scanned`,
      remedy: budget.stopped ? 'Give it more time.' : 'Raise --scan-bits or --state-bits.',
    });
  }

  const codes = range(problem.size).map((state) => binary(plan.stateAt.indexOf(state), Math.log2(problem.size)));
  const choices = usedChoices(problem, table, plan);
  const invalid = choices.filter(({ from }) => from >= table.states.length).length;
  // A row for every state must not reach the invalid ones, whose transitions were chosen freely.
  const rows = transitionsByState(table).flatMap((list, from) => list.map((row) => ({ ...row, from })));
  const output = '-'.repeat(table.outputs.length);
  const states = codes.map((code, state) => table.states.at(state) ?? `invalid ${code}`);
  return {
    machine: { ...table, states, codes, transitions: [...rows, ...choices.map((row) => ({ ...row, output }))] },
    codes,
    scanBits: problem.scanBits,
    steps: plan.steps,
    endState: plan.end,
    overlappedLength: overlappedLength(plan.steps.map(({ kind }) => kind)),
    heuristicLength: greedy?.steps.length,
    lowerBound,
    chosen: { unspecified: choices.length - invalid, invalid },
    stopped: budget.stopped,
  };
}
