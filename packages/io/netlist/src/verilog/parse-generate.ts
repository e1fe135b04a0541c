// The `if` and `case` by which the parameters of a model choose among its parts.
import { integerValue } from './constants.js';
import { END, NAME, type Lexer } from './lexer.js';
import type { ModelScope } from './model-scope.js';
import { parseExpression } from './parse-expression.js';
import type { Node } from './syntax.js';

/** Reads one item of the module, which is kept only if it is `taken`. */
type ParseItem = (taken: boolean) => void;

function parseBranch(lexer: Lexer, scope: ModelScope, parseItem: ParseItem, taken: boolean): void {
  const { block } = scope;
  scope.block = lexer.at;
  if (!lexer.accept('begin')) {
    parseItem(taken);
  } else if (taken) {
    if (lexer.accept(':')) lexer.expect(NAME, 'the name of the block');
    while (!lexer.accept('end')) parseItem(true);
  } else {
    // It may hold what only other values of the parameters make valid.
    for (let open = 1; open > 0; lexer.next()) {
      if (lexer.is(END) || lexer.is('endmodule')) throw lexer.unexpected('"end"');
      open += Number(lexer.is('begin')) - Number(lexer.is('end'));
    }
  }
  scope.block = block;
}

function holds({ sources }: Lexer, condition: Node): boolean {
  const value = integerValue(sources, condition);
  if (Number.isNaN(value)) throw sources.notStructural(condition.at, 'a generate condition that is not constant');
  return value !== 0;
}

function parseCases(lexer: Lexer, subject: Node, branch: (taken: boolean) => void): void {
  for (let done = false; !lexer.accept('endcase');) {
    if (lexer.accept('default')) {
      lexer.accept(':');
      branch(!done);
      if (!lexer.is('endcase')) throw lexer.sources.notStructural(lexer.at, 'a case after the default');
      continue;
    }
    let matches = false;
    do {
      const label = parseExpression(lexer);
      if (holds(lexer, { kind: 'operator', at: label.at, operator: '===', operands: [subject, label] })) matches = true;
    } while (lexer.accept(','));
    lexer.expect(':');
    branch(matches && !done);
    done ||= matches;
  }
}

/** Reads an `if` or a `case`, of which only the branch that holds enters the module. */
export function parseChoice(lexer: Lexer, scope: ModelScope, parseItem: ParseItem): void {
  const branch = (taken: boolean): void => parseBranch(lexer, scope, parseItem, taken);
  const isCase = lexer.next() === 'case';
  lexer.expect('(');
  const subject = parseExpression(lexer);
  lexer.expect(')');
  if (isCase) return parseCases(lexer, subject, branch);
  const taken = holds(lexer, subject);
  branch(taken);
  if (lexer.accept('else')) branch(!taken);
}
