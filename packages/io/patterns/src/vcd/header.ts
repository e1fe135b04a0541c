import { quote } from '@core/diagnostics';
import { SAVED_IN_FULL, type Tokens } from './tokens.js';

const RANGE = /\[(-?\d+)(?::(-?\d+))?\]$/;

/** One bit of a variable. Positions count from the right. */
export interface Bit {
  readonly code: string;
  readonly position: number;
}

interface Variable {
  readonly code: string;
  readonly width: number;
  readonly range?: readonly [number, number];
}

export interface Scope {
  /** Levels are joined by dots. */
  readonly path: string;
  readonly offset: number;
  /** A bus can be dumped in several slices. */
  readonly variables: Map<string, Variable[]>;
}

export interface Header {
  readonly scopes: readonly Scope[];
  /** The width of the variable behind each identifier code. */
  readonly widths: ReadonlyMap<string, number>;
}

/** Whether a text begins like a value change dump. */
export function isVcd(text: string): boolean {
  return /^\s*\$(date|version|timescale|comment|scope|var|enddefinitions)\s/.test(text);
}

function unescaped(identifier: string): string {
  return identifier.replace(/^\\/, '');
}

function declare(tokens: Tokens, scope: Scope, widths: Map<string, number>): void {
  const { offset } = tokens;
  const [, size, code, reference = '', ...rest] = tokens.untilEnd('$var');
  const width = Number(size);
  if (reference === '' || !Number.isInteger(width) || width < 0 || rest.includes('$var'))
    throw tokens.error('syntax', 'this $var is malformed', 'Give a type, a width, a code, a name and $end.', offset);
  tokens.check('width', width, offset);
  // Brackets belong to an escaped name, unless a space comes before them.
  const attached = rest.length === 0 && (!reference.startsWith('\\') || width > 1) ? RANGE.exec(reference) : null;
  const indices = attached ?? RANGE.exec(rest.join(''));
  const name = unescaped(reference.slice(0, attached?.index)) + rest.join('').replace(RANGE, '');
  const range = indices ? ([Number(indices[1]), Number(indices.at(2) ?? indices[1])] as const) : undefined;
  widths.set(code, width);
  // Some simulators flatten an array into one variable, and give the range of only one dimension.
  if (range && Math.abs(range[0] - range[1]) + 1 !== width) return;
  const variable = { code, width, range };
  if (!scope.variables.get(name)?.push(variable)) scope.variables.set(name, [variable]);
}

/** Reads up to the end of `$enddefinitions`. */
export function readHeader(tokens: Tokens): Header {
  const root: Scope = { path: '', offset: 0, variables: new Map() };
  const scopes = new Map([['', root]]);
  const open = [root];
  const widths = new Map<string, number>();
  for (;;) {
    const [word, { offset }, scope] = [tokens.next(), tokens, open[open.length - 1]];
    if (word === undefined) throw tokens.error('syntax', 'the dump ends before $enddefinitions', SAVED_IN_FULL);
    if (!word.startsWith('$') || word === '$end')
      throw tokens.error('syntax', `expected a declaration, found ${quote(word)}`, 'Give a value change dump.');
    if (word === '$var') {
      declare(tokens, scope, widths);
      continue;
    }
    const words = tokens.untilEnd(word);
    if (word === '$enddefinitions') return { scopes: [...scopes.values()], widths };
    if (word === '$upscope' && open.length > 1) open.pop();
    if (word !== '$scope') continue;
    tokens.check('nesting', open.length, offset);
    const path = (scope === root ? '' : `${scope.path}.`) + unescaped(words.at(-1) ?? '');
    const inner = scopes.get(path) ?? { path, offset, variables: new Map<string, Variable[]>() };
    scopes.set(path, inner);
    open.push(inner);
  }
}

/** The bit called `ready` or `data[3]`. */
export function findBit({ variables }: Scope, name: string): Bit | undefined {
  const scalar = variables.get(name)?.find(({ width }) => width === 1);
  if (scalar) return { code: scalar.code, position: 0 };
  const [, bus = '', digits] = /^(.*)\[(-?\d+)\]$/s.exec(name) ?? [];
  const index = Number(digits);
  for (const { code, width, range: [left, right] = [width - 1, 0] } of variables.get(bus) ?? []) {
    if (index >= Math.min(left, right) && index <= Math.max(left, right))
      return { code, position: Math.abs(index - right) };
  }
  return undefined;
}

/** The header with another spelling for the names of its variables. */
export function withNames(header: Header, spell: (name: string) => string): Header {
  const scopes = header.scopes.map((scope) => ({
    ...scope,
    variables: new Map(Array.from(scope.variables, ([name, variables]) => [spell(name), variables])),
  }));
  return { ...header, scopes };
}
