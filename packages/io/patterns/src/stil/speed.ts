// STIL does not say which vectors run at the rated clock, so that is told from the waveform tables that the patterns use.
import { loopCount } from './length.js';
import { unquote, type Statement } from './parse.js';
import type { Program } from './program.js';
import type { WaveformTable } from './timing.js';

/** The name of the table in force after some statements, and whether they end the run. */
interface Outcome {
  readonly table: string | undefined;
  readonly stopped?: boolean;
}

/** Follows the patterns as the interpreter will, but through each block only once for each table that it is entered with. */
class TableTracer {
  /** The names of the tables that a `W` statement chooses, and of those under which a vector is applied. */
  readonly chosen = new Set<string>();
  readonly applied = new Set<string>();
  readonly #known = new Map<readonly Statement[], Map<string, Outcome>>();

  constructor(readonly program: Program) {
    let outcome: Outcome = { table: undefined };
    for (const { block, start } of program.patterns) {
      if (start) outcome = this.#ofBlock(block.slice(0, start), outcome.table, true);
      outcome = this.#ofBlock(start ? block.slice(start) : block, outcome.table, false);
      if (outcome.stopped) break;
    }
  }

  #ofBlock(block: readonly Statement[], table: string | undefined, skipping: boolean): Outcome {
    const [known, key] = [this.#known.get(block) ?? new Map<string, Outcome>(), `${skipping} ${table}`];
    let outcome = known.get(key);
    if (outcome) return outcome;
    outcome = { table };
    for (const statement of block) {
      if (statement.words[0] === 'Stop') outcome = { ...outcome, stopped: !skipping };
      else outcome = this.#ofStatement(statement, outcome.table, skipping);
      if (outcome.stopped || statement.words[0] === 'Stop') break;
    }
    this.#known.set(block, known.set(key, outcome));
    return outcome;
  }

  #ofStatement(statement: Statement, table: string | undefined, skipping: boolean): Outcome {
    const { words, block } = statement;
    const { procedures, macros, signals } = this.program;
    switch (words[0]) {
      case 'V':
      case 'Vector':
        if (table !== undefined && !skipping) this.applied.add(table);
        return { table };
      case 'W':
      case 'WaveformTable':
        this.chosen.add(unquote(words[1]));
        return { table: unquote(words[1]) };
      case 'Call': {
        const inner = this.#ofBlock(procedures.get(unquote(words[1]))?.block ?? [], table, skipping);
        return { ...inner, table: table ?? inner.table };
      }
      case 'Macro':
        return this.#ofBlock(macros.get(unquote(words[1]))?.block ?? [], table, skipping);
      case 'BreakPoint':
        return this.#ofBlock(block, table, skipping);
      case 'Shift':
      case 'Loop': {
        // Every turn after the first begins with the same table.
        const turns = words[0] === 'Shift' ? 2 : loopCount(statement, signals.source);
        const first = turns > 0 ? this.#ofBlock(block, table, skipping) : { table };
        return turns > 1 && !first.stopped ? this.#ofBlock(block, first.table, skipping) : first;
      }
      default:
        return { table };
    }
  }
}

/**
 * Tells whether a vector runs at the rated clock: its table has a shorter period than the longest that has vectors. Where all
 * have the same, as in TetraMAX's files until a test engineer fills in the times, the fast vector is the one after a launch
 * table's. `checkLength` must have passed the program.
 */
export function speedRule(program: Program): (table: WaveformTable, before?: WaveformTable) => boolean {
  const { chosen, applied } = new TableTracer(program);
  // Our own file for a sequence that is fast throughout chooses the slow table, but has no vector in it.
  const used = [...applied].every((name) => name.startsWith('fast')) ? chosen : applied;
  const periods = [...used].flatMap((name) => program.tables.get(name)?.period ?? []);
  const longest = periods.reduce((a, b) => Math.max(a, b), 0);
  if (periods.some((period) => period < longest)) return ({ period = longest }) => period < longest;
  return ({ name }, before) => /launch/i.test(before?.name ?? '') && /capture/i.test(name);
}
