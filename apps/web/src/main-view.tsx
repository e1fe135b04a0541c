import type { VNode } from 'preact';
import { useEffect, useRef } from 'preact/hooks';
import { requestOfVariant, type CommandInfo } from './command/request.js';
import type { Example } from './design/examples.js';
import { ResultView } from './results/result-view.js';
import { BusyView } from './run/busy-view.js';
import type { Run } from './run/run.js';
import { TroubleView } from './run/trouble-view.js';
import type { Runs } from './run/use-runs.js';
import { Welcome } from './run/welcome.js';

interface Props {
  readonly runs: Runs;
  readonly commands: readonly CommandInfo[];
  readonly onExample: (example: Example) => void;
  readonly onEdit: (name: string, line?: number) => void;
}

export function MainView({ runs, commands, onExample, onEdit }: Props): VNode {
  const { view, parent } = runs;
  const main = useRef<HTMLElement>(null);
  useEffect(() => {
    if (view.kind === 'welcome') return;
    main.current?.scrollTo(0, 0);
    main.current?.scrollIntoView();
    // The button that was pressed may be gone, and the keyboard would start again from the top.
    if (document.activeElement === document.body) main.current?.focus();
  }, [view.kind]);

  const openMethod = (run: Run, name: string): void => {
    const seconds = run.report.details.comparison?.methods.find((method) => method.name === name)?.timeLimit;
    for (const command of commands) {
      const variant = command.variants?.find((each) => each.name === name);
      if (variant && run.request) runs.start(requestOfVariant(run.request, command, variant, seconds), run);
    }
  };
  const content = (): VNode => {
    if (view.kind === 'welcome') return <Welcome onChoose={onExample} />;
    if (view.kind === 'busy') return <BusyView busy={view} onCancel={runs.cancel} />;
    if (view.kind !== 'result') return <TroubleView trouble={view} onEdit={onEdit} />;
    return <ResultView key={view.run} run={view.run} onMethod={(name) => openMethod(view.run, name)} />;
  };
  return (
    <main ref={main} tabIndex={-1}>
      <div>
        {parent && (
          <button type="button" class="link back" onClick={() => runs.show({ kind: 'result', run: parent })}>
            ← Back to the comparison
          </button>
        )}
        {content()}
      </div>
    </main>
  );
}
