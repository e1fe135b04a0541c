import { readTerminations, type Termination } from './attributes.js';
import { readExecution, type Pattern } from './bursts.js';
import { definedName, definitionsIn } from './domains.js';
import { Grammar } from './grammar.js';
import { withKeyword, type Source, type Statement } from './parse.js';
import { Signals } from './signals.js';
import { specVariables } from './spec.js';
import { WaveformTables } from './timing.js';

/** What a STIL file defines, and the patterns that it runs. */
export interface Program {
  readonly signals: Signals;
  readonly tables: WaveformTables;
  readonly procedures: ReadonlyMap<string, Statement>;
  readonly macros: ReadonlyMap<string, Statement>;
  readonly chains: readonly Statement[];
  readonly patterns: readonly Pattern[];
  readonly terminations: readonly Termination[];
  /** Statements that the file declares as its own, and that mean nothing to others. */
  readonly userKeywords: ReadonlySet<string>;
}

export function readProgram(statements: readonly Statement[], source: Source): Program {
  const grammar = new Grammar(statements, source);
  const file = grammar.statements(statements, 'file');
  const { patterns, scopes, timing } = readExecution(file, grammar);
  const byName = (definitions: readonly Statement[]): Map<string, Statement> =>
    new Map(definitions.map((definition) => [definedName(definition), definition]));
  const declarations = withKeyword(file, 'Signals').flatMap(({ block }) => grammar.entries(block));
  const signalsIn = (own: typeof scopes): Signals =>
    new Signals(declarations, definitionsIn(file, 'SignalGroups', own, grammar), grammar);
  const signals = signalsIn(scopes);
  const timed = grammar.statements(definitionsIn(file, 'Timing', [timing], grammar), 'Timing');
  // Waveforms have the groups that their own block selects, whichever the patterns have.
  const hasDomains = withKeyword(file, 'SignalGroups').some(({ words }) => words.length > 1);
  return {
    signals,
    tables: new WaveformTables(
      byName(withKeyword(timed, 'WaveformTable')),
      withKeyword(file, 'Timing'),
      hasDomains ? signalsIn([timed]) : signals,
      specVariables(file, timing, grammar),
    ),
    procedures: byName(definitionsIn(file, 'Procedures', scopes, grammar)),
    macros: byName(definitionsIn(file, 'MacroDefs', scopes, grammar)),
    chains: withKeyword(definitionsIn(file, 'ScanStructures', scopes, grammar), 'ScanChain'),
    patterns,
    terminations: [...signals.terminations, ...readTerminations(new Set(scopes.flat()), signals)],
    userKeywords: grammar.userKeywords,
  };
}
