// Drawings in plain SVG. They know nothing of reports, and take their colours from the page through class names.
import { grouped } from '@core/sections';
import { markup, type Markup } from './markup.js';

export interface Segment {
  /** The class that sets its colour. */
  readonly tone: string;
  readonly label: string;
  readonly value: number;
}

export interface Curve {
  readonly tone: string;
  /** Pairs of a count and a fraction, by rising count. */
  readonly points: readonly (readonly [number, number])[];
  readonly marks?: readonly { readonly at: readonly [number, number]; readonly label: string }[];
}

const [WIDTH, HEIGHT, LEFT, RIGHT, TOP, BOTTOM] = [880, 300, 56, 20, 14, 48];
/** In percent of a bar. A handful of faults among millions must still show. */
const THINNEST_SEGMENT = 0.4;

export const rounded = (value: number): number => Math.round(value * 100) / 100;

/** One bar, divided in proportion to the values. */
export function stackedBar(segments: readonly Segment[]): Markup {
  const shown = segments.filter(({ value }) => value > 0);
  const total = shown.reduce((sum, { value }) => sum + value, 0);
  const titles = shown.map(({ label, value }) => `${grouped(value)} ${label}`);
  let end = 0;
  const pieces = shown.map(({ tone, value }, index) => {
    const start = end;
    end += THINNEST_SEGMENT + (value / total) * (100 - shown.length * THINNEST_SEGMENT);
    return markup`<rect class="${tone}" x="${rounded(start)}%" width="${rounded(end - start)}%" height="100%"><title>${titles[index]}</title></rect>`;
  });
  return markup`<svg class="stack" role="img" aria-label="${titles.join(', ')}">${pieces}</svg>`;
}

/** Whole numbers from 0 to `limit`, 1, 2 or 5 times a power of ten apart. */
export function ticks(limit: number): number[] {
  const magnitude = 10 ** Math.floor(Math.log10(Math.max(1, limit / 8)));
  const step = magnitude * ([1, 2, 5].find((factor) => limit <= 8 * factor * magnitude) ?? 10);
  return Array.from({ length: Math.floor(limit / step) + 1 }, (_, index) => index * step);
}

/** Fractions, shown in percent, over a count. */
export function curveChart(curves: readonly Curve[], labels: { readonly title: string; readonly x: string }): Markup {
  const limit = Math.max(1, ...curves.map(({ points }) => points.at(-1)?.[0] ?? 0));
  const x = (count: number): number => rounded(LEFT + (count / limit) * (WIDTH - LEFT - RIGHT));
  const y = (fraction: number): number => rounded(TOP + (1 - fraction) * (HEIGHT - TOP - BOTTOM));
  const rows = [0, 25, 50, 75, 100].map(
    (percent) => markup`<path class="grid" d="M${LEFT} ${y(percent / 100)}H${x(limit)}"/>
      <text x="${LEFT - 10}" y="${y(percent / 100) + 4}" text-anchor="end">${percent}%</text>`,
  );
  const columns = ticks(limit).map(
    (count) => markup`<text x="${x(count)}" y="${y(0) + 20}" text-anchor="middle">${grouped(count)}</text>`,
  );
  const lines = curves.map(({ tone, points, marks = [] }) => {
    const path = `M${points.map(([count, fraction]) => `${x(count)} ${y(fraction)}`).join('L')}`;
    const dots = marks.map(
      ({ at, label }) => markup`<circle cx="${x(at[0])}" cy="${y(at[1])}" r="4.5"><title>${label}</title></circle>`,
    );
    return markup`<g class="${tone}"><path class="area" d="${path}V${y(0)}H${LEFT}Z"/><path class="line" d="${path}"/>${dots}</g>`;
  });
  return markup`<svg class="chart" viewBox="0 0 ${WIDTH} ${HEIGHT}" role="img" aria-label="${labels.title}">
    ${rows}${columns}<text x="${x(limit / 2)}" y="${HEIGHT - 6}" text-anchor="middle">${labels.x}</text>
    ${lines}</svg>`;
}

/** Stacked columns of counts, side by side. */
export function columnChart(
  columns: readonly { readonly label: string; readonly segments: readonly Segment[] }[],
  labels: { readonly title: string; readonly x: string },
): Markup {
  const limit = Math.max(1, ...columns.map(({ segments }) => segments.reduce((sum, { value }) => sum + value, 0)));
  const width = (WIDTH - LEFT - RIGHT) / columns.length;
  const y = (count: number): number => rounded(TOP + (1 - count / limit) * (HEIGHT - TOP - BOTTOM));
  const rows = ticks(limit).map(
    (count) => markup`<path class="grid" d="M${LEFT} ${y(count)}H${WIDTH - RIGHT}"/>
      <text x="${LEFT - 10}" y="${y(count) + 4}" text-anchor="end">${grouped(count)}</text>`,
  );
  const bars = columns.map(({ label, segments }, index) => {
    const [middle, thickness] = [LEFT + (index + 0.5) * width, Math.min(60, 0.85 * width)];
    let top = 0;
    const pieces = segments
      .filter(({ value }) => value > 0)
      .map(({ tone, label: kind, value }) => {
        top += value;
        return markup`<rect class="${tone}" x="${rounded(middle - thickness / 2)}" y="${y(top)}" width="${rounded(thickness)}" height="${rounded(y(top - value) - y(top))}"><title>${label}: ${grouped(value)} ${kind}</title></rect>`;
      });
    const isLabelled = (columns.length - 1 - index) % Math.ceil(columns.length / 12) === 0;
    return markup`${pieces}${isLabelled && markup`<text x="${rounded(middle)}" y="${y(0) + 20}" text-anchor="middle">${label}</text>`}`;
  });
  return markup`<svg class="chart" viewBox="0 0 ${WIDTH} ${HEIGHT}" role="img" aria-label="${labels.title}">
    ${rows}<text x="${(LEFT + WIDTH - RIGHT) / 2}" y="${HEIGHT - 6}" text-anchor="middle">${labels.x}</text>${bars}</svg>`;
}
