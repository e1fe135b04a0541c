import { decodeText } from '@core/diagnostics';
import type { VNode } from 'preact';
import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import { useAnswer } from '../ui/use-answer.js';
import { sourceOf, type Source } from './sources.js';

export interface Editing {
  /** Absent for a new file. */
  readonly source?: Source;
  readonly line?: number;
}

interface Props extends Editing {
  readonly onSave: (source: Source) => void;
  readonly onClose: () => void;
}

/** A browser's text field stalls on more. */
const MOST_CHARACTERS = 2_000_000;

async function textOf(source?: Source): Promise<string> {
  if (!source) return '';
  const tooLarge = new Error('This file is too large to edit here. Edit it elsewhere, and add it again.');
  if (source.content.size > MOST_CHARACTERS) throw tooLarge;
  const text = await decodeText(new Uint8Array(await source.content.arrayBuffer()), source.name);
  if (text.length > MOST_CHARACTERS) throw tooLarge;
  return text;
}

function selectLine(field: HTMLTextAreaElement, line: number): void {
  const lines = field.value.split('\n', line);
  const end = lines.join('\n').length;
  field.setSelectionRange(end - (lines.at(-1)?.length ?? 0), end);
  field.scrollTop = (line - 1) * parseFloat(getComputedStyle(field).lineHeight) - field.clientHeight / 2;
}

export function Editor({ source, line, onSave, onClose }: Props): VNode {
  const [dialog, field] = [useRef<HTMLDialogElement>(null), useRef<HTMLTextAreaElement>(null)];
  const [name, setName] = useState(source?.name ?? 'pasted');
  const { value: text, error } = useAnswer(() => textOf(source), [source]);
  useLayoutEffect(() => dialog.current?.showModal(), []);
  // Until the text is in, the field takes no typing, which would be overwritten.
  useLayoutEffect(() => {
    if (!field.current || text === undefined) return;
    field.current.value = text;
    field.current.focus();
    if (line) selectLine(field.current, line);
    else field.current.setSelectionRange(0, 0);
  }, [text]);
  const save = async (): Promise<void> => {
    const made = await sourceOf(name.trim(), new Blob([field.current?.value ?? '']));
    onSave({ ...made, role: source?.role ?? made.role });
  };
  return (
    <dialog ref={dialog} onClose={onClose} aria-labelledby="editor-title">
      <form method="dialog" onSubmit={() => void save()}>
        <h2 id="editor-title">{source ? 'Edit a file' : 'Paste a design or a library'}</h2>
        <label class="field">
          <span>File name</span>
          <input required pattern=".*\S.*" value={name} onInput={({ currentTarget }) => setName(currentTarget.value)} />
        </label>
        {error ? (
          <p class="alert undetected">{error.message}</p>
        ) : (
          <textarea
            ref={field}
            aria-label="Text"
            readOnly={text === undefined}
            required
            spellcheck={false}
            wrap="off"
          />
        )}
        <div class="actions">
          <small>
            {source ? 'The file on your disk stays as it is.' : 'Without an extension, the text tells the format.'}
          </small>
          <button type="button" onClick={() => dialog.current?.close()}>
            Cancel
          </button>
          <button class="primary" disabled={text === undefined}>
            Save
          </button>
        </div>
      </form>
    </dialog>
  );
}
