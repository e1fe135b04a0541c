// Tessent's MTFI: blocks for the fault type and the instance, around rows in the columns that `Format` names.
import { InputError, quote } from '@core/diagnostics';
import { LIMITS, locator, plainText, tooLarge } from '@core/diagnostics/internal';
import type { LineFaultModel } from '@core/faults';
import type { ToolFault } from './entry.js';

const TOKEN = /\/\/.*|"[^"\n]*"|[{}();:,]|[^\s{}();:,"]+|"/g;
const MODELS = new Map<string, LineFaultModel>([
  ['stuck', 'stuck-at'],
  ['transition', 'transition'],
]);
const REMEDY = 'Give the file as write_faults of Tessent wrote it, for stuck-at or transition faults.';

/** What holds within a block. */
interface Scope {
  readonly path: string;
  readonly model?: LineFaultModel;
  columns: readonly string[];
  /** It only counts faults, and names none. */
  readonly isSummary?: boolean;
}

export function isMtfi(text: string): boolean {
  return /^\s*FaultInformation\b/i.test(/^[^\S\r\n]*(?!\/\/)\S.*/m.exec(text)?.[0] ?? '');
}

/** Throws a located `InputError`. */
export function* readMtfi(given: string, file: string): Generator<ToolFault> {
  const text = plainText(given);
  const locate = locator(text, file);
  const scopes: Scope[] = [{ path: '', columns: ['identifier', 'class', 'location'] }];
  let words: string[] = [];
  let [start, isSetting] = [0, false];
  const error = (message: string): InputError =>
    new InputError({ code: 'syntax', message, remedy: REMEDY, location: locate(start) });

  const open = (outer: Scope, [keyword = '', argument = '']: string[]): Scope => {
    if (scopes.length > LIMITS.nesting) throw tooLarge('nesting', locate(start));
    if (outer.isSummary || /^(FaultInformation|FaultList)$/i.test(keyword)) return { ...outer };
    if (/^UnlistedFaultsData$/i.test(keyword)) return { ...outer, isSummary: true };
    if (/^Instance$/i.test(keyword)) return { ...outer, path: joinPath(outer.path, argument) };
    if (!/^FaultType$/i.test(keyword)) throw error(`the block ${quote(keyword)} is not understood`);
    const model = MODELS.get(argument.toLowerCase());
    if (!model) throw error(`faults of the type ${quote(argument)} cannot be read`);
    return { ...outer, model };
  };
  const faultOf = ({ path, model, columns }: Scope): ToolFault => {
    const [identifier, pin] = ['identifier', 'location'].map(
      (title): string | undefined => words[columns.indexOf(title)],
    );
    if (pin === undefined || (identifier !== '0' && identifier !== '1'))
      throw error(`expected 0 or 1 and a pin, in the columns ${quote(columns.join(', '))}`);
    const location = { line: 1, column: 1, ...locate(start) };
    return { site: { text: joinPath(path, pin), location }, value: Number(identifier), model };
  };

  for (const { 0: token, index } of text.matchAll(TOKEN)) {
    if (token.startsWith('//') || '(),'.includes(token)) continue;
    if (words.length === 0) start = index;
    const scope = scopes[scopes.length - 1];
    if (token === '"') throw error('a quotation never ends');
    if (token === ':') isSetting = true;
    else if (!'{};'.includes(token)) words.push(token.replace(/^"|"$/g, ''));
    else {
      if (token === '{') scopes.push(open(scope, words));
      else if (token === '}') {
        if (words.length > 0 || scopes.length === 1) throw error(words.length > 0 ? 'expected ";"' : 'unexpected "}"');
        scopes.pop();
      } else if (isSetting) {
        if (/^Format$/i.test(words[0])) scope.columns = words.slice(1).map((title) => title.toLowerCase());
      } else if (words.length > 0 && !scope.isSummary) yield faultOf(scope);
      [words, isSetting] = [[], false];
    }
  }
  if (scopes.length > 1 || words.length > 0) throw error('the file ends too early');
}

function joinPath(outer: string, inner: string): string {
  return outer === '' || inner === '' ? outer + inner : `${outer.replace(/\/$/, '')}/${inner.replace(/^\//, '')}`;
}
