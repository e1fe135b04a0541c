// The symbols of a schematic. Each fills a box from (0, 0), with its inputs on the left and its output on the right.
import type { VNode } from 'preact';
import type { ConeNode } from '../inspect/cone.js';
import { shorten } from '../ui/words.js';
import { textWidth } from './layout.js';

export interface Size {
  readonly width: number;
  readonly height: number;
}

const [BODY, GATE_WIDTH, PIN_PITCH] = [36, 44, 13];
const GATES = ['Buffer', 'Not', 'And', 'Nand', 'Or', 'Nor', 'Xor', 'Xnor'];

export function isGate({ kind }: ConeNode): boolean {
  return GATES.includes(kind);
}

function captionOf({ name, kind }: ConeNode): string {
  return shorten(name, 18) + (kind === 'FlipFlop' ? ' Q' : kind === 'Capture' ? ' D' : '');
}

export function sizeOf(node: ConeNode, pins: number): Size {
  if (isGate(node)) return { width: GATE_WIDTH, height: Math.max(26, PIN_PITCH * pins + 4) };
  return { width: textWidth(captionOf(node)) + 20, height: 22 };
}

function gateShape(kind: ConeNode['kind'], height: number): string {
  const middle = height / 2;
  if (kind === 'Buffer' || kind === 'Not') return `M10 2L${BODY} ${middle}L10 ${height - 2}Z`;
  if (kind === 'And' || kind === 'Nand') return `M2 0H18A${BODY - 18} ${middle} 0 0 1 18 ${height}H2Z`;
  const back = kind.startsWith('X') ? 5 : 0;
  return `M${back} 0Q24 0 ${BODY} ${middle}Q24 ${height} ${back} ${height}Q${back + 10} ${middle} ${back} 0Z`;
}

function Gate({ node: { kind, name, hidden }, size: { height } }: { node: ConeNode; size: Size }): VNode {
  return (
    <>
      <path class="lead" d={`M${BODY} ${height / 2}H${GATE_WIDTH}`} />
      {kind.startsWith('X') && <path class="lead" d={`M0 0Q10 ${height / 2} 0 ${height}`} />}
      <path class="body" d={gateShape(kind, height)} />
      {/^(N|Xn)/.test(kind) && <circle class="body" cx={BODY + 3.5} cy={height / 2} r={3.5} />}
      <text class="soft" x={BODY / 2} y={height + 12} text-anchor="middle">
        {shorten(name, 12) + (hidden > 0 ? ` +${hidden} inputs` : '')}
      </text>
    </>
  );
}

export function NodeSymbol({ node, size }: { readonly node: ConeNode; readonly size: Size }): VNode {
  if (isGate(node)) return <Gate node={node} size={size} />;
  const { width, height } = size;
  const isPort = node.kind === 'Input' || node.kind === 'Output';
  return (
    <>
      {isPort ? (
        <path class="body" d={`M0 0H${width - 8}l8 ${height / 2}l-8 ${height / 2}H0Z`} />
      ) : (
        <rect
          class={node.kind === 'Net' ? 'body cut' : 'body'}
          width={width}
          height={height}
          rx={node.kind === 'Net' ? 11 : 2}
        />
      )}
      <text x={width / 2 - (isPort ? 2 : 0)} y={15} text-anchor="middle">
        {captionOf(node)}
      </text>
    </>
  );
}
