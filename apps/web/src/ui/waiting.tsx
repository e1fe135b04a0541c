import type { VNode } from 'preact';

/** What stands in the place of a view that is not there yet, or cannot be. */
export function Waiting({ error, children }: { readonly error?: Error; readonly children: string }): VNode {
  if (!error) return <p class="waiting">{children}</p>;
  return (
    <p class="alert undetected" role="alert">
      {error.message}
    </p>
  );
}
