// Scrolling through more rows and columns than a page can hold. Only those in view exist.
import type { RefObject } from 'preact';
import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import type { Span } from '../inspect/waves.js';

/** In pixels, but for the count. */
export interface Axis {
  readonly count: number;
  readonly step: number;
  /** What the headings take. */
  readonly margin: number;
}

export interface AxisWindow extends Span {
  /** The length of the view, and of all that can be scrolled. */
  readonly size: number;
  readonly extent: number;
  /** Scrolls so that this item is the first, as far as it can be. */
  scrollTo(item: number): void;
}

/** Browsers cut off anything much longer, so beyond it a pixel stands for more. */
const LONGEST = 8_000_000;

function windowOf(
  { count, step, margin }: Axis,
  size: number,
  offset: number,
  scroll: (to: number) => void,
): AxisWindow {
  const shown = Math.max(1, Math.floor((size - margin) / step));
  const hidden = Math.max(0, count - shown);
  const pitch = Math.min(step, LONGEST / hidden);
  const start = Math.min(hidden, Math.round(offset / pitch));
  return { start, count: shown, size, extent: size + hidden * pitch, scrollTo: (item) => scroll(item * pitch) };
}

export function useWindow(
  rows: Axis,
  columns: Axis = { count: 0, step: 1, margin: 0 },
): { ref: RefObject<HTMLDivElement | null>; rows: AxisWindow; columns: AxisWindow } {
  const ref = useRef<HTMLDivElement>(null);
  const [box, setBox] = useState({ width: 0, height: 0, left: 0, top: 0 });
  useLayoutEffect(() => {
    const view = ref.current;
    if (!view) return undefined;
    const measure = (): void =>
      setBox({ width: view.clientWidth, height: view.clientHeight, left: view.scrollLeft, top: view.scrollTop });
    const observer = new ResizeObserver(measure);
    observer.observe(view);
    view.addEventListener('scroll', measure);
    return () => observer.disconnect();
  }, []);
  return {
    ref,
    rows: windowOf(rows, box.height, box.top, (top) => ref.current?.scrollTo({ top })),
    columns: windowOf(columns, box.width, box.left, (left) => ref.current?.scrollTo({ left })),
  };
}
