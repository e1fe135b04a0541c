import type { VNode } from 'preact';
import { useEffect, useRef, useState } from 'preact/hooks';
import type { FaultFilter, FaultRow } from '../inspect/fault-rows.js';
import type { Run } from '../run/run.js';
import { useAnswer } from '../ui/use-answer.js';
import { useWindow } from '../ui/use-window.js';
import { Waiting } from '../ui/waiting.js';
import { formatCount } from '../ui/words.js';

interface Props {
  readonly run: Run;
  readonly filter: FaultFilter;
  readonly chosen?: FaultRow;
  readonly onChoose: (row: FaultRow) => void;
}

const ROW_HEIGHT = 30;
const TITLES = ['Site', 'Fault', 'Status', 'Test', 'Part', 'Reason'];
const TONES = ['implied', 'untestable', 'constrained', 'undetected', 'aborted'];

export function Status({ status }: Pick<FaultRow, 'status'>): VNode {
  return <span class={`status ${TONES.includes(status) ? status : 'detected'}`}>{status}</span>;
}

export function FaultTable({ run: { inspector }, filter, chosen, onChoose }: Props): VNode {
  const [total, setTotal] = useState(0);
  const position = useRef(-1);
  const { ref, rows: view } = useWindow({ count: total, step: ROW_HEIGHT, margin: ROW_HEIGHT });
  const { start, count } = view;
  const { value: page, error } = useAnswer(() => inspector.faults(filter, { start, count }), [filter, start, count]);
  useEffect(() => setTotal(page?.total ?? 0), [page]);
  useEffect(() => {
    position.current = -1;
    view.scrollTo(0);
  }, [filter]);

  const choose = (row: FaultRow, at: number): void => {
    position.current = at;
    onChoose(row);
  };
  const onKeyDown = (event: KeyboardEvent): void => {
    const moves = { ArrowDown: 1, ArrowUp: -1, PageDown: count, PageUp: -count, End: total, Home: -total };
    const move = new Map(Object.entries(moves)).get(event.key);
    if (!move) return;
    event.preventDefault();
    const at = (position.current = Math.max(0, Math.min(total - 1, position.current + move)));
    view.scrollTo(Math.max(at - count + 1, Math.min(start, at)));
    void inspector.faults(filter, { start: at, count: 1 }).then(({ rows }) => rows.forEach(onChoose));
  };
  const line = (row: FaultRow, at: number): VNode => (
    <div
      key={row.index}
      role="row"
      id={`fault-${row.index}`}
      aria-rowindex={at + 2}
      aria-selected={row.index === chosen?.index}
      onClick={() => choose(row, at)}
    >
      {[
        <code title={row.pin}>{row.pin}</code>,
        row.fault,
        <Status status={row.status} />,
        row.test,
        row.part,
        row.reason,
      ].map((cell) => (
        <span role="gridcell">{cell}</span>
      ))}
    </div>
  );
  return (
    <>
      <div
        ref={ref}
        class="window fault-table"
        role="grid"
        tabIndex={0}
        aria-label="Faults"
        aria-rowcount={total + 1}
        aria-activedescendant={chosen && `fault-${chosen.index}`}
        onKeyDown={onKeyDown}
      >
        <div role="presentation" style={{ height: `${view.extent}px` }}>
          <div role="rowgroup">
            <div role="row">
              {TITLES.map((title) => (
                <span role="columnheader">{title}</span>
              ))}
            </div>
            {page?.rows.map((row, index) => line(row, page.start + index))}
            {!page && <Waiting error={error}>Reading the faults…</Waiting>}
            {page?.total === 0 && <p class="empty">No fault matches.</p>}
          </div>
        </div>
      </div>
      <p class="note" role="status">
        {page && `${formatCount(total)} ${total === 1 ? 'fault' : 'faults'}. `}
        {total > 0 && 'Choose one to see its cone.'}
      </p>
    </>
  );
}
