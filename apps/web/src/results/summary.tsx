// The body of the run's own report.html.
import DOMPurify from 'dompurify';
import type { VNode } from 'preact';
import { useEffect, useRef } from 'preact/hooks';
import type { Run } from '../run/run.js';
import { useAnswer } from '../ui/use-answer.js';
import { Waiting } from '../ui/waiting.js';

interface Props {
  readonly run: Run;
  readonly onMethod: (name: string) => void;
}

/** A saved run may come from anyone, so nothing passes that could run, load or link to anything. */
const HARMLESS = {
  ALLOWED_TAGS: [
    ...'section h2 h3 p div span b i small code mark ul ol li dl dt dd details summary figure figcaption'.split(' '),
    ...'table thead tbody tr th td svg g path rect circle text title'.split(' '),
  ],
  ALLOWED_ATTR: 'class open scope role viewBox d x y cx cy r width height transform text-anchor'.split(' '),
};

function bodyOf(page: string): DocumentFragment | null {
  const [start, end] = [page.indexOf('<main>'), page.lastIndexOf('</main>')];
  return DOMPurify.sanitize(page.slice(start, end), { ...HARMLESS, RETURN_DOM_FRAGMENT: true });
}

/** Makes each method of a comparison, in the chart and in the table, a button. */
function linkMethods(body: HTMLElement, onMethod: Props['onMethod']): void {
  body.querySelector('.scatter')?.setAttribute('role', 'group');
  body.querySelector('.scatter ~ .legend > span')?.append(' Choose a method to open its run.');
  for (const element of body.querySelectorAll<HTMLElement>('.scatter > g, .methods td > .status')) {
    const name = (element.querySelector('text') ?? element).textContent;
    element.setAttribute('role', 'button');
    element.setAttribute('aria-label', `Open the run of ${name}`);
    element.tabIndex = 0;
    element.addEventListener('click', () => onMethod(name));
    element.addEventListener('keydown', ({ key }) => ['Enter', ' '].includes(key) && onMethod(name));
  }
}

function Page({ run, onMethod }: Props): VNode {
  const body = useRef<HTMLDivElement>(null);
  const { value: page, error } = useAnswer(() => run.inspector.text('report.html'), [run]);
  useEffect(() => {
    if (!body.current || page === undefined) return;
    body.current.replaceChildren(bodyOf(page) ?? '');
    if (run.request) linkMethods(body.current, onMethod);
  }, [page]);
  return page === undefined ? <Waiting error={error}>Reading the report…</Waiting> : <div ref={body} class="report" />;
}

export function Summary(props: Props): VNode {
  const { files, summary, report } = props.run;
  if (files.has('report.html')) return <Page {...props} />;
  return (
    <>
      <section>
        <pre>{summary}</pre>
      </section>
      {report.warnings.map(({ message, remedy }) => (
        <p class="alert constrained">
          Warning: {message}. {remedy}
        </p>
      ))}
    </>
  );
}
