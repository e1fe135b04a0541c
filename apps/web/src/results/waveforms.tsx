import type { VNode } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import { WAVE_SIZES, WaveChart } from '../drawings/wave-chart.js';
import type { Run } from '../run/run.js';
import { useAnswer } from '../ui/use-answer.js';
import { useWindow } from '../ui/use-window.js';
import { Waiting } from '../ui/waiting.js';

interface Props {
  readonly run: Run;
  /** A cycle to bring into view. */
  readonly focus?: { readonly test: number; readonly cycle: number };
}

const CYCLES_BEFORE_FOCUS = 4;

export function Waveforms({ run: { inspector, report }, focus: given }: Props): VNode {
  const [search, setSearch] = useState('');
  const [focus, setFocus] = useState(given);
  const [{ signalCount, cycleCount }, setCounts] = useState({ signalCount: 0, cycleCount: 0 });
  const { ref, rows, columns } = useWindow(
    { count: signalCount, step: WAVE_SIZES.row, margin: WAVE_SIZES.heading },
    { count: cycleCount, step: WAVE_SIZES.cycle, margin: WAVE_SIZES.names },
  );
  const spans = [rows, columns].map(({ start, count }) => ({ start, count: count + 1 }));
  const { value: waves, error } = useAnswer(
    () => inspector.waves(search, spans[0], spans[1]),
    [search, rows.start, rows.count, columns.start, columns.count],
  );
  useEffect(() => waves && setCounts(waves), [waves]);
  useEffect(() => setFocus(given), [given]);
  const isShown = columns.size > 0;
  useEffect(() => {
    if (!focus) return;
    void inspector.startOfTest(focus.test).then((start) => columns.scrollTo(start + focus.cycle - CYCLES_BEFORE_FOCUS));
  }, [focus, cycleCount, isShown]);
  const tests = report.tests?.count ?? 0;
  return (
    <section>
      <div class="toolbar">
        <input
          type="search"
          aria-label="Search the signals"
          placeholder="Search the signals"
          onInput={({ currentTarget }) => setSearch(currentTarget.value)}
        />
        {tests > 1 && (
          <label>
            Go to test{' '}
            <input
              type="number"
              min={0}
              max={tests - 1}
              value={focus?.test}
              onInput={({ currentTarget: { valueAsNumber: test } }) =>
                test >= 0 && test < tests && setFocus({ test, cycle: 0 })
              }
            />
          </label>
        )}
      </div>
      <figure>
        <div ref={ref} class="window waves" tabIndex={0} role="group" aria-label="Waveforms">
          <div style={{ width: `${columns.extent}px`, height: `${rows.extent}px` }}>
            {waves ? (
              <WaveChart waves={waves} width={columns.size} height={rows.size} isSequence={tests === 1} focus={focus} />
            ) : (
              <Waiting error={error}>Reading the tests…</Waiting>
            )}
          </div>
        </div>
        <figcaption class="legend">
          <span class="status slow">Applied</span>
          <span class="status detected">Expected</span>
          <span class="status untestable">Unknown, or not compared</span>
          <span>A column is a cycle; shifting is left out. ▲ marks one at the rated clock.</span>
        </figcaption>
      </figure>
    </section>
  );
}
