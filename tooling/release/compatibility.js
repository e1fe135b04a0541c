// Finds what the record of a release promises and the current record no longer offers.
import ts from 'typescript';

/** @typedef {ReadonlyMap<string, string>} Records The text of each package's record, by the package's name. */

const PRELUDE = `type Gives<Offered, Promised> = [Offered] extends [Promised] ? true : false;
type Members<Type> = { [Key in keyof Type]: Type[Key] };
interface Sample { sample: 1 }`;

/** @type {(statement: ts.Statement) => string | undefined} */
function declaredName(statement) {
  if (ts.isVariableStatement(statement)) return statement.declarationList.declarations[0].name.getText();
  return /** @type {ts.DeclarationStatement} */ (statement).name?.getText();
}

/**
 * The pairs of types, as text, of which the first must be assignable to the second. `was` and `is` name the released
 * declaration and the current one.
 * @type {(statement: ts.Statement, was: string, is: string) => string[][]}
 */
function demandsOf(statement, was, is) {
  if (ts.isEnumDeclaration(statement))
    return statement.members.map(({ name }) => [is, was].map((own) => `\`\${${own}.${name.getText()}}\``));
  if (ts.isFunctionDeclaration(statement))
    // A function that has lost a parameter is still assignable, so its list is compared too.
    return [
      [`typeof ${is}`, `typeof ${was}`],
      [`Parameters<typeof ${was}>`, `Parameters<typeof ${is}>`],
    ];
  if (ts.isVariableStatement(statement)) return [[`typeof ${is}`, `typeof ${was}`]];
  const { typeParameters = [] } = /** @type {ts.InterfaceDeclaration} */ (statement);
  const given = typeParameters.length > 0 ? `<${typeParameters.map(() => 'Sample').join()}>` : '';
  const [old, now] = [was + given, is + given];
  if (ts.isClassDeclaration(statement)) {
    const calls = statement.members.flatMap((member) => {
      if (ts.isConstructorDeclaration(member)) return [[was, is].map((own) => `ConstructorParameters<typeof ${own}>`)];
      if (!ts.isMethodDeclaration(member)) return [];
      const isStatic = ts.getCombinedModifierFlags(member) & ts.ModifierFlags.Static;
      const owners = isStatic ? [`typeof ${was}`, `typeof ${is}`] : [old, now];
      return [owners.map((own) => `Parameters<(${own})['${member.name.getText()}']>`)];
    });
    return [[`Members<${now}>`, `Members<${old}>`], ...calls];
  }
  // A union, such as the codes of the diagnostics, may gain members.
  if (ts.isTypeAliasDeclaration(statement)) return [[old, now]];
  // Programs both build and read an interface, so it can gain only optional members.
  return [
    [old, now],
    [now, old],
    [`keyof ${old}`, `keyof ${now}`],
  ];
}

/**
 * A module that compiles only if each released export still fits. Each declaration is compared on its own: the exports
 * that it refers to are the current ones, so a type may grow without changing the functions that take it.
 * @type {(name: string, released: string) => { text: string, subjects: string[] }}
 */
function checkModule(name, released) {
  const lines = [`import * as Current from '${name}';`, PRELUDE.replaceAll('\n', ' ')];
  const subjects = ['the package', 'the package'];
  const add = (/** @type {string} */ subject, /** @type {string} */ text) => {
    for (const line of text.split('\n')) subjects[lines.push(line) - 1] = subject;
  };
  for (const statement of ts.createSourceFile(name, released, ts.ScriptTarget.Latest, true).statements) {
    const [own = '', text] = [declaredName(statement), statement.getText()];
    if (ts.isExportDeclaration(statement)) {
      const names =
        statement.exportClause && ts.isNamedExports(statement.exportClause) ? statement.exportClause.elements : [];
      for (const { name: each } of names)
        add(each.text, `import { ${each.text} as Still${each.text} } from '${name}';`);
    } else if (!text.startsWith('export '))
      add(own || text, text.replace(/^(?=class|const|enum|function)/, 'declare '));
    else {
      add(own, `import { ${own} } from '${name}';`);
      add(own, text.replace(/^export /, 'declare ').replace(new RegExp(`\\b${own}\\b`), `Released${own}`));
      demandsOf(statement, `Released${own}`, `Current.${own}`).forEach(([from, to], index) =>
        add(own, `const holds${own}${index}: Gives<${from}, ${to}> = true;`),
      );
    }
  }
  return { text: lines.join('\n'), subjects };
}

/**
 * The released exports that are gone, or whose types no longer fit, each as `package: name`.
 * @param {Records} released
 * @param {Records} current
 * @returns {string[]}
 */
export function brokenExports(released, current) {
  const checks = new Map(
    Array.from(released, ([name, text]) => [`/released/${name}.ts`, { name, ...checkModule(name, text) }]),
  );
  const files = new Map(Array.from(current, ([name, text]) => [`/current/${name}.d.ts`, text]));
  for (const [path, { text }] of checks) files.set(path, text);
  const options = {
    strict: true,
    noEmit: true,
    types: [],
    lib: ['lib.es2023.d.ts', 'lib.webworker.d.ts'],
    target: ts.ScriptTarget.ES2023,
    module: ts.ModuleKind.Preserve,
    paths: Object.fromEntries(Array.from(current.keys(), (name) => [name, [`/current/${name}.d.ts`]])),
  };
  const host = ts.createCompilerHost(options);
  const { readFile, fileExists } = host;
  host.readFile = (path) => files.get(path) ?? readFile(path);
  host.fileExists = (path) => files.has(path) || fileExists(path);
  host.directoryExists = () => true;
  const program = ts.createProgram([...checks.keys()], options, host);
  const broken = [...checks].flatMap(([path, { name, subjects }]) => {
    const file = program.getSourceFile(path);
    return [...program.getSyntacticDiagnostics(file), ...program.getSemanticDiagnostics(file)].map(
      ({ start = 0 }) => `${name}: ${subjects[file?.getLineAndCharacterOfPosition(start).line ?? 0]}`,
    );
  });
  return [...new Set(broken)];
}

/** @typedef {{ type: string, default?: unknown, choices?: string[], minimum?: number, maximum?: number }} Rule */

/**
 * Each command with its arguments, and each of its options, by the words that name it.
 * @type {(text: string) => Map<string, Rule>}
 */
function parseCommands(text) {
  const rules = new Map();
  let command = '';
  for (const line of text.split('\n').filter(Boolean)) {
    const [, option, rule] = /^ {2}(--\S+) (.*)/.exec(line) ?? [];
    if (option) rules.set(`${command} ${option}`, JSON.parse(rule));
    else rules.set((command = line), { type: 'command' });
  }
  return rules;
}

/**
 * The released commands and options that are gone, or that no longer take what they took.
 * @param {string} released
 * @param {string} current
 * @returns {string[]}
 */
export function brokenCommands(released, current) {
  const offered = parseCommands(current);
  const fits = (/** @type {Rule} */ was, /** @type {Rule | undefined} */ is) =>
    is?.type === was.type &&
    is.default === was.default &&
    (was.choices ?? []).every((choice) => is.choices?.includes(choice)) &&
    (is.minimum ?? 0) <= (was.minimum ?? 0) &&
    (is.maximum ?? Infinity) >= (was.maximum ?? Infinity);
  return [...parseCommands(released)].filter(([words, was]) => !fits(was, offered.get(words))).map(([words]) => words);
}
