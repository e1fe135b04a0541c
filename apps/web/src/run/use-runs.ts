import type { Progress } from '@core/execution';
import { useEffect, useRef, useState } from 'preact/hooks';
import type { Request } from '../command/request.js';
import type { JobEnd } from '../workers/jobs.js';
import { openRun, type Run } from './run.js';
import type { Runner } from './runner.js';

export interface Busy {
  readonly kind: 'busy';
  /** Absent while a saved run is opened. */
  readonly request?: Request;
  readonly since: number;
  /** The coverage so far, over seconds. */
  readonly curve: readonly (readonly [number, number])[];
  readonly progress?: Progress;
  readonly isStopping?: boolean;
}

export type Trouble =
  | ({ readonly kind: 'bad-input' } & Omit<Extract<JobEnd, { status: 'bad-input' }>, 'status'>)
  | { readonly kind: 'failed'; readonly title: string; readonly error: Error }
  | { readonly kind: 'cancelled' };

export type View = { readonly kind: 'welcome' } | Busy | Trouble | { readonly kind: 'result'; readonly run: Run };

export interface Runs {
  readonly view: View;
  /** The comparison from which the view was opened. */
  readonly parent?: Run;
  readonly show: (view: View) => void;
  readonly start: (request: Request, parent?: Run) => void;
  readonly open: (files: readonly File[]) => void;
  readonly cancel: () => void;
}

const MOST_POINTS = 400;

function advance(busy: Busy, progress: Progress): Busy {
  const point = [(performance.now() - busy.since) / 1000, progress.detected / Math.max(1, progress.total)] as const;
  const earlier = busy.curve.length < MOST_POINTS ? busy.curve : busy.curve.filter((_, index) => index % 2 === 0);
  return { ...busy, progress, curve: [...earlier, point] };
}

/** What the page shows, and the ways to change that. */
export function useRuns(runner: Runner): Runs {
  const [{ view, parent }, setState] = useState<Pick<Runs, 'view' | 'parent'>>({ view: { kind: 'welcome' } });
  const [turn, live] = [useRef(0), useRef<Run[]>([])];
  useEffect(() => {
    const needed = [view.kind === 'result' ? view.run : undefined, parent].filter((run) => run !== undefined);
    for (const run of live.current) if (!needed.includes(run)) run.close();
    live.current = needed;
  }, [view, parent]);

  const show = (next: View, from?: Run): number => {
    runner.abandon();
    setState({ view: next, parent: from });
    return ++turn.current;
  };
  const update = (change: (busy: Busy) => Busy): void =>
    setState((state) => (state.view.kind === 'busy' ? { ...state, view: change(state.view) } : state));
  const work = async (title: string, task: () => Promise<View>, request?: Request, from?: Run): Promise<void> => {
    const own = show({ kind: 'busy', request, since: performance.now(), curve: [] }, from);
    const next = await task().catch((error: unknown): View => ({ kind: 'failed', title, error: error as Error }));
    if (turn.current === own) show(next, from);
    else if (next.kind === 'result') next.run.close();
  };
  const execute = async (request: Request): Promise<View> => {
    const end = await runner.run(request, (progress) => update((busy) => advance(busy, progress)));
    if (!end) return { kind: 'cancelled' };
    if (end.status === 'bad-input') return { kind: 'bad-input', ...end };
    return { kind: 'result', run: { ...(await openRun(end.files)), request, failures: end.failures } };
  };
  const reopen = async (files: readonly File[]): Promise<View> => {
    return { kind: 'result', run: await openRun(new Map(files.map((file) => [file.name, file]))) };
  };
  return {
    view,
    parent,
    show,
    start: (request, from) => void work('Tauforge failed', () => execute(request), request, from),
    open: (files) => void work('This run cannot be opened', () => reopen(files)),
    cancel(): void {
      update((busy) => ({ ...busy, isStopping: true }));
      runner.cancel();
    },
  };
}
