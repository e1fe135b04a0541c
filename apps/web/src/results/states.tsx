import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { StateChart } from '../drawings/state-chart.js';
import type { StateStep, StateWalk } from '../inspect/state-walk.js';
import type { Run } from '../run/run.js';
import { Stepper } from '../ui/stepper.js';
import { useAnswer } from '../ui/use-answer.js';
import { Waiting } from '../ui/waiting.js';

const CAUSES: Readonly<Record<StateStep['cause'], string>> = {
  own: 'along a transition that the machine has',
  added: 'by an added transition',
  hold: 'because the state is held',
  reset: 'by the reset',
  unknown: 'while some bits are unknown',
};

function Pins({ names, values }: { names: readonly string[]; values: string }): VNode {
  return (
    <dd class="pins">
      {names.map((name, index) => (
        <code class={values[index] === '1' ? 'on' : ''}>
          {name}={values[index]}
        </code>
      ))}
    </dd>
  );
}

function StepFacts({ walk, step }: { walk: StateWalk; step: StateStep }): VNode {
  const named = (code: string): string => walk.diagram.states.find((state) => state.code === code)?.name ?? code;
  return (
    <dl class="facts" aria-live="polite" aria-label="This cycle">
      <dt>Step</dt>
      <dd>
        From <b>{named(step.from)}</b>
        {step.isLoaded && ' (scanned in)'} to <b>{named(step.to)}</b>, {CAUSES[step.cause]}
      </dd>
      <dt>Inputs</dt>
      <Pins names={walk.inputs} values={step.inputs} />
      <dt>Outputs</dt>
      <Pins names={walk.outputs} values={step.outputs} />
    </dl>
  );
}

export function States({ run }: { readonly run: Run }): VNode {
  const [cycle, setCycle] = useState(0);
  const { value: walk, error } = useAnswer(() => run.inspector.states(), [run]);
  if (!walk) return <Waiting error={error}>Following the tests…</Waiting>;
  const step = walk.steps[cycle];
  const hasTestStates = walk.diagram.states.some(({ isTested }) => isTested);
  return (
    <section>
      <Stepper cycle={cycle} cycles={walk.steps.length} onChange={setCycle} />
      <figure>
        <StateChart walk={walk} step={step} />
        <figcaption class="legend">
          <span class="status detected">Valid {hasTestStates && 'test '}state</span>
          <span class="status constrained">Invalid {hasTestStates && 'test '}state</span>
          {hasTestStates && <span class="status plain hollow">No test is applied in it</span>}
          <span class="key added">Added transition</span>
          <span class="key current">This step</span>
          <span>The reset state has a double border.</span>
        </figcaption>
      </figure>
      <StepFacts walk={walk} step={step} />
    </section>
  );
}
