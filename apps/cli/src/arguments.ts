import { parseArgs } from 'node:util';
import { InputError, quote } from '@core/diagnostics';
import { commands, type Command, type JobRequest, type Option } from '@flow/jobs';
import { servers, type Server } from './servers.js';

export const everyCommand: readonly (Command | Server)[] = [...commands, ...servers];

export type CommandLine =
  | { readonly action: 'run'; readonly command: Command | Server; readonly request: JobRequest }
  | { readonly action: 'help'; readonly command?: Command | Server }
  | { readonly action: 'version' };

function findCommand(words: readonly string[]): Command | Server {
  const command = everyCommand.find(({ name }) => name.split(' ').every((word, index) => word === words[index]));
  if (command) return command;
  const begun = everyCommand.some(({ name }) => name.startsWith(`${words[0]} `));
  throw new InputError({
    code: 'usage',
    message:
      words.length > 0 ? `unknown command ${quote(words.slice(0, begun ? 2 : 1).join(' '))}` : 'no command given',
    remedy: `Begin with one of ${everyCommand.map(({ name }) => name).join(', ')}. See tauforge --help.`,
  });
}

function isRepeatable(option: Option): boolean {
  return option.type === 'paths' || option.type === 'names' || ('named' in option && !!option.named);
}

/** A simulator's `+incdir+a+b` and `+define+A+B=2`. */
function asOptions(word: string): string[] {
  const [, kind, list = ''] = /^\+(incdir|define)\+(.+)/s.exec(word) ?? [];
  const option = kind === 'incdir' ? 'include' : kind;
  return list ? list.split('+').flatMap((value) => (value ? [`--${option}=${value}`] : [])) : [word];
}

/** Splits the words into a command, its arguments and its options. The command itself checks their values. */
export function parseCommandLine(words: readonly string[]): CommandLine {
  if (['--version', '-V', '-v'].includes(words[0])) return { action: 'version' };
  if (['help', '--help', '-h'].includes(words[0]))
    return { action: 'help', command: words.length > 1 ? findCommand(words.slice(1)) : undefined };
  const command = findCommand(words);
  const valued = Object.keys(command.options).filter((name) => command.options[name].type !== 'flag');
  const { tokens, values, positionals } = parseArgs({
    args: words.slice(command.name.split(' ').length).flatMap(asOptions),
    options: {
      ...Object.fromEntries(
        valued.map((name) => {
          const { short } = command.options[name];
          return [name, { type: 'string', multiple: isRepeatable(command.options[name]), ...(short && { short }) }];
        }),
      ),
      help: { type: 'boolean', short: 'h' },
    },
    strict: false,
    tokens: true,
  });
  if (values.help) return { action: 'help', command };
  for (const token of tokens) {
    if (token.kind !== 'option' || !valued.includes(token.name)) continue;
    if (token.value !== undefined && (token.inlineValue || !token.value.startsWith('--'))) continue;
    throw new InputError({
      code: 'usage',
      message: `${token.rawName} needs a value`,
      remedy: `See tauforge ${command.name} --help.`,
    });
  }
  return { action: 'run', command, request: { arguments: positionals, options: values } };
}
