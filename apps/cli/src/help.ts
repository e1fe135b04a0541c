import type { Command as Job, Example, Option } from '@flow/jobs';
import { everyCommand } from './arguments.js';

type Command = Omit<Job, 'run'>;

/** A longer term has a line to itself. */
const MOST_TERM_WIDTH = 26;
const [LEAST_COLUMNS, USUAL_COLUMNS] = [60, 100];

function table(rows: readonly (readonly [string, string])[]): string {
  const width = Math.max(0, ...rows.map(([term]) => term.length).filter((length) => length <= MOST_TERM_WIDTH));
  const margin = `\n${' '.repeat(width + 4)}`;
  const columns = process.stdout.isTTY ? Math.max(process.stdout.columns, LEAST_COLUMNS) : USUAL_COLUMNS;
  const line = new RegExp(`\\S(.{0,${columns - margin.length}}(?= |$)|\\S*)`, 'g');
  return rows
    .map(
      ([term, text]) =>
        `  ${term.length > width ? term + margin : term.padEnd(width + 2)}${text.match(line)?.join(margin) ?? ''}`,
    )
    .join('\n');
}

function optionRow([name, option]: [string, Option]): [string, string] {
  const value =
    option.type === 'flag' ? '' : ` ${option.type === 'choice' ? option.choices.join('|') : option.placeholder}`;
  return [
    `${option.short ? `-${option.short}, ` : ''}--${name}${value}`,
    option.description + ('default' in option ? ` (default: ${option.default})` : ''),
  ];
}

function exampleLines({ name }: Command, { description, words }: Example): string {
  return `  # ${description}\n  tauforge ${name} ${words}`;
}

export function generalHelp(): string {
  return `Tauforge generates and grades tests for digital circuits.

Usage: tauforge COMMAND [arguments] [options]

Commands:
${table(everyCommand.map(({ name, summary }) => [name, summary]))}

Examples:
${everyCommand.map((command) => exampleLines(command, command.examples[0])).join('\n')}

tauforge COMMAND --help lists a command's options; tauforge --version prints the version.
Exit status: 0 done, 1 a check failed, 2 bad input or usage, 130 interrupted.
`;
}

export function commandHelp(command: Command): string {
  const words = command.arguments.map(({ name, unless, several }) =>
    unless ? `[${name}]` : several ? `${name}...` : name,
  );
  const described = table(command.arguments.map(({ name, description }) => [name, description]));
  return `${command.summary}.

Usage: tauforge ${[command.name, ...words].join(' ')} [options]
${described && `\nArguments:\n${described}\n`}
Options:
${table(Object.entries(command.options).map(optionRow))}

Examples:
${command.examples.map((example) => exampleLines(command, example)).join('\n')}
`;
}
