// Labelled points in plain SVG.
import { grouped } from '@core/sections';
import { rounded, ticks } from './charts.js';
import { markup, type Markup } from './markup.js';

export interface Point {
  /** A count, and a percentage. */
  readonly at: readonly [number, number];
  readonly label: string;
  readonly title: string;
  /** The classes that set its look. */
  readonly tone: string;
}

interface Box {
  readonly x: number;
  readonly y: number;
  readonly width: number;
}

interface Axis {
  readonly marks: readonly number[];
  /** From 0 to 1. */
  readonly place: (value: number) => number;
}

const [WIDTH, HEIGHT, LEFT, RIGHT, TOP, BOTTOM] = [880, 400, 72, 20, 14, 48];
const [RADIUS, LINE_HEIGHT, LETTER_WIDTH] = [6, 17, 7.8];
/** Counts that lie further apart than this factor get a logarithmic axis. */
const WIDEST_LINEAR = 8;

function linearAxis(values: readonly number[]): Axis {
  const limit = Math.max(1, 1.12 * Math.max(...values));
  return { marks: ticks(limit), place: (value) => Math.max(0, value) / limit };
}

function logarithmicAxis(values: readonly number[]): Axis {
  const [low, high] = [Math.max(1, Math.min(...values)) / 1.5, 1.5 * Math.max(...values)];
  const factors = high / low > 1e3 ? [1] : [1, 2, 5];
  const marks = Array.from({ length: Math.ceil(Math.log10(high)) }, (_, power) =>
    factors.map((factor) => factor * 10 ** power),
  );
  return {
    marks: marks.flat().filter((mark) => mark >= low && mark <= high),
    place: (value) => Math.log(Math.max(1, value) / low) / Math.log(high / low),
  };
}

/** Boxes are one line high, and `y` is their middle. */
function overlap(a: Box, b: Box): boolean {
  return a.x < b.x + b.width && b.x < a.x + a.width && Math.abs(a.y - b.y) < LINE_HEIGHT - 2;
}

/** Puts each label in the nearest free place to the right or the left of its dot. */
function placeLabels(dots: readonly { x: number; y: number; label: string }[]): Box[] {
  const taken: Box[] = dots.map(({ x, y }) => ({ x: x - RADIUS, y, width: 2 * RADIUS }));
  const steps = Array.from({ length: 40 }, (_, step) => (step % 2 ? -1 : 1) * Math.ceil(step / 2) * (LINE_HEIGHT / 2));
  return dots.map(({ x, y, label }) => {
    const width = label.length * LETTER_WIDTH;
    const places = steps.flatMap((step) => {
      const gap = 2 * RADIUS + Math.min(24, Math.abs(step) / 2);
      return [x + gap, x - gap - width].map((start) => ({ x: start, y: y + step, width }));
    });
    const isInside = (box: Box): boolean =>
      box.x > LEFT && box.x + width < WIDTH && box.y > TOP && box.y < HEIGHT - BOTTOM - RADIUS;
    const box = places.find((place) => isInside(place) && !taken.some((other) => overlap(place, other))) ?? places[0];
    taken.push(box);
    return box;
  });
}

/** Percentages over counts. A dashed line joins the positions of `frontier`. */
export function scatterChart(
  points: readonly Point[],
  frontier: readonly Point['at'][],
  labels: { readonly title: string; readonly x: string; readonly y: string },
): Markup {
  const counts = points.map(({ at }) => at[0]);
  const isWide = Math.max(...counts) > WIDEST_LINEAR * Math.max(1, Math.min(...counts));
  const across = isWide ? logarithmicAxis(counts) : linearAxis(counts);
  const up = linearAxis(points.map(({ at }) => at[1]));
  const x = (count: number): number => rounded(LEFT + across.place(count) * (WIDTH - LEFT - RIGHT));
  const y = (percent: number): number => rounded(TOP + (1 - up.place(percent)) * (HEIGHT - TOP - BOTTOM));
  const rows = up.marks.map(
    (percent) => markup`<path class="grid" d="M${LEFT} ${y(percent)}H${WIDTH - RIGHT}"/>
      <text x="${LEFT - 10}" y="${y(percent) + 4}" text-anchor="end">${grouped(percent)}%</text>`,
  );
  const columns = across.marks.map(
    (count) => markup`<path class="grid" d="M${x(count)} ${TOP}V${y(0)}"/>
      <text x="${x(count)}" y="${y(0) + 20}" text-anchor="middle">${grouped(count)}</text>`,
  );
  const dots = points.map((point) => ({ ...point, x: x(point.at[0]), y: y(point.at[1]) }));
  const boxes = placeLabels(dots);
  const drawn = dots.map((dot, index) => {
    const box = boxes[index];
    const isRight = box.x > dot.x;
    const [edge, middle] = [rounded(isRight ? box.x : box.x + box.width), rounded(box.y)];
    const leader =
      box.y !== dot.y && markup`<path class="leader" d="M${dot.x} ${dot.y}L${edge + (isRight ? -3 : 3)} ${middle}"/>`;
    return markup`<g class="${dot.tone}"><title>${dot.title}</title>${leader}<circle cx="${dot.x}" cy="${dot.y}" r="${RADIUS - 1}"/>
      <text x="${edge}" y="${middle + 4.5}" text-anchor="${isRight ? 'start' : 'end'}">${dot.label}</text></g>`;
  });
  const line = frontier.map(([count, percent]) => `${x(count)} ${y(percent)}`).join('L');
  return markup`<svg class="chart scatter" viewBox="0 0 ${WIDTH} ${HEIGHT}" role="img" aria-label="${labels.title}">
    ${rows}${columns}
    <text x="${(LEFT + WIDTH - RIGHT) / 2}" y="${HEIGHT - 6}" text-anchor="middle">${labels.x}${isWide && ' (logarithmic)'}</text>
    <text transform="translate(12 ${(TOP + HEIGHT - BOTTOM) / 2}) rotate(-90)" text-anchor="middle">${labels.y}</text>
    ${frontier.length > 1 && markup`<path class="frontier" d="M${line}"/>`}${drawn}</svg>`;
}
