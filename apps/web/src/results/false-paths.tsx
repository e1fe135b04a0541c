import { timingText } from '@flow/report';
import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { DatapathChart } from '../drawings/datapath-chart.js';
import type { Run } from '../run/run.js';
import { useAnswer } from '../ui/use-answer.js';
import { Waiting } from '../ui/waiting.js';
import { formatCount } from '../ui/words.js';

const MOST_LISTED = 1000;
const EDGES = { both: '', rise: ' (rising)', fall: ' (falling)' };
const NO_PATH: readonly number[] = [];

export function FalsePaths({ run }: { readonly run: Run }): VNode {
  const paths = run.report.details.falsePaths?.paths ?? [];
  const [chosen, setChosen] = useState(0);
  const [search, setSearch] = useState('');
  const { value: diagram, error } = useAnswer(() => run.inspector.datapath(), [run]);
  if (!diagram) return <Waiting error={error}>Reading the datapath…</Waiting>;
  const found = [...paths.keys()].filter((index) => paths[index].path.toLowerCase().includes(search.toLowerCase()));
  const entry = paths.at(chosen);
  return (
    <section>
      {entry ? (
        <>
          <div class="toolbar">
            <input
              type="search"
              aria-label="Search the paths"
              placeholder="Search the false paths"
              onInput={({ currentTarget }) => setSearch(currentTarget.value)}
            />
            <span class="note">
              {formatCount(Math.min(MOST_LISTED, found.length))} of {formatCount(paths.length)}
            </span>
          </div>
          <select
            class="paths"
            size={5}
            aria-label="False paths"
            value={chosen}
            onChange={({ currentTarget }) => setChosen(Number(currentTarget.value))}
          >
            {found.slice(0, MOST_LISTED).map((index) => (
              <option key={index} value={index}>
                {paths[index].path + EDGES[paths[index].edge]}
              </option>
            ))}
          </select>
          <dl class="facts" aria-live="polite" aria-label="The chosen path">
            <dt>Why it is false</dt>
            <dd>{entry.reason}</dd>
            <dt>Timing</dt>
            <dd>{entry.isMapped ? timingText(entry) : 'not in the gates'}</dd>
          </dl>
        </>
      ) : (
        <p class="empty">No path is false.</p>
      )}
      <figure>
        <DatapathChart diagram={diagram} path={diagram.falsePaths.at(chosen) ?? NO_PATH} />
        <figcaption class="legend">
          {entry && <span class="key affected">The false path</span>}
          <span class="key">Data</span>
          <span class="key control">Control and status</span>
        </figcaption>
      </figure>
    </section>
  );
}
