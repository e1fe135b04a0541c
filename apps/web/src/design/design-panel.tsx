import type { VNode } from 'preact';
import { FileButton } from '../ui/file-button.js';
import { formatSize } from '../ui/words.js';
import { ROLES, type Source } from './sources.js';

const MOST_OTHERS_SHOWN = 6;

interface Props {
  readonly sources: readonly Source[];
  readonly onChange: (sources: readonly Source[]) => void;
  readonly onAdd: (files: readonly File[]) => void;
  /** Without a file, it is for pasting a new one. */
  readonly onEdit: (name?: string) => void;
}

export function DesignPanel({ sources, onChange, onAdd, onEdit }: Props): VNode {
  const others = sources.filter(({ role }) => role === 'other');
  const folded = others.length > MOST_OTHERS_SHOWN ? others : [];
  const shown = folded.length > 0 ? sources.filter(({ role }) => role !== 'other') : sources;
  const row = (source: Source): VNode => (
    <li key={source.name} class={source.role}>
      <button type="button" class="link" title={`Edit ${source.name}`} onClick={() => onEdit(source.name)}>
        {source.name}
      </button>
      <small>{formatSize(source.content.size)}</small>
      <select
        aria-label={`Use of ${source.name}`}
        value={source.role}
        onChange={({ currentTarget: { selectedIndex } }) =>
          onChange(sources.map((each) => (each === source ? { ...each, role: ROLES[selectedIndex] } : each)))
        }
      >
        {ROLES.map((role) => (
          <option>{role}</option>
        ))}
      </select>
      <button
        type="button"
        class="icon"
        aria-label={`Remove ${source.name}`}
        onClick={() => onChange(sources.filter((each) => each !== source))}
      >
        ×
      </button>
    </li>
  );
  return (
    <fieldset>
      <legend>Design</legend>
      {shown.length > 0 && <ul class="sources">{shown.map(row)}</ul>}
      {folded.length > 0 && (
        <details>
          <summary>{folded.length} other files</summary>
          <ul class="sources">{folded.map(row)}</ul>
        </details>
      )}
      <div class={sources.length > 0 ? 'drop-zone small' : 'drop-zone'}>
        {sources.length === 0 && (
          <p>
            <b>Drop a design and its library</b>
            <small>Verilog, bench, BLIF, AIGER, KISS2, Liberty; a folder or a zip</small>
          </p>
        )}
        <FileButton label="Add files" onFiles={onAdd} />
        <FileButton label="Add a folder" isForFolder onFiles={onAdd} />
        <button type="button" onClick={() => onEdit()}>
          Paste text
        </button>
      </div>
    </fieldset>
  );
}
