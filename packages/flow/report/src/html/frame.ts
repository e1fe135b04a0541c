// What every page shares.
import { counted, grouped } from '@core/sections';
import type { Report } from '../report.js';
import { markup, type Markup } from './markup.js';
import { reportStyle } from './style.js';

function heading({ design, faults, overhead }: Report, kind: string): Markup {
  const facts = [
    counted(design.inputs, 'input'),
    counted(design.outputs, 'output'),
    counted(design.flipFlops, 'flip-flop') + (overhead?.scanned ? ` (${grouped(overhead.scanned)} scanned)` : ''),
    counted(design.gates, 'gate'),
    ...(faults ? [counted(faults.total, `${faults.model} fault`)] : []),
  ];
  return markup`<header><p>${kind}</p><h1>${design.name}</h1><p>${facts.join(' · ')}</p></header>`;
}

function origin({ version, command, options }: Report): Markup {
  const words = Object.entries(options).flatMap(([name, value]) =>
    [value].flat().flatMap((item) => (item === false ? [] : item === true ? `--${name}` : `--${name} ${item}`)),
  );
  return markup`<footer>Tauforge ${version} · <code>${[command, ...words].join(' ')}</code></footer>`;
}

/** Each figure is a name, a value and a note. */
export function figureCards(figures: readonly (readonly string[])[]): Markup {
  return markup`<dl class="figures">${figures.map(
    ([name, value, note]) => markup`<div><dt>${name}</dt><dd><b>${value}</b><small>${note}</small></dd></div>`,
  )}</dl>`;
}

export function writePage(report: Report, kind: string, content: Markup): string {
  return markup`<!doctype html>
    <html lang="en"><head><meta charset="utf-8"><meta name="viewport" content="width=device-width, initial-scale=1">
    <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
    <title>${report.design.name} · Tauforge ${kind[0].toLowerCase()}${kind.slice(1)}</title><style>${reportStyle}</style></head>
    <body>${heading(report, kind)}
    <main>${content}</main>
    ${origin(report)}</body></html>\n`.source;
}
