/** What a pool tells a thread. A thread answers each `run`, and nothing else. */
export type Command = { readonly session: number } & (
  | { readonly type: 'open'; readonly service: string; readonly setup: unknown }
  | { readonly type: 'run'; readonly request: unknown }
  | { readonly type: 'stop' | 'close' }
);

export type Answer = { readonly reply: unknown } | { readonly error: string };
