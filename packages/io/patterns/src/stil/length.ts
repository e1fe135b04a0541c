// A few loops, calls and repeats can ask for any number of cycles, so they are counted before any is run.
import { quote } from '@core/diagnostics';
import { numberOfValues } from './data.js';
import { unquote, type Source, type Statement } from './parse.js';
import type { Program } from './program.js';

interface Length {
  statements: number;
  /** The vectors that are simulated, and those that take passed data and so are a scan if they are repeated. */
  cycles: number;
  fed: number;
  depth: number;
}

export function loopCount(loop: Statement, source: Source): number {
  const count = loop.words.at(1)?.replaceAll("'", '').trim() ?? '';
  if (/^\d+$/.test(count)) return Number(count);
  throw source.error(
    loop,
    'unsupported-stil',
    `the loop count ${quote(count)} is not a number`,
    'Give a whole number.',
  );
}

class Gauge {
  readonly #source: Source;
  /** By body, and by the turns of its `Shift`. */
  readonly #known = new Map<Statement, Map<number, Length>>();
  readonly #open = new Set<Statement>();

  constructor(readonly program: Program) {
    this.#source = program.signals.source;
  }

  /** The length of statements that run in turn, within `depth` loops and calls. */
  ofBlock(block: readonly Statement[], shifts: number, depth: number): Length {
    const sum = { statements: 1, cycles: 0, fed: 0, depth: 0 };
    for (const statement of block) {
      this.#source.check(statement, 'nesting', depth);
      const part = this.#ofStatement(statement, shifts, depth + 1);
      sum.statements += part.statements;
      sum.cycles += part.cycles;
      sum.fed += part.fed;
      sum.depth = Math.max(sum.depth, part.depth + 1);
      this.#source.check(statement, 'nesting', sum.depth);
      this.#source.check(statement, 'cycles', sum.cycles);
      this.#source.check(statement, 'patternValues', sum.cycles * this.program.signals.declared.length);
      this.#source.check(statement, 'stilStatements', sum.statements);
      if (statement.words[0] === 'Stop') break;
    }
    return sum;
  }

  #ofStatement(statement: Statement, shifts: number, depth: number): Length {
    const { words, block } = statement;
    switch (words[0]) {
      case 'V':
      case 'Vector': {
        const fed = block.some(({ value }) => value?.includes('#')) ? 1 : 0;
        return { statements: 1, cycles: 1 - fed, fed, depth: 0 };
      }
      case 'Call':
        return this.#ofCall(statement, this.program.procedures, depth);
      case 'Macro':
        return this.#ofCall(statement, this.program.macros, depth);
      case 'Pattern':
        return this.#ofBody(statement, 0, statement, depth);
      case 'BreakPoint':
        return this.ofBlock(block, shifts, depth);
      case 'Shift':
      case 'Loop': {
        const times = words[0] === 'Shift' ? shifts : loopCount(statement, this.#source);
        const once = this.ofBlock(block, shifts, depth);
        const fed = times * (words[0] === 'Shift' ? once.fed + once.cycles : once.fed);
        this.#source.check(statement, 'stilStatements', times);
        this.#source.check(statement, 'shifts', fed);
        const cycles = words[0] === 'Shift' ? 0 : times * once.cycles;
        return { statements: times * once.statements, cycles, fed, depth: once.depth };
      }
      default:
        return { statements: 1, cycles: 0, fed: 0, depth: 0 };
    }
  }

  #ofCall(call: Statement, bodies: ReadonlyMap<string, Statement>, depth: number): Length {
    const body = bodies.get(unquote(call.words[1]));
    if (!body) return { statements: 1, cycles: 0, fed: 0, depth: 0 };
    const scans = body.block.some(({ words }) => words[0] === 'Shift' || words[0] === 'Loop');
    const shifts = call.block.reduce((most, argument) => Math.max(most, this.#valuesPerSignal(argument)), 0);
    const { statements, cycles, fed, ...rest } = this.#ofBody(body, shifts, call, depth);
    return { ...rest, statements, cycles: cycles + (scans ? 0 : fed), fed: 0 };
  }

  #ofBody(body: Statement, shifts: number, at: Statement, depth: number): Length {
    if (this.#open.has(body)) throw this.#source.syntax(at, 'a procedure or macro calls itself');
    const known = this.#known.get(body) ?? new Map<number, Length>();
    this.#open.add(body);
    const length = known.get(shifts) ?? this.ofBlock(body.block, shifts, depth);
    this.#open.delete(body);
    this.#known.set(body, known.set(shifts, length));
    return length;
  }

  #valuesPerSignal(argument: Statement): number {
    if (argument.value === undefined) return 0;
    const reference = this.program.signals.find(argument.words[0], argument);
    const isPlain = !argument.value.includes('\\') && !reference.base;
    const length = isPlain ? argument.value.length : numberOfValues(argument, reference, this.#source);
    return Math.ceil(length / Math.max(reference.signals.length, 1));
  }
}

/** Throws an `InputError` if the patterns of a program would run for too long, or never end. */
export function checkLength(program: Program): void {
  new Gauge(program).ofBlock(program.patterns, 0, 0);
}
