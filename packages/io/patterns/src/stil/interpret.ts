import { quote } from '@core/diagnostics';
import { Arguments, type Assignment, type Demand } from './arguments.js';
import { expandData } from './data.js';
import { checkEquivalence, equivalenceOf, type Equivalence } from './equivalent.js';
import { loopCount } from './length.js';
import { unquote, type Source, type Statement } from './parse.js';
import type { Program } from './program.js';
import { checkJoins, SideJoiner } from './sides.js';
import { speedRule } from './speed.js';
import type { Waveform, WaveformTable } from './timing.js';

/** These mark a place, name the chains that shift, or give the unit of timed events, which are refused. */
const NO_EFFECT = new Set(['IddqTestPoint', 'IDDQTestPoint', 'X', 'ScanChain', 'ActiveScanChains', 'TimeUnit']);

/** Where in the program a tester cycle comes from. */
export interface Origin {
  /** The statement of the pattern that leads to it. */
  readonly statement: Statement;
  /** Identifies the call, if its procedure or macro repeats vectors, as one that scans does. */
  readonly scan?: object;
  readonly inShift: boolean;
}

/** What a running program acts on. */
export interface Tester {
  isInput(signal: number): boolean;
  /** The signal has this waveform from the next cycle on. */
  set(signal: number, waveform: Waveform, at: Statement): void;
  cycle(origin: Origin, fast: boolean): void;
  annotate(text: string): void;
}

interface Frame extends Origin {
  readonly data?: Arguments;
}

/** Runs the patterns of a program, vector by vector. `checkLength` must have passed them. */
export class Interpreter {
  readonly #source: Source;
  readonly #assignments = new Map<Statement, Assignment[]>();
  readonly #demands = new Map<Statement, Map<number, Demand>>();
  readonly #changed = new Map<number, Statement>();
  readonly #isFast: ReturnType<typeof speedRule>;
  readonly #joiner = new SideJoiner();
  /** The number of signals, and so the first output side. */
  readonly #count: number;
  #table: WaveformTable | undefined;
  /** That of the vector before. */
  #lastTable: WaveformTable | undefined;
  /** For each side of a signal: its character, and the last one that was not passed as data, which pads data that runs out. */
  #current: (string | undefined)[] = [];
  #padding: (string | undefined)[] = [];
  #fixed = new Set<number>();
  #equivalences = new Map<Statement, Equivalence>();
  #stopped = false;
  /** Before a burst's `Start`, statements choose the table and the characters as ever, but make no cycle. */
  #skipping = false;

  constructor(
    readonly program: Program,
    readonly tester: Tester,
  ) {
    this.#source = program.signals.source;
    this.#count = program.signals.declared.length;
    this.#isFast = speedRule(program);
    for (const signal of program.signals.defaults.keys()) this.#current[signal] = undefined;
  }

