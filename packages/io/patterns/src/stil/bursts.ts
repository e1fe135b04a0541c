// Which patterns run, in what order, and from where to where.
import { quote } from '@core/diagnostics';
import type { Grammar } from './grammar.js';
import { unquote, withKeyword, type Statement } from './parse.js';

/** A pattern as a burst runs it. Its block ends with the statement at `Stop`. */
export interface Pattern extends Statement {
  /** The index of the statement at `Start`. Those before it make no cycle. */
  readonly start?: number;
}

export interface Execution {
  readonly patterns: readonly Pattern[];
  /** For each group of patterns, the statements of the bursts around it, from the outside in. */
  readonly scopes: readonly (readonly Statement[])[];
  /** The statements of `PatternExec` that choose the timing. */
  readonly timing: readonly Statement[];
}

const TIMING = /^(Timing|Category|Selector)$/;
const SCOPED = /^(SignalGroups|MacroDefs|Procedures|ScanStructures|Termination)$/;

const nameOf = ({ words }: Statement): string => unquote(words.at(-1));

class BurstWalker {
  readonly patterns: Pattern[] = [];
  readonly scopes = new Set<readonly Statement[]>();
  readonly #defined = new Map<string, Statement[]>();
  readonly #open = new Set<Statement>();
  readonly #sizes = new Map<Statement, number>();
  #depth = 0;
  #steps = 0;

  constructor(
    file: readonly Statement[],
    readonly grammar: Grammar,
  ) {
    for (const block of [...withKeyword(file, 'Pattern'), ...withKeyword(file, 'PatternBurst')])
      if (!this.#defined.get(nameOf(block))?.push(block)) this.#defined.set(nameOf(block), [block]);
  }

  members({ block }: Statement): Statement[] {
    return block
      .filter(({ words }) => words[0] === 'PatList' || words[0] === 'PatSet')
      .flatMap((list) => this.grammar.entries(list.block));
  }

  /** Runs the pattern or the burst that an entry of a list, or of `PatternExec`, names. */
  runEntry(entry: Statement, scope: readonly Statement[]): void {
    const target = this.#targetOf(entry);
    this.#within(this.grammar.statements(entry.block, 'pattern list'), scope, (inner) => this.run(target, inner));
  }

  run(target: Statement, scope: readonly Statement[]): void {
    this.grammar.source.check(target, 'stilDefinitions', this.#steps++ + this.#sizeOf(target));
    if (target.words[0] === 'Pattern') {
      this.patterns.push(target);
      this.scopes.add(scope);
      return;
    }
    this.grammar.source.check(target, 'nesting', ++this.#depth);
    this.#within(this.grammar.statements(target.block, 'PatternBurst'), scope, (inner) => {
      for (const member of this.members(target)) this.runEntry(member, inner);
    });
    this.#depth--;
  }

  #targetOf(entry: Statement): Statement {
    const targets = this.#defined.get(nameOf(entry)) ?? [];
    if (targets.length === 1) return targets[0];
    const message = `${targets.length > 1 ? 'more than one' : 'no'} pattern or burst is called ${quote(nameOf(entry))}`;
    throw this.grammar.source.syntax(entry, message);
  }

