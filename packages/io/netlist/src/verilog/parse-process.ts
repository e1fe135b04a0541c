import { InputError } from '@core/diagnostics';
import { NAME, type Lexer } from './lexer.js';
import { parseExpression, parseOperand, skipDelay } from './parse-expression.js';
import { namesIn, type Assignment, type Branch, type Node, type Process } from './syntax.js';

/** Reads the statements of a register: assignments, or one chain of `if` and `else` with assignments in its arms. */
class Statements {
  readonly #blocking = new Set<string>();

  constructor(
    readonly lexer: Lexer,
    readonly tooGeneral: () => Error,
  ) {}

  parse(depth: number): Branch[] {
    const { lexer } = this;
    lexer.sources.check(lexer.at, 'nesting', depth);
    if (lexer.accept('if')) {
      lexer.expect('(');
      const condition = parseExpression(lexer);
      lexer.expect(')');
      const assignments = this.#plain(this.parse(depth + 1));
      return [{ condition, assignments }, ...(lexer.accept('else') ? this.parse(depth + 1) : [])];
    }
    if (!lexer.accept('begin')) return [{ assignments: [this.#assignment()] }];
    if (lexer.accept(':')) lexer.expect(NAME);
    const parts: Branch[][] = [];
    while (!lexer.accept('end')) parts.push(this.parse(depth + 1));
    return parts.length === 1 ? parts[0] : [{ assignments: parts.flatMap((part) => this.#plain(part)) }];
  }

  #plain(branches: readonly Branch[]): readonly Assignment[] {
    if (branches[0].condition) throw this.tooGeneral();
    return branches[0].assignments;
  }

  #assignment(): Assignment {
    const { lexer } = this;
    const target = parseOperand(lexer);
    const blocking = lexer.accept('=');
    if (!blocking) lexer.expect('<=');
    skipDelay(lexer);
    const value = parseExpression(lexer);
    lexer.expect(';');
    // After a blocking assignment, a name may no longer stand for the register's output.
    if (namesIn(value).some((name) => this.#blocking.has(name))) throw this.tooGeneral();
    if (blocking) for (const name of namesIn(target)) this.#blocking.add(name);
    return { target, value };
  }
}

function parseStatement(lexer: Lexer, tooGeneral: () => Error): Branch[] {
  try {
    return new Statements(lexer, tooGeneral).parse(0);
  } catch (error) {
    throw error instanceof InputError ? tooGeneral() : error;
  }
}

export function parseAlways(lexer: Lexer): Process {
  const { at } = lexer;
  const tooGeneral = (): Error => lexer.sources.notStructural(at, 'an always block that is more than a register');
  lexer.next();
  const edges: { rising: boolean; signal: Node }[] = [];
  const levels = new Set<string>();
  const controlled = lexer.accept('@');
  if (controlled && !lexer.accept('*')) {
    if (!lexer.accept('(')) throw tooGeneral();
    do {
      if (lexer.is('posedge') || lexer.is('negedge')) {
        edges.push({ rising: lexer.next() === 'posedge', signal: parseExpression(lexer) });
      } else if (!lexer.accept('*')) {
        for (const name of namesIn(parseExpression(lexer))) levels.add(name);
      }
    } while (lexer.accept('or') || lexer.accept(','));
    lexer.expect(')');
  }
  const branches = parseStatement(lexer, tooGeneral);
  const trigger = edges.length > 0 ? 'edge' : controlled ? 'level' : 'none';
  if (levels.size > 0) {
    const read = branches.flatMap(({ condition, assignments }) => [
      ...(condition ? namesIn(condition) : []),
      ...assignments.flatMap(({ value }) => namesIn(value)),
    ]);
    if (trigger === 'edge' || read.some((name) => !levels.has(name))) throw tooGeneral();
  }
  if (trigger === 'level' && !branches[branches.length - 1].condition) throw tooGeneral();
  if (trigger === 'none' && branches[0].condition) throw tooGeneral();
  return { at, trigger, edges, branches };
}

/** The registers that an `initial` block sets to constants. */
export function parseInitial(lexer: Lexer): Node[] {
  const { at } = lexer;
  const tooGeneral = (): Error => lexer.sources.notStructural(at, 'an initial block');
  lexer.next();
  const parse = (): Branch[] => parseStatement(lexer, tooGeneral);
  const [{ condition, assignments }] = lexer.scope ? lexer.scope.aside(parse)[0] : parse();
  if (condition || assignments.some(({ value }) => value.kind !== 'number')) throw tooGeneral();
  return assignments.map(({ target }) => target);
}
