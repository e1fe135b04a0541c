import { useEffect, useState } from 'preact/hooks';

export interface Answer<Value> {
  /** It stays until the next answer is there, so that the page does not flicker. */
  readonly value?: Value;
  readonly error?: Error;
  readonly isReady: boolean;
}

/** The answer to the latest question. It is asked again whenever one of `inputs` changes. */
export function useAnswer<Value>(ask: () => Promise<Value>, inputs: readonly unknown[]): Answer<Value> {
  const [answer, setAnswer] = useState<Answer<Value>>({ isReady: false });
  useEffect(() => {
    let isLatest = true;
    ask().then(
      (value) => isLatest && setAnswer({ value, isReady: true }),
      (error: unknown) => isLatest && setAnswer({ error: error as Error, isReady: true }),
    );
    return () => {
      isLatest = false;
    };
  }, inputs);
  return answer;
}