  /** A few bursts can ask for any number of patterns, so their entries are counted before any is run. */
  #sizeOf(target: Statement): number {
    let size = target.words[0] === 'Pattern' ? 0 : this.#sizes.get(target);
    if (size !== undefined) return size;
    const { source } = this.grammar;
    if (this.#open.has(target)) throw source.syntax(target, 'a burst contains itself');
    source.check(target, 'nesting', this.#open.add(target).size);
    size = target.block.length;
    for (const member of this.members(target)) size += 1 + member.block.length + this.#sizeOf(this.#targetOf(member));
    this.#open.delete(target);
    this.#sizes.set(target, size);
    return size;
  }

  #count(at: Statement, steps: number): void {
    this.grammar.source.check(at, 'stilDefinitions', (this.#steps += steps));
  }

  #within(settings: Statement[], outer: readonly Statement[], run: (scope: readonly Statement[]) => void): void {
    const first = this.patterns.length;
    const own = settings.filter(({ words }) => SCOPED.test(words[0]));
    if (own.length > 0) this.#count(own[0], outer.length);
    run(own.length > 0 ? [...outer, ...own] : outer);
    for (const start of withKeyword(settings, 'Start')) {
      const [place, index] = this.#findLabel(start, first);
      this.patterns[place] = { ...this.patterns[place], start: index };
      this.patterns.splice(first, place - first);
    }
    for (const stop of withKeyword(settings, 'Stop')) {
      const [place, index] = this.#findLabel(stop, first);
      this.patterns[place] = { ...this.patterns[place], block: this.patterns[place].block.slice(0, index + 1) };
      this.patterns.length = place + 1;
    }
  }

  /** The first of the patterns from `first` on that runs a statement with the label, and that statement's index. */
  #findLabel(setting: Statement, first: number): [place: number, index: number] {
    const label = nameOf(setting);
    for (let place = first; place < this.patterns.length; place++) {
      const { block, start = 0 } = this.patterns[place];
      const index = block.findIndex(({ labels }, at) => at >= start && labels?.includes(label));
      if (index >= 0) return [place, index];
      this.#count(setting, 1 + block.length);
    }
    throw this.grammar.source.error(
      setting,
      'unsupported-stil',
      `${setting.words[0]} names the label ${quote(label)}, which is on no statement that these patterns run directly`,
      'Put the label in a Pattern block, outside every loop, and that of Stop after that of Start.',
    );
  }
}

/** Several `PatternExec` blocks run in turn, if they choose the same timing. */
function timingOf(execs: readonly Statement[], grammar: Grammar): Statement[] {
  const choices = execs.map(({ block }) =>
    grammar.statements(block, 'PatternExec').filter(({ words }) => TIMING.test(words[0])),
  );
  const keys = choices.map((own) =>
    own
      .map((choice) => `${choice.words[0]} ${nameOf(choice)}`)
      .sort()
      .join('\n'),
  );
  const other = keys.findIndex((key) => key !== keys[0]);
  if (other < 0) return choices.at(0) ?? [];
  const message = 'this PatternExec has another timing than the first';
  throw grammar.source.error(execs[other], 'unsupported-stil', message, 'Keep only the one that is to be graded.');
}

/** The bursts of `PatternExec` run. Without any, those that are in no other do, and without bursts every pattern. */
export function readExecution(file: readonly Statement[], grammar: Grammar): Execution {
  const [execs, bursts] = ['PatternExec', 'PatternBurst'].map((keyword) => withKeyword(file, keyword));
  const timing = timingOf(execs, grammar);
  const walker = new BurstWalker(file, grammar);
  const entries = execs.flatMap(({ block }) => withKeyword(block, 'PatternBurst'));
  const top: Statement[] = [];
  if (entries.length > 0) for (const entry of entries) walker.runEntry(entry, top);
  else {
    const listed = new Set(bursts.flatMap((burst) => walker.members(burst).map(nameOf)));
    const roots =
      bursts.length > 0 ? bursts.filter((burst) => !listed.has(nameOf(burst))) : withKeyword(file, 'Pattern');
    for (const root of roots) walker.run(root, top);
  }
  return { patterns: walker.patterns.map(reachable), scopes: [...walker.scopes], timing };
}

/** A `Stop` statement before the start is never reached. */
function reachable(pattern: Pattern): Pattern {
  const { block, start } = pattern;
  if (!start) return pattern;
  const skipped = block.slice(0, start).filter(({ words }) => words[0] !== 'Stop');
  return { ...pattern, block: skipped.concat(block.slice(start)), start: skipped.length };
}
