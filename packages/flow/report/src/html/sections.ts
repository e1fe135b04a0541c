// Lays out the sections that methods give as data.
import type { ReportSection, SectionBlock } from '@core/sections';
import { curveChart } from './charts.js';
import { remainder } from './findings.js';
import { factList, markup, section, table, type Markup } from './markup.js';

function folded(title: string, content: Markup, isProblem = false): Markup {
  const heading = isProblem ? markup`<span class="status undetected">${title}</span>` : markup`<span>${title}</span>`;
  return markup`<details${isProblem && ' open'}><summary>${heading}<span class="what"></span></summary>${content}</details>`;
}

function blockMarkup(block: SectionBlock): Markup {
  switch (block.kind) {
    case 'facts':
      return factList(block.rows);
    case 'table': {
      const whole = table(
        block.rows,
        block.columns.map((column, index) => ({ ...column, cell: (row) => row[index] })),
      );
      return block.title === undefined ? whole : folded(block.title, whole);
    }
    case 'list': {
      const items = block.items.map((item) => markup`<li>${item}</li>`);
      return folded(block.title, markup`<ul class="sites">${items}</ul>${remainder(block.more ?? 0)}`, block.isProblem);
    }
    case 'curve': {
      const { title, axis, caption, marks } = block;
      const chart = curveChart([{ tone: 'detected', points: marks.map(({ at }) => at), marks }], { title, x: axis });
      return markup`<figure>${chart}<figcaption>${caption}</figcaption></figure>`;
    }
  }
}

export function methodSection({
  title,
  summary,
  blocks = [{ kind: 'facts', rows: summary }],
}: ReportSection): Markup | false {
  return blocks.length > 0 && section(title, blocks.map(blockMarkup));
}
