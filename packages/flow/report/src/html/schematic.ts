// The drawings of a diagnosis. Their colours are the page's variables, so they follow its theme.
import type { BrokenChain, FailingCone } from '@core/faults';
import { counted, grouped } from '@core/sections';
import { markup, type Markup } from './markup.js';

const [CHARACTER, PADDING, HEIGHT, ROW, GAP, TURN] = [7.3, 10, 40, 54, 50, 14];
const LONGEST_NAME = 30;
const CELLS_SHOWN = 4;

interface Box {
  readonly name: string;
  readonly note: string;
  readonly tone: 'constrained' | 'undetected' | 'plain';
}

interface Placed extends Box {
  readonly x: number;
  readonly y: number;
  readonly width: number;
}

/** The end of a long name tells more than its path. */
const shown = (name: string): string => (name.length > LONGEST_NAME ? `…${name.slice(1 - LONGEST_NAME)}` : name);
const widthOf = ({ name, note }: Box): number =>
  Math.ceil(2 * PADDING + CHARACTER * Math.max(shown(name).length, 0.85 * note.length));

function box({ name, note, tone, x, y, width }: Placed): Markup {
  return markup`<g class="${tone}"><title>${name}</title><rect x="${x}" y="${y}" width="${width}" height="${HEIGHT}" rx="6"/>
    <text x="${x + PADDING}" y="${y + 17}">${shown(name)}</text><text class="small" x="${x + PADDING}" y="${y + 32}">${note}</text></g>`;
}

function wire(from: Placed, to: Placed, through = 0): Markup {
  const [x1, y1, x2, y2] = [from.x + from.width, from.y + HEIGHT / 2, to.x - 5, to.y + HEIGHT / 2];
  // The turn comes early in the last gap, which leaves room for the label.
  const turn = Math.max(x1, to.x - GAP) + TURN;
  return markup`<path class="wire" d="M${x1} ${y1}${y1 === y2 ? '' : `H${turn}V${y2}`}H${x2}"/>
    <path class="head" d="M${x2 - 1} ${y2 - 3.5}l6 3.5l-6 3.5z"/>
    ${through > 0 && markup`<text class="small" text-anchor="end" x="${x2 - 3}" y="${y2 - 5}">+${through}</text>`}`;
}

function drawing(title: string, boxes: readonly Placed[], wires: readonly Markup[]): Markup {
  const [width, height] = [
    Math.max(...boxes.map(({ x, width: own }) => x + own)) + 2,
    Math.max(...boxes.map(({ y }) => y)) + HEIGHT + 2,
  ];
  return markup`<div class="scroll"><svg class="schematic" role="img" aria-label="${title}" viewBox="-1 -1 ${width} ${height}"
    style="width: 100%; min-width: ${Math.round(0.72 * width)}px; max-width: ${width}px">${wires}${boxes.map(box)}</svg></div>`;
}

/** Each node stands one column after the last that feeds it, in the free row nearest to those. A long wire keeps its row free. */
export function coneDrawing({ nodes, edges }: FailingCone): Markup {
  const boxes = nodes.map(({ name, type, rank, failures }): Box => {
    const notes = [type, ...(rank ? [`rank ${rank}`] : []), ...(failures ? [counted(failures, 'failure')] : [])];
    return { name, note: notes.join(' · '), tone: rank ? 'constrained' : failures ? 'undetected' : 'plain' };
  });
  const columns = nodes.map(() => 0);
  for (const { from, to } of edges) columns[to] = Math.max(columns[to], columns[from] + 1);
  const [rows, taken] = [nodes.map(() => 0), new Set<string>()];
  for (const node of [...nodes.keys()].sort((a, b) => columns[a] - columns[b])) {
    const feeders = edges.filter(({ to }) => to === node).map(({ from }) => rows[from]);
    const reach = Math.max(
      columns[node] + 1,
      ...edges.filter(({ from }) => from === node).map(({ to }) => columns[to]),
    );
    const places = (row: number): string[] =>
      Array.from({ length: reach - columns[node] }, (_, step) => `${columns[node] + step} ${row}`);
    let row = feeders.length > 0 ? Math.min(...feeders) : 0;
    while (places(row).some((place) => taken.has(place))) row++;
    for (const place of places(row)) taken.add(place);
    rows[node] = row;
  }
  const widths: number[] = [];
  boxes.forEach((each, node) => (widths[columns[node]] = Math.max(widths.at(columns[node]) ?? 0, widthOf(each))));
  const placed = boxes.map((each, node): Placed => {
    const x = widths.slice(0, columns[node]).reduce((sum, width) => sum + width + GAP, 0);
    return { ...each, x, y: ROW * rows[node], width: widths[columns[node]] };
  });
  const wires = edges.map(({ from, to, through }) => wire(placed[from], placed[to], through));
  return drawing('The way from the best suspects to the failures', placed, wires);
}

/** The chain from its input to its output, with the sound stretches and a long range folded. */
export function chainDrawing({ input, output, length, first, last, cells, kind, value }: BrokenChain): Markup {
  const stretch = (from: number, to: number, tone: Box['tone']): Box[] =>
    to < from
      ? []
      : [
          {
            name: counted(to - from + 1, 'cell'),
            note: from === to ? grouped(from) : `${grouped(from)} to ${grouped(to)}`,
            tone,
          },
        ];
  const behaviour = kind === 'stuck' ? `stuck at ${value}` : kind;
  const cell = (at: number): Box => ({
    name: cells[at - first],
    note: `cell ${grouped(at)} · ${behaviour}`,
    tone: 'constrained',
  });
  const range =
    cells.length < CELLS_SHOWN
      ? cells.map((_, at) => cell(first + at))
      : [cell(first), ...stretch(first + 1, last - 1, 'constrained'), cell(last)];
  const boxes: Box[] = [
    { name: input, note: 'input', tone: 'plain' },
    ...stretch(0, first - 1, 'plain'),
    ...range,
    ...stretch(last + 1, length - 1, 'plain'),
    { name: output, note: 'output', tone: 'undetected' },
  ];
  let x = 0;
  const placed = boxes.map((each): Placed => {
    const own = { ...each, x, y: 0, width: widthOf(each) };
    x += own.width + GAP / 2;
    return own;
  });
  return drawing(
    'The broken chain',
    placed,
    placed.slice(1).map((each, at) => wire(placed[at], each)),
  );
}
