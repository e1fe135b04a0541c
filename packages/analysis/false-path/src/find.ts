import { quote, type Diagnostic } from '@core/diagnostics';
import { Budget, type RunOptions, type StopReason } from '@core/execution';
import { RtlGraph, type Rtl, type RtlPort } from '@core/rtl';
import { Domain } from './control/domain.js';
import { guessedReset } from './control/reset.js';
import { ControlTable } from './control/table.js';
import { Judge, type PathVerdict } from './judge.js';

export interface FalsePathOptions extends RunOptions {
  /** Inputs, by name, that keep one value while the design works. The verdicts then hold only so. */
  readonly constraints?: ReadonlyMap<string, 0 | 1>;
  /** The input that is applied before the design works, and its active level. Default: a guess, with a warning. */
  readonly reset?: readonly [pin: string, value: 0 | 1];
}

/** The cycles in one state of the controller, with one value of its reset. */
export interface Phase {
  /** By the names of the flip-flops' instances. */
  readonly state: ReadonlyMap<string, number>;
  readonly reset?: number;
  /** The fewest whole cycles that a start has been steady for. */
  readonly ageOf: (start: RtlPort) => number;
}

export interface FalsePathAnalysis {
  readonly rtl: Rtl;
  /** All the paths from a start, or none of them. */
  readonly verdicts: readonly PathVerdict[];
  /** The starts whose paths were too many, or came after the stop. */
  readonly skipped: readonly string[];
  readonly controller?: {
    readonly registers: readonly string[];
    /** The states that it reaches, and how many of them it may be in after a reset or at power-up. */
    readonly states: number;
    readonly starts: number;
    /** The net that brings it to its first state. Without one, it may start in any. */
    readonly reset?: readonly [net: number, value: 0 | 1];
  };
  /** @internal Every cycle after a reset is in one of these. */
  readonly phases: readonly Phase[];
  /** The input whose edge the cycles are counted in. */
  readonly clock?: { readonly net: number; readonly edge: 'rising' | 'falling' };
  readonly warnings: readonly Diagnostic[];
  readonly stopped?: StopReason;
}

const MAX_PATHS = 500_000;

function controllerWarnings({ state }: Domain, table: ControlTable): Diagnostic[] {
  if (table.state.length > 0) return [];
  const message =
    state.length === 0
      ? 'no controller was found'
      : `the states of ${state.map(({ name }) => quote(name)).join(', ')} are too many to list`;
  const remedy = `Only selections and loads that exclude each other within a cycle are found. Name ${state.length === 0 ? 'the state register' : 'fewer registers'} with --state-register.`;
  return [{ severity: 'warning', code: 'no-controller', message, remedy }];
}

function listPhases(table: ControlTable, judge: Judge): Phase[] {
  const { rows, reset } = table;
  return [...new Map(rows.map((row) => [row.state, row])).values()].flatMap((row) => {
    const inState = table.where(({ state }) => state === row.state);
    return (reset ? ([0, 1] as const) : [undefined]).flatMap((value) => {
      const cycles = inState & table.allowing(reset && value !== undefined ? [[reset[0], value]] : []);
      const ageOf = (start: RtlPort): number => judge.ageIn(start, cycles);
      return cycles ? [{ state: table.storedIn(row), reset: value, ageOf }] : [];
    });
  });
}

/**
 * Finds the RTL paths along which the controller never lets a transition run from launch to observation. Yoshikawa,
 * "Studies on design for delay testability and over-testing reduction for delay faults", chapter 4.
 */
export async function findFalsePaths(rtl: Rtl, options: FalsePathOptions = {}): Promise<FalsePathAnalysis> {
  const budget = new Budget(options);
  const [graph, domain] = [new RtlGraph(rtl), new Domain(rtl)];
  const table = new ControlTable(rtl, domain, options);
  const judge = new Judge({ rtl, graph, domain, table });
  const verdicts: PathVerdict[] = [];
  const skipped: string[] = [];
  for (const start of graph.starts) {
    if (verdicts.length + graph.countPaths(start) <= MAX_PATHS && (await budget.proceed()))
      for (const path of graph.paths(start)) verdicts.push(judge.judge(path));
    else skipped.push(rtl.modules[start.module].outputs[start.port].name);
  }
  const { state, states, starts, reset } = table;
  const controller = state.length > 0 ? { registers: state.map(({ name }) => name), states, starts, reset } : undefined;
  return {
    rtl,
    verdicts,
    skipped,
    controller,
    phases: listPhases(table, judge),
    clock: domain.clock === undefined ? undefined : { net: domain.clock, edge: domain.edge },
    warnings: [...controllerWarnings(domain, table), ...(table.guess ? [guessedReset(rtl, table.guess)] : [])],
    stopped: budget.stopped,
  };
}
