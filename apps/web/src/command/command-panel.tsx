import type { Option } from '@flow/jobs';
import type { VNode } from 'preact';
import { OptionField } from './option-field.js';
import { DEFAULT_OUTPUT, formOptions, type CommandInfo, type Settings, type Values } from './request.js';

interface Props {
  readonly commands: readonly CommandInfo[];
  readonly command: CommandInfo;
  readonly values: Values;
  readonly files: readonly string[];
  readonly onChange: (settings: Settings) => void;
}

const GROUPS = [
  ['Test the design as it is', /^(atpg|fsim)$/],
  ['Make it testable', /^(dft|compare)/],
  ['Look at it', /./],
] as const;

/** These show at once, and so do the first of a command's own. */
const [COMMON, FIRST_SHOWN] = [['fault', 'effort'], 2];

export function CommandPanel({ commands, command, values, files, onChange }: Props): VNode {
  const outputs = command.arguments.flatMap(({ name, role, description }): [string, Option][] =>
    role === 'output' ? [[name, { type: 'name', placeholder: DEFAULT_OUTPUT, description }]] : [],
  );
  const options = [...outputs, ...Object.entries(formOptions(command))].filter(
    ([, option]) => option.type !== 'choice' || option.choices.length > 1,
  );
  const main = options.filter(([name], index) => index < FIRST_SHOWN || COMMON.includes(name));
  const rest = options.filter((entry) => !main.includes(entry));
  const field = ([name, option]: [string, Option]): VNode => (
    <OptionField
      key={name}
      {...{ name, option, files }}
      value={values[name] ?? ''}
      onChange={(value) => onChange({ command: command.name, values: { ...values, [name]: value } })}
    />
  );
  const choose = (name: string): void => {
    // An option carries over only where it means the same.
    const next = commands.find((each) => each.name === name)?.options ?? {};
    const kept = options.filter(([key, { description }]) => key in next && next[key].description === description);
    onChange({ command: name, values: Object.fromEntries(kept.map(([key]) => [key, values[key]])) });
  };
  const set = rest.filter(([name]) => values[name]).length;
  return (
    <fieldset>
      <legend>Command</legend>
      <select
        class="command"
        aria-label="Command"
        value={command.name}
        onChange={(event) => choose(event.currentTarget.value)}
      >
        {GROUPS.map((group) => (
          <optgroup label={group[0]}>
            {commands
              .filter(({ name }) => GROUPS.find(([, pattern]) => pattern.test(name)) === group)
              .map(({ name }) => (
                <option>{name}</option>
              ))}
          </optgroup>
        ))}
      </select>
      <p class="note">{command.summary}.</p>
      {main.map(field)}
      {rest.length > 0 && (
        <details>
          <summary>
            <span class="what">More options</span>
            <span class="count">{set > 0 ? `${set} set` : rest.length}</span>
          </summary>
          {rest.map(field)}
        </details>
      )}
    </fieldset>
  );
}
