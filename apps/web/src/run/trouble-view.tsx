import type { SourceLocation } from '@core/diagnostics';
import type { VNode } from 'preact';
import type { Excerpt } from '../workers/jobs.js';
import type { Trouble } from './use-runs.js';

interface Props {
  readonly trouble: Trouble;
  readonly onEdit: (name: string, line?: number) => void;
}

const WIDEST = 160;

function Lines({ excerpt, location: { line, column = 0 } }: { excerpt: Excerpt; location: SourceLocation }): VNode {
  const skipped = column > WIDEST ? column - WIDEST / 4 : 0;
  const at = column - 1 - skipped;
  return (
    <ol class="excerpt" start={excerpt.start} tabIndex={0} aria-label="Lines of the file">
      {excerpt.lines.map((whole, index) => {
        const text = whole.slice(skipped, skipped + 2 * WIDEST);
        if (excerpt.start + index !== line) return <li>{text || ' '}</li>;
        const word = at < 0 ? '' : (/^(\w+|.)/.exec(text.slice(at))?.[0] ?? ' ');
        return (
          <li aria-current="true">
            {word ? [text.slice(0, at), <mark>{word}</mark>, text.slice(at + word.length)] : text}
          </li>
        );
      })}
    </ol>
  );
}

export function TroubleView({ trouble, onEdit }: Props): VNode {
  if (trouble.kind === 'cancelled') {
    return (
      <section class="trouble plain" role="status">
        <h1>The run was cancelled</h1>
        <p>It had no result yet.</p>
      </section>
    );
  }
  if (trouble.kind === 'failed') {
    const { title, error } = trouble;
    return (
      <section class="trouble undetected" role="alert">
        <h1>{title}</h1>
        <pre>{error.name === 'InputError' ? error.message : (error.stack ?? error.message)}</pre>
      </section>
    );
  }
  const { diagnostic, excerpt } = trouble;
  const { code, message, remedy, location } = diagnostic;
  const place = [location?.file, location?.line, location?.column].filter((part) => part !== undefined).join(':');
  return (
    <section class="trouble undetected" role="alert">
      <p class="note">
        <code>{[place, code].filter(Boolean).join(' · ')}</code>
      </p>
      <h1>{message[0].toUpperCase() + message.slice(1)}</h1>
      <p>{remedy}</p>
      {excerpt && location && (
        <>
          <Lines excerpt={excerpt} location={location} />
          <button type="button" onClick={() => onEdit(location.file, location.line)}>
            Edit line {location.line}
          </button>
        </>
      )}
    </section>
  );
}
