import { counted, formatPercent } from '@core/sections';
import { curveChart } from '@flow/report';
import type { VNode } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import { formatCount } from '../ui/words.js';
import type { Busy } from './use-runs.js';

export function BusyView({ busy, onCancel }: { readonly busy: Busy; readonly onCancel: () => void }): VNode {
  const { request, progress, curve, since, isStopping } = busy;
  const [seconds, setSeconds] = useState(0);
  useEffect(() => {
    const timer = setInterval(() => setSeconds(Math.floor((performance.now() - since) / 1000)), 250);
    return () => clearInterval(timer);
  }, [since]);
  const phase = isStopping ? 'stopping, to keep the result so far' : (progress?.phase ?? 'reading and preparing');
  const figures = [
    ['Coverage so far', progress?.total ? formatPercent(progress.detected / progress.total) : '–'],
    ['Tests', progress ? formatCount(progress.tests) : '–'],
    ['Time', `${seconds} s`],
  ];
  const chart = curveChart([{ tone: 'detected', points: [[0, 0], ...curve] }], {
    title: 'Coverage so far',
    x: 'Seconds',
  });
  return (
    <div aria-busy="true">
      <header class="title">
        <div>
          <p>{request ? `Running ${request.command}` : 'Opening'}</p>
          <h1>{request?.arguments[0] ?? 'Saved run'}</h1>
          <p>
            {phase[0].toUpperCase() + phase.slice(1)}…
            {!!progress?.hard &&
              !isStopping &&
              ` ${counted(progress.hard, 'hard fault')} left; stopping keeps the rest.`}
          </p>
        </div>
        {request && (
          <button type="button" onClick={onCancel}>
            {isStopping ? 'Stop now' : 'Cancel'}
          </button>
        )}
      </header>
      <progress
        aria-label="Faults with a verdict"
        {...(progress?.total && { value: progress.decided / progress.total })}
      />
      {request && (
        <dl class="figures">
          {figures.map(([name, value]) => (
            <div>
              <dt>{name}</dt>
              <dd>
                <b>{value}</b>
              </dd>
            </div>
          ))}
        </dl>
      )}
      {curve.length > 1 && <section dangerouslySetInnerHTML={{ __html: chart.source }} />}
    </div>
  );
}
