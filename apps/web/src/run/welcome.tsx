import type { VNode } from 'preact';
import { EXAMPLES, type Example } from '../design/examples.js';

export function Welcome({ onChoose }: { readonly onChoose: (example: Example) => void }): VNode {
  return (
    <div class="welcome">
      <h1>Drop in a design. See how it is tested.</h1>
      <p>
        Tauforge makes a digital circuit testable and generates its manufacturing tests, with a verdict for every fault.
        All the work is done in this browser, so your design never leaves the machine.
      </p>
      <h2>Or run an example</h2>
      <ul>
        {EXAMPLES.map((example) => (
          <li>
            <button type="button" onClick={() => onChoose(example)}>
              <b>{example.title}</b>
              <span>{example.description}</span>
              <code>
                {example.command} {example.files[0]}
              </code>
            </button>
          </li>
        ))}
      </ul>
      <p>
        <small>
          Tauforge is built on the work of others:{' '}
          <a href="THIRD-PARTY-NOTICES.txt" target="_blank">
            Third-party notices
          </a>
        </small>
      </p>
    </div>
  );
}
