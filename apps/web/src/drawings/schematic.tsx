import type { VNode } from 'preact';
import type { Explanation, ValuedWire } from '../inspect/explain-fault.js';
import { useAnswer } from '../ui/use-answer.js';
import { Waiting } from '../ui/waiting.js';
import { Canvas } from './canvas.js';
import { layOut, pathThrough, type Layout } from './layout.js';
import { isGate, NodeSymbol, sizeOf, type Size } from './symbols.js';

interface Placed extends Explanation {
  readonly layout: Layout;
  readonly sizes: readonly Size[];
}

/** A wire runs on under a gate, whose back may be hollow. */
const OVERLAP = 11;

async function place(explanation: Explanation): Promise<Placed> {
  const { nodes, wires } = explanation;
  const pins = nodes.map(({ id }) => [...wires.keys()].filter((wire) => wires[wire].to === id));
  const sizes = nodes.map((node, index) => sizeOf(node, pins[index].length));
  const children = nodes.map(({ id }, index) => {
    const { width, height } = sizes[index];
    const inputs = pins[index].map((wire, pin, { length }) => ({
      id: `p${wire}`,
      x: 0,
      y: 2 + ((pin + 0.5) * (height - 4)) / length,
    }));
    const ports = [...inputs, { id: `${id}o`, x: width, y: height / 2 }].map((port) => ({
      ...port,
      layoutOptions: { 'elk.port.side': port.x === 0 ? 'WEST' : 'EAST' },
    }));
    return { id, width, height, ports, layoutOptions: { 'elk.portConstraints': 'FIXED_POS' } };
  });
  const edges = wires.map(({ from }, index) => ({ id: `w${index}`, sources: [`${from}o`], targets: [`p${index}`] }));
  const layout = await layOut(children, edges, {
    'elk.spacing.nodeNode': '22',
    'elk.spacing.edgeNode': '18',
    'elk.layered.spacing.nodeNodeBetweenLayers': '44',
    'elk.layered.spacing.edgeNodeBetweenLayers': '28',
    'elk.layered.spacing.edgeEdgeBetweenLayers': '7',
    'elk.layered.nodePlacement.strategy': 'NETWORK_SIMPLEX',
  });
  return { ...explanation, layout, sizes };
}

function Value({ x, y, text, anchor }: { x: number; y: number; text: string; anchor?: 'end' }): VNode {
  return (
    <text class={text.includes('/') ? 'value affected' : 'value'} x={x} y={y - 4} text-anchor={anchor}>
      {text}
    </text>
  );
}

function Cross({ x, y }: { x: number; y: number }): VNode {
  return <path class="site" d={`M${x - 4} ${y - 4}l8 8m0 -8l-8 8`} />;
}

function Drawing({ nodes, wires, layout, sizes }: Placed): VNode {
  const gates = new Set(nodes.filter(isGate).map(({ id }) => id));
  const line = ({ isAffected, to }: ValuedWire, index: number): VNode => (
    <path
      class={isAffected ? 'wire affected' : 'wire'}
      d={pathThrough(layout.edges[index], 3) + (gates.has(to) ? `h${OVERLAP}` : '')}
    />
  );
  const site = nodes.findIndex(({ id, isSite }) => isSite || wires.some((wire) => wire.isSite && wire.to === id));
  const focus =
    site < 0 ? nodes.findIndex(({ id }) => wires.some((wire) => wire.isAffected && wire.from === id)) : site;
  return (
    <Canvas layout={layout} label="The fault's cone as a schematic" focus={focus}>
      {[false, true].map((onTop) => wires.map((wire, index) => wire.isAffected === onTop && line(wire, index)))}
      {nodes.map((node, index) => {
        const [{ x, y }, size] = [layout.nodes[index], sizes[index]];
        const value = wires.find(({ from }) => from === node.id)?.values[0] ?? '';
        return (
          <g transform={`translate(${x} ${y})`}>
            <title>{`${node.name} (${node.kind})`}</title>
            <NodeSymbol node={node} size={size} />
            <Value x={size.width + 3} y={size.height / 2 - (node.isSite ? 3 : 0)} text={value} />
            {node.isSite && <Cross x={size.width + 9} y={size.height / 2} />}
          </g>
        );
      })}
      {wires.map(({ isSite, values }, index) => {
        const [{ x, y }] = layout.edges[index].slice(-1);
        return isSite && [<Cross x={x - 10} y={y} />, <Value x={x - 2} y={y - 3} text={values[1]} anchor="end" />];
      })}
    </Canvas>
  );
}

export function Schematic({ explanation }: { readonly explanation: Explanation }): VNode {
  const { value: placed, error } = useAnswer(() => place(explanation), [explanation]);
  return placed ? <Drawing {...placed} /> : <Waiting error={error}>Drawing…</Waiting>;
}
