import { quote } from '@core/diagnostics';
import { unquote, withKeyword, type Source, type Statement } from './parse.js';
import { Signals } from './signals.js';
import { specVariables } from './time.js';
import { readTiming, type WaveformTable } from './timing.js';

/** What a STIL file defines, and the patterns that it runs. */
export interface Program {
  readonly signals: Signals;
  readonly tables: ReadonlyMap<string, WaveformTable>;
  readonly procedures: ReadonlyMap<string, Statement>;
  readonly macros: ReadonlyMap<string, Statement>;
  readonly chains: readonly Statement[];
  readonly patterns: readonly Statement[];
  /** Statements that the file declares as its own, and that mean nothing to others. */
  readonly userKeywords: ReadonlySet<string>;
}

export function readProgram(file: readonly Statement[], source: Source): Program {
  const include = withKeyword(file, 'Include').at(0);
  if (include)
    throw source.error(
      include,
      'unsupported-stil',
      'the file includes another',
      'Put the text of that file in its place.',
    );
  const { patterns, settings } = execution(file, source);
  const chosen = (keyword: string): Set<string> =>
    new Set(withKeyword(settings, keyword).map(({ words }) => unquote(words[1])));
  /** A block with a name counts where the execution selects it, and then overrides the one without. */
  const contents = (keyword: string): Statement[] => {
    const [blocks, names] = [withKeyword(file, keyword), chosen(keyword)];
    const named = blocks.filter(({ words }) => words.length > 1 && (names.size === 0 || names.has(unquote(words[1]))));
    const unnamed = blocks.filter(({ words }) => words.length === 1);
    const ordered = names.size === 0 ? [...named, ...unnamed] : [...unnamed, ...named];
    return ordered.flatMap(({ block }) => block).filter(({ words }) => words[0] !== 'Ann');
  };
  const byName = (keyword: string): Map<string, Statement> =>
    new Map(contents(keyword).map((body) => [unquote(body.words[0]), body]));
  const signals = new Signals(contents('Signals'), contents('SignalGroups'), source);
  const variables = specVariables(withKeyword(file, 'Spec'), chosen('Category'));
  return {
    signals,
    tables: readTiming(withKeyword(contents('Timing'), 'WaveformTable'), signals, variables),
    procedures: byName('Procedures'),
    macros: byName('MacroDefs'),
    chains: withKeyword(contents('ScanStructures'), 'ScanChain'),
    patterns,
    userKeywords: new Set(withKeyword(file, 'UserKeywords').flatMap(({ words }) => words.slice(1))),
  };
}

/** The patterns in the order of `PatternExec`, or all of them if there is none; and the statements met on the way. */
function execution(file: readonly Statement[], source: Source): { patterns: Statement[]; settings: Statement[] } {
  const all = withKeyword(file, 'Pattern');
  const settings = withKeyword(file, 'PatternExec').flatMap(({ block }) => block);
  const starts = withKeyword(settings, 'PatternBurst');
  if (starts.length === 0) return { patterns: all, settings };
  const defined = new Map(
    [...withKeyword(file, 'PatternBurst'), ...all].map((block) => [unquote(block.words[1]), block]),
  );
  const patterns: Statement[] = [];
  const pending = starts.reverse();
  for (let entry = pending.pop(), steps = 0; entry; entry = pending.pop()) {
    const name = unquote(entry.words.at(-1));
    const target = defined.get(name);
    if (!target) throw source.syntax(entry, `no pattern or burst is called ${quote(name)}`);
    source.check(entry, 'stilDefinitions', ++steps + settings.length + pending.length);
    for (const setting of entry.block) settings.push(setting);
    if (target.words[0] === 'Pattern') patterns.push(target);
    else {
      for (const setting of target.block) settings.push(setting);
      const members = target.block
        .filter(({ words }) => /^Pat(List|Set)$/.test(words[0]))
        .flatMap(({ block }) => block);
      for (const member of members.reverse()) if (member.words[0] !== 'Ann') pending.push(member);
    }
  }
  return { patterns, settings };
}
