import { useEffect, useState } from 'preact/hooks';
import { droppedFiles } from './folders.js';

/** Takes files and folders that are dropped anywhere on the page. Returns whether some are being held over it. */
export function useDrop(onFiles: (files: readonly File[]) => void, onError: (cause: unknown) => void): boolean {
  const [isOver, setOver] = useState(false);
  useEffect(() => {
    const listening = new AbortController();
    for (const type of ['dragover', 'dragleave', 'drop'] as const) {
      const listener = (event: DragEvent): void => {
        if (!event.dataTransfer?.types.includes('Files')) return;
        event.preventDefault();
        setOver(type === 'dragover');
        if (type === 'drop') void droppedFiles(event.dataTransfer).then(onFiles, onError);
      };
      addEventListener(type, listener, { signal: listening.signal });
    }
    return () => listening.abort();
  }, [onFiles, onError]);
  return isOver;
}
