import { useEffect, useState } from 'preact/hooks';

/** Takes files that are dropped anywhere on the page. Returns whether some are being held over it. */
export function useDrop(onFiles: (files: readonly File[]) => void): boolean {
  const [isOver, setOver] = useState(false);
  useEffect(() => {
    const listening = new AbortController();
    for (const type of ['dragover', 'dragleave', 'drop'] as const) {
      const listener = (event: DragEvent): void => {
        if (!event.dataTransfer?.types.includes('Files')) return;
        event.preventDefault();
        setOver(type === 'dragover');
        if (type === 'drop') onFiles(Array.from(event.dataTransfer.files));
      };
      addEventListener(type, listener, { signal: listening.signal });
    }
    return () => listening.abort();
  }, [onFiles]);
  return isOver;
}
