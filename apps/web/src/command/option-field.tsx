import type { Option } from '@flow/jobs';
import type { VNode } from 'preact';

interface Props {
  readonly name: string;
  readonly option: Option;
  readonly value: string;
  /** The names that an option for a file can take. */
  readonly files: readonly string[];
  readonly onChange: (value: string) => void;
}

function Control({ name, option, value, files, onChange }: Props): VNode {
  const shared = { id: `option-${name}`, 'aria-describedby': `about-${name}` };
  const onInput = ({ currentTarget }: { currentTarget: { value: string } }): void => onChange(currentTarget.value);
  switch (option.type) {
    case 'flag':
      return <input {...shared} type="checkbox" checked={value !== ''} onChange={() => onChange(value ? '' : 'on')} />;
    case 'choice':
      return (
        <select {...shared} value={option.choices.includes(value) ? value : (option.default ?? '')} onChange={onInput}>
          {option.default === undefined && <option value="">default</option>}
          {option.choices.map((choice) => (
            <option>{choice}</option>
          ))}
        </select>
      );
    case 'names':
    case 'paths': {
      const rows = value.split('\n').length;
      return <textarea {...shared} rows={rows} placeholder={option.placeholder} value={value} onInput={onInput} />;
    }
    case 'path': {
      const words = option.placeholder.split('|').filter((word) => /^[a-z]/.test(word));
      const placeholder = option.default ?? (words.length > 0 ? 'default' : option.placeholder);
      return (
        <>
          <input {...shared} list={`list-${name}`} placeholder={placeholder} value={value} onInput={onInput} />
          <datalist id={`list-${name}`}>
            {[...words, ...files].map((word) => (
              <option value={word} />
            ))}
          </datalist>
        </>
      );
    }
    default: {
      const placeholder = String(('default' in option ? option.default : undefined) ?? option.placeholder);
      const inputMode = option.type === 'name' ? 'text' : 'decimal';
      return <input {...shared} inputMode={inputMode} placeholder={placeholder} value={value} onInput={onInput} />;
    }
  }
}

export function OptionField(props: Props): VNode {
  const { name, option } = props;
  return (
    <div class="field">
      <label for={`option-${name}`}>{name}</label>
      <Control {...props} />
      <small id={`about-${name}`}>{option.description.replace('; repeatable', '; one on each line')}</small>
    </div>
  );
}