  run(): void {
    for (const { block, start = 0 } of this.program.patterns) {
      [this.#fixed, this.#equivalences] = [new Set(), new Map<Statement, Equivalence>()];
      block.forEach((statement, index) => {
        this.#skipping = index < start;
        this.#execute(statement, { statement, inShift: false });
      });
    }
  }

  #execute(statement: Statement, frame: Frame): void {
    const { words, block } = statement;
    if (this.#stopped) return;
    switch (words[0]) {
      case 'V':
      case 'Vector':
        this.#assign(statement, frame);
        return this.#skipping ? undefined : this.#cycle(statement, frame);
      case 'C':
      case 'Condition':
        return this.#assign(statement, frame);
      case 'F':
      case 'Fixed':
        return this.#assign(statement, frame, true);
      case 'E':
      case 'Equivalent':
        if (!this.#equivalences.has(statement))
          this.#equivalences.set(statement, equivalenceOf(statement, this.program.signals));
        return;
      case 'W':
      case 'WaveformTable':
        return this.#useTable(this.#lookUp(this.program.tables, statement), statement);
      case 'Call':
        return this.#call(statement, frame);
      case 'Macro':
        return this.#expand(this.#lookUp(this.program.macros, statement), statement, frame);
      case 'Shift':
        if (!frame.data) throw this.#source.syntax(statement, 'Shift stands outside every procedure and macro');
        return this.#repeat(block, frame.data.shifts, { ...frame, inShift: true });
      case 'Loop':
        return this.#repeat(block, loopCount(statement, this.#source), frame);
      case 'BreakPoint':
        return this.#repeat(block, 1, frame);
      case 'Ann':
        return this.#skipping ? undefined : this.tester.annotate(words[1]);
      case 'Stop':
        this.#stopped = true;
        return;
    }
    if (NO_EFFECT.has(words[0]) || this.program.userKeywords.has(words[0])) return;
    const remedy = 'Write the patterns with V, C, F, W, Call, Macro, Loop and Shift.';
    throw this.#source.error(statement, 'unsupported-stil', `cannot run the statement ${quote(words[0])}`, remedy);
  }

  #repeat(block: readonly Statement[], times: number, frame: Frame): void {
    for (let turn = 0; turn < times; turn++) {
      for (const statement of block) {
        if (this.#skipping && statement.words[0] === 'Stop') return;
        this.#execute(statement, frame);
      }
    }
  }

  #lookUp<Found>(defined: { get(name: string): Found | undefined }, at: Statement): Found {
    const found = defined.get(unquote(at.words[1]));
    if (found) return found;
    throw this.#source.syntax(at, `${at.words[0]} names ${quote(unquote(at.words[1]))}, which is not defined`);
  }

  #useTable(table: WaveformTable | undefined, at: Statement): void {
    if (table !== this.#table) this.#current.forEach((_, signal) => this.#changed.set(signal, at));
    this.#table = table;
  }

  /** A procedure leaves its caller's signals and table as they were. */
  #call(call: Statement, frame: Frame): void {
    const [table, current, padding] = [this.#table, this.#current.slice(), this.#padding.slice()];
    this.#expand(this.#lookUp(this.program.procedures, call), call, frame);
    this.#useTable(table ?? this.#table, call);
    current.forEach((character, signal) => this.#put(signal, character, call));
    this.#padding = padding;
  }

  #expand(body: Statement, call: Statement, frame: Frame): void {
    const demands = this.#demands.get(body) ?? this.#measure(body.block, new Map(), 1, false);
    this.#demands.set(body, demands);
    const data = new Arguments(
      call.block,
      demands,
      this.program.signals,
      (side) => side < this.#count && this.tester.isInput(side),
    );
    const scans = body.block.some(({ words }) => words[0] === 'Shift' || words[0] === 'Loop');
    const [fixed, equivalences] = [new Set(this.#fixed), new Map(this.#equivalences)];
    this.#repeat(body.block, 1, { ...frame, data, scan: frame.scan ?? (scans ? data : undefined) });
    [this.#fixed, this.#equivalences] = [fixed, equivalences];
  }

  #measure(
    block: readonly Statement[],
    demands: Map<number, Demand>,
    times: number,
    inShift: boolean,
  ): Map<number, Demand> {
    for (const statement of block) {
      const [keyword] = statement.words;
      if (/^(Shift|Loop|BreakPoint)$/.test(keyword))
        this.#measure(
          statement.block,
          demands,
          keyword === 'Loop' ? times * loopCount(statement, this.#source) : times,
          inShift || keyword === 'Shift',
        );
      if (!/^(V|Vector|C|Condition|F|Fixed)$/.test(keyword)) continue;
      for (const { signals, characters } of this.#assignmentsOf(statement)) {
        signals.forEach((signal, position) => {
          if (!'#%'.includes(characters[position])) return;
          const demand = demands.get(signal) ?? { fixed: 0, perShift: 0 };
          if (characters[position] === '#') demand[inShift ? 'perShift' : 'fixed'] += times;
          demands.set(signal, demand);
        });
      }
    }
    return demands;
  }

  #assignmentsOf(vector: Statement): Assignment[] {
    const known = this.#assignments.get(vector);
    if (known) return known;
    const assignments = vector.block
      .filter(({ words }) => words[0] !== 'Ann')
      .map((statement) => {
        const reference = this.program.signals.find(statement.words[0], statement);
        const signals = reference.sides;
        const data = expandData(statement, reference, this.#source, signals.length);
        const characters = data === '#' || data === '%' ? data.repeat(signals.length) : data;
        if (characters.length === signals.length) return { signals, characters, statement };
        const message = `${characters.length} values for the ${signals.length} signals of ${quote(unquote(statement.words[0]))}`;
        throw this.#source.error(statement, 'pattern-width', message, 'Give one value for each signal.');
      });
    checkJoins(assignments, this.program.signals);
    this.#assignments.set(vector, assignments);
    return assignments;
  }

  #assign(vector: Statement, { data }: Frame, fix = false): void {
    // A new character for the input side ends what an earlier vector said of the output side.
    if (this.#current.length > this.#count)
      for (const { signals, statement } of this.#assignmentsOf(vector))
        for (const side of signals.map((signal) => signal + this.#count))
          if (this.#current[side] !== undefined && !this.#fixed.has(side)) this.#put(side, undefined, statement);
    for (const { signals, characters, statement } of this.#assignmentsOf(vector)) {
      for (let position = 0; position < signals.length; position++) {
        const [signal, mark] = [signals[position], characters[position]];
        const passed = mark === '#' || mark === '%';
        const character = passed ? (data?.take(signal, mark) ?? this.#padding[signal]) : mark;
        if (this.#fixed.has(signal) && !fix) continue;
        if (fix) this.#fixed.add(signal);
        if (!passed) this.#padding[signal] = mark;
        this.#put(signal, character, (passed ? data?.statementOf(signal) : undefined) ?? statement);
      }
    }
  }

  #put(signal: number, character: string | undefined, at: Statement): void {
    if (this.#current[signal] !== character) this.#changed.set(signal, at);
    this.#current[signal] = character;
  }

  /** What the characters of a signal's two sides do together. */
  #joinedWaveform(table: WaveformTable, signal: number, at: Statement): Waveform {
    const { characterMaps, defaults } = this.program.signals;
    const [first, second] = [this.#current[signal], this.#current[signal + this.#count]];
    const map = characterMaps.get(signal);
    const mapped = first && second && (map?.get(first + second) ?? map?.get(second + first));
    const input = this.#waveformOf(table, signal, mapped ?? first, at);
    const output = mapped ? undefined : this.#waveformOf(table, signal, second, at);
    return input && output ? this.#joiner.join(input, output) : (input ?? output ?? defaults.get(signal) ?? []);
  }

  #waveformOf(
    table: WaveformTable,
    signal: number,
    character: string | undefined,
    at: Statement,
  ): Waveform | undefined {
    if (character === undefined) return undefined;
    const waveform = table.waveforms[signal].get(character);
    if (waveform) return waveform;
    const message = `${quote(this.program.signals.declared[signal].name)} has no waveform ${quote(character)}`;
    throw this.#source.error(
      at,
      'pattern-value',
      message,
      'Define it in the waveform table, or use a character that is.',
    );
  }

  #cycle(vector: Statement, frame: Frame): void {
    if (!this.#table) throw this.#source.syntax(vector, 'a vector comes before any W statement');
    for (const equivalence of this.#equivalences.values())
      checkEquivalence(equivalence, this.#current, this.program.signals, frame.statement);
    for (const [side, at] of this.#changed) {
      const signal = side % this.#count;
      this.tester.set(signal, this.#joinedWaveform(this.#table, signal, at), at);
    }
    this.#changed.clear();
    this.tester.cycle(frame, this.#isFast(this.#table, this.#lastTable));
    this.#lastTable = this.#table;
  }
}
