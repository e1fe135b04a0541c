// What the job's thread and the main thread tell each other.
import type { Progress } from '@core/execution';
import type { ExitStatus } from './exit-status.js';

export interface JobData {
  readonly words: readonly string[];
  /** Its one element becomes 1 when the job is given up. Writing files takes no messages, but can look here. */
  readonly abandoned: Int32Array;
}

/** To finish with the result so far, or to clean up and end without one. */
export type Order = 'finish' | 'abandon';

export type News =
  | { readonly kind: 'start'; readonly timeLimit?: number; readonly quiet: boolean }
  | { readonly kind: 'progress'; readonly progress: Progress }
  | { readonly kind: 'synthesis'; readonly isRunning: boolean }
  | { readonly kind: 'design' }
  | { readonly kind: 'writing' }
  | { readonly kind: 'stdout' | 'stderr'; readonly text: string }
  /** Without a status, the command is no job. */
  | { readonly kind: 'end'; readonly status?: ExitStatus };
