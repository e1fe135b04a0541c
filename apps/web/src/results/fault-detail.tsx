import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { Schematic } from '../drawings/schematic.js';
import type { Explanation } from '../inspect/explain-fault.js';
import type { FaultRow } from '../inspect/fault-rows.js';
import type { Run } from '../run/run.js';
import { Stepper } from '../ui/stepper.js';
import { useAnswer } from '../ui/use-answer.js';
import { Waiting } from '../ui/waiting.js';
import { Status } from './fault-table.js';

interface Props {
  readonly run: Run;
  readonly row: FaultRow;
  readonly onShowCycle: (test: number, cycle: number) => void;
}

const KINDS = new Map([
  ['sa0', 'stuck at 0'],
  ['sa1', 'stuck at 1'],
  ['str', 'slow to rise'],
  ['stf', 'slow to fall'],
  ['rise', 'late when its source rises'],
  ['fall', 'late when its source falls'],
  ['and', 'shorted, as an AND'],
  ['or', 'shorted, as an OR'],
  ['u', 'shorted, as an AND or an OR'],
]);

function Legend({ row, moment }: { row: FaultRow; moment: Explanation['moment'] }): VNode {
  const isPath = /rise|fall/.test(row.fault);
  return (
    <figcaption class="legend">
      {isPath ? <span class="key affected">The path</span> : <span class="key site">The fault</span>}
      {moment && !isPath && <span class="key affected">Good/faulty value, where they differ</span>}
      {moment && isPath && <span>0→1: the value in the cycle before, and in this one</span>}
      {moment?.isSeen && <span>The tester sees the fault in this cycle.</span>}
      {!moment && <span>No single test shows this fault, so there are no values.</span>}
      <span>Dashed nets come from gates that are left out.</span>
    </figcaption>
  );
}

export function FaultDetail({ run, row, onShowCycle }: Props): VNode {
  const [cycle, setCycle] = useState<number>();
  const { value: explanation, error, isReady } = useAnswer(() => run.inspector.explain(row, cycle), [cycle]);
  const { test } = row;
  const moment = explanation?.moment;
  return (
    <section aria-label="The chosen fault">
      <div class="toolbar">
        <h2>
          <code>{row.pin}</code> {KINDS.get(row.fault) ?? row.fault}
        </h2>
        <Status status={row.status} />
        {row.reason && <span class="note">{row.reason}</span>}
        {moment && test !== undefined && (
          <button type="button" class="link" onClick={() => onShowCycle(test, moment.cycle)}>
            by test {test}
          </button>
        )}
      </div>
      {moment && moment.cycles > 1 && (
        <Stepper cycle={cycle ?? moment.cycle} cycles={moment.cycles} onChange={setCycle} />
      )}
      {explanation && (
        <figure>
          <Schematic explanation={explanation} />
          <Legend row={row} moment={moment} />
        </figure>
      )}
      {!explanation && (!isReady || error) && <Waiting error={error}>Simulating the test…</Waiting>}
      {!explanation && isReady && !error && <p class="empty">This fault lies on no line of the cycle-level model.</p>}
    </section>
  );
}
