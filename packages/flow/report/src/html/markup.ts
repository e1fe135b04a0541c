import type { SummaryRow } from '@core/sections';

/** HTML or SVG that is safe to put in a page as it is. */
export interface Markup {
  readonly source: string;
}

type Content = Markup | string | number | false | undefined | readonly Content[];

function render(content: Content): string {
  if (content === false || content === undefined) return '';
  if (typeof content !== 'object') return String(content).replace(/[&<>"']/g, (mark) => `&#${mark.charCodeAt(0)};`);
  return 'source' in content ? content.source : content.map(render).join('');
}

/** A template in which every value is escaped, unless it is markup itself. */
export function markup(parts: TemplateStringsArray, ...values: readonly Content[]): Markup {
  return { source: parts.map((part, index) => part.replace(/\n\s+/g, '\n') + render(values[index])).join('') };
}

export interface Column<Item> {
  readonly title: string;
  readonly kind: 'name' | 'text' | 'number' | 'bar';
  readonly cell: (row: Item) => Content;
}

export function table<Item>(rows: readonly Item[], columns: readonly Column<Item>[]): Markup {
  const head = columns.map(({ title, kind }) => markup`<th scope="col" class="${kind}">${title}</th>`);
  const body = rows.map(
    (row) => markup`<tr>${columns.map(({ kind, cell }) => markup`<td class="${kind}">${cell(row)}</td>`)}</tr>\n`,
  );
  return markup`<div class="scroll"><table><thead><tr>${head}</tr></thead><tbody>\n${body}</tbody></table></div>`;
}

export function factList(facts: readonly SummaryRow[]): Markup {
  return markup`<dl class="facts">${facts.map(([term, text]) => markup`<dt>${term}</dt><dd>${text}</dd>`)}</dl>`;
}

export function section(title: string, ...content: readonly Content[]): Markup {
  return markup`<section><h2>${title}</h2>\n${content}</section>\n`;
}
