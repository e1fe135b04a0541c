import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { FaultFilter, FaultRow } from '../inspect/fault-rows.js';
import type { Run } from '../run/run.js';
import { useAnswer } from '../ui/use-answer.js';
import { formatCount } from '../ui/words.js';
import { FaultDetail } from './fault-detail.js';
import { FaultTable } from './fault-table.js';

interface Props {
  readonly run: Run;
  readonly onShowCycle: (test: number, cycle: number) => void;
}

const FACETS = [
  ['status', 'Any status'],
  ['fault', 'Any fault'],
  ['part', 'Any part'],
] as const;

export function Faults({ run, onShowCycle }: Props): VNode {
  const [filter, setFilter] = useState<FaultFilter>({ search: '', status: '', fault: '', part: '' });
  const [chosen, setChosen] = useState<FaultRow>();
  const { value: facets } = useAnswer(() => run.inspector.facets(), [run]);
  const set =
    (key: keyof FaultFilter) =>
    ({ currentTarget: { value } }: { currentTarget: { value: string } }): void =>
      setFilter({ ...filter, [key]: value });
  return (
    <>
      <section>
        <div class="toolbar">
          <input
            type="search"
            aria-label="Search the faults"
            placeholder="Search by net, pin or reason"
            onInput={set('search')}
          />
          {FACETS.map(([column, title]) => (
            <select aria-label={`Filter by ${column}`} onChange={set(column)}>
              <option value="">{title}</option>
              {facets?.[column].map(([value, count]) => (
                <option value={value}>
                  {value} ({formatCount(count)})
                </option>
              ))}
            </select>
          ))}
        </div>
        <FaultTable {...{ run, filter, chosen }} onChoose={setChosen} />
      </section>
      {chosen && <FaultDetail key={chosen.index} run={run} row={chosen} onShowCycle={onShowCycle} />}
    </>
  );
}
