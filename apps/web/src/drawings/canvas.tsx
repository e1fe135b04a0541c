import type { ComponentChildren, VNode } from 'preact';
import { useEffect, useRef } from 'preact/hooks';
import type { Layout } from './layout.js';

interface Props {
  readonly layout: Layout;
  readonly label: string;
  /** The node to keep in view, by its index. */
  readonly focus?: number;
  readonly children: ComponentChildren;
}

/** Below this scale the names cannot be read, so the drawing scrolls instead. */
const SMALLEST = 0.72;

export function Canvas({ layout: { width, height, nodes }, label, focus = -1, children }: Props): VNode {
  const [view, picture] = [useRef<HTMLDivElement>(null), useRef<SVGSVGElement>(null)];
  useEffect(() => {
    if (!view.current || !picture.current || focus < 0) return;
    const scale = picture.current.clientWidth / width;
    const { clientWidth, clientHeight } = view.current;
    view.current.scrollTo(scale * nodes[focus].x - clientWidth / 3, scale * nodes[focus].y - clientHeight / 2);
  }, [nodes, focus]);
  return (
    <div ref={view} class="canvas" tabIndex={0} role="img" aria-label={label}>
      <svg
        ref={picture}
        class="drawing"
        viewBox={`0 0 ${width} ${height}`}
        style={{ minWidth: `${SMALLEST * width}px`, maxWidth: `${width}px` }}
      >
        {children}
      </svg>
    </div>
  );
}

/** The head of an edge. */
export function Arrow({ points }: { readonly points: Layout['edges'][number] }): VNode {
  const [from, to] = points.slice(-2);
  const angle = (Math.atan2(to.y - from.y, to.x - from.x) * 180) / Math.PI;
  return <path class="head" d="M0 0l-8 -3.5v7z" transform={`translate(${to.x} ${to.y}) rotate(${angle})`} />;
}
