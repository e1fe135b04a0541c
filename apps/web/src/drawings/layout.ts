// Placing and routing, by ELK in a worker that loads on first use.
import type { ELK, ElkExtendedEdge, ElkNode, ElkPoint, LayoutOptions } from 'elkjs/lib/elk-api.js';
import workerUrl from 'elkjs/lib/elk-worker.min.js?url';

export interface Layout {
  readonly width: number;
  readonly height: number;
  /** In the order in which they were given. */
  readonly nodes: readonly ElkPoint[];
  readonly edges: readonly (readonly ElkPoint[])[];
}

let engine: Promise<ELK> | undefined;

export async function layOut(children: ElkNode[], edges: ElkExtendedEdge[], options: LayoutOptions): Promise<Layout> {
  engine ??= import('elkjs/lib/elk-api.js').then(({ default: Elk }) => new Elk({ workerUrl }));
  const layoutOptions = {
    'elk.algorithm': 'layered',
    'elk.padding': '[top=28,left=28,bottom=28,right=28]',
    ...options,
  };
  const graph: ElkNode = await (await engine).layout({ id: 'root', children, edges, layoutOptions });
  return {
    width: graph.width ?? 0,
    height: graph.height ?? 0,
    nodes: (graph.children ?? []).map(({ x = 0, y = 0 }) => ({ x, y })),
    edges: (graph.edges ?? []).map(({ sections = [] }) =>
      sections.flatMap(({ startPoint, bendPoints = [], endPoint }) => [startPoint, ...bendPoints, endPoint]),
    ),
  };
}

/** A path through the points, with its corners rounded. */
export function pathThrough(points: readonly ElkPoint[], radius: number): string {
  const towards = (from: ElkPoint, to: ElkPoint): string => {
    const share = Math.min(0.5, radius / Math.hypot(to.x - from.x, to.y - from.y));
    return `${from.x + share * (to.x - from.x)} ${from.y + share * (to.y - from.y)}`;
  };
  const pieces = points.map((point, index) => {
    const place = `${point.x} ${point.y}`;
    if (index === 0 || index === points.length - 1) return `${index === 0 ? 'M' : 'L'}${place}`;
    return `L${towards(point, points[index - 1])}Q${place} ${towards(point, points[index + 1])}`;
  });
  return pieces.join('');
}

/** The width of a name in the drawings' letters. */
export function textWidth(text: string): number {
  return 7 * text.length;
}
