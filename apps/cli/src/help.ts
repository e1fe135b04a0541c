import type { Command as Job, Example, Option } from '@flow/jobs';
import { everyCommand } from './arguments.js';

type Command = Omit<Job, 'run'>;

function table(rows: readonly (readonly [string, string])[]): string {
  const width = Math.max(...rows.map(([term]) => term.length)) + 2;
  return rows.map(([term, text]) => `  ${term.padEnd(width)}${text}`).join('\n');
}

function optionRow([name, option]: [string, Option]): [string, string] {
  const value =
    option.type === 'flag' ? '' : ` ${option.type === 'choice' ? option.choices.join('|') : option.placeholder}`;
  return [`--${name}${value}`, option.description + ('default' in option ? ` (default: ${option.default})` : '')];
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
