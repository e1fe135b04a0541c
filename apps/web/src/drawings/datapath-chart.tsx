import type { DatapathDiagram } from '@core/rtl';
import type { VNode } from 'preact';
import { useAnswer } from '../ui/use-answer.js';
import { Waiting } from '../ui/waiting.js';
import { shorten } from '../ui/words.js';
import { Arrow, Canvas } from './canvas.js';
import { layOut, pathThrough, textWidth, type Layout } from './layout.js';

type Module = DatapathDiagram['modules'][number];

/** Indices of modules and wires. */
interface Part {
  readonly modules: readonly number[];
  readonly wires: readonly number[];
}

const [MOST_MODULES, MOST_WIRES] = [45, 130];

const nameOf = ({ name }: Module): string => shorten(name, 20);
const kindOf = ({ kind, operation }: Module): string => operation ?? (kind === 'multiplexer' ? 'mux' : kind);

function sizeOf(module: Module): { width: number; height: number } {
  const isPort = module.kind === 'input' || module.kind === 'output';
  const width = Math.max(textWidth(nameOf(module)), isPort ? 0 : textWidth(kindOf(module))) + 22;
  return { width, height: isPort ? 24 : module.kind === 'multiplexer' ? 56 : 42 };
}

function outlineOf(module: Module): string {
  const { width, height } = sizeOf(module);
  if (module.kind === 'multiplexer') return `M0 0L${width} 10V${height - 10}L0 ${height}Z`;
  if (module.kind === 'register') return `M0 0H${width}V${height}H0Zm0 ${height - 13}l6 4l-6 4`;
  if (module.kind === 'input' || module.kind === 'output') return `M0 0H${width - 8}l8 12l-8 12H0Z`;
  return `M12 0H${width - 12}q12 0 12 12V${height - 12}q0 12 -12 12H12q-12 0 -12 -12V12q0 -12 12 -12Z`;
}

function partOf(diagram: DatapathDiagram, wires: readonly number[]): Part {
  return { wires, modules: [...new Set(wires.flatMap((wire) => [diagram.wires[wire].from, diagram.wires[wire].to]))] };
}

/** A path, and some of the data that joins it. */
function around(diagram: DatapathDiagram, path: readonly number[]): Part {
  const { modules } = partOf(diagram, path);
  const joining = [...diagram.wires.keys()].filter(
    (wire) => !diagram.wires[wire].isControl && modules.includes(diagram.wires[wire].to),
  );
  return partOf(diagram, [...new Set([...path, ...joining.slice(0, MOST_MODULES / 2)])]);
}

async function place(diagram: DatapathDiagram, part: Part): Promise<Part & { layout: Layout }> {
  const children = part.modules.map((index) => ({ id: `m${index}`, ...sizeOf(diagram.modules[index]) }));
  const edges = part.wires.map((index) => {
    const { from, to, isControl } = diagram.wires[index];
    // Data flows from left to right, whichever way control must then go.
    const layoutOptions = { 'elk.layered.priority.direction': isControl ? '0' : '10' };
    return { id: `w${index}`, sources: [`m${from}`], targets: [`m${to}`], layoutOptions };
  });
  const layout = await layOut(children, edges, {
    'elk.layered.feedbackEdges': 'true',
    'elk.spacing.nodeNode': '22',
    'elk.spacing.edgeEdge': '7',
    'elk.layered.spacing.nodeNodeBetweenLayers': '26',
    'elk.layered.spacing.edgeNodeBetweenLayers': '14',
    'elk.layered.spacing.edgeEdgeBetweenLayers': '7',
  });
  return { ...part, layout };
}

export function DatapathChart({
  diagram,
  path,
}: {
  readonly diagram: DatapathDiagram;
  readonly path: readonly number[];
}): VNode {
  const isLarge = diagram.modules.length > MOST_MODULES || diagram.wires.length > MOST_WIRES;
  const { value, error } = useAnswer(
    () => place(diagram, isLarge ? around(diagram, path) : partOf(diagram, [...diagram.wires.keys()])),
    [diagram, isLarge && path],
  );
  if (!value) return <Waiting error={error}>Drawing…</Waiting>;
  const { modules, wires, layout } = value;
  const onPath = partOf(diagram, path).modules;
  const wire = (index: number, at: number): VNode => (
    <g class={`edge ${diagram.wires[index].isControl ? 'control' : ''} ${path.includes(index) ? 'affected' : ''}`}>
      <title>{diagram.wires[index].input}</title>
      <path d={pathThrough(layout.edges[at], 5)} />
      <Arrow points={layout.edges[at]} />
    </g>
  );
  const box = (index: number, at: number): VNode => {
    const module = diagram.modules[index];
    const [{ x, y }, { width, height }] = [layout.nodes[at], sizeOf(module)];
    const hasKind = height > 24 && kindOf(module) !== module.name;
    return (
      <g class={`module ${module.kind} ${onPath.includes(index) ? 'affected' : ''}`} transform={`translate(${x} ${y})`}>
        <title>{module.name}</title>
        <path class="body" d={outlineOf(module)} />
        <text x={width / 2} y={height / 2 + (hasKind ? -2 : 4)} text-anchor="middle">
          {nameOf(module)}
        </text>
        <text class="soft" x={width / 2} y={height / 2 + 11} text-anchor="middle">
          {hasKind && kindOf(module)}
        </text>
      </g>
    );
  };
  return (
    <>
      <Canvas layout={layout} label="The datapath" focus={modules.indexOf(onPath[0])}>
        {[false, true].map((onTop) => wires.map((index, at) => path.includes(index) === onTop && wire(index, at)))}
        {modules.map(box)}
      </Canvas>
      {isLarge && <p class="note">Of the {diagram.modules.length} modules, those around the path are drawn.</p>}
    </>
  );
}
