import { markup } from './markup.js';

/** The CSS of the pages, for an app that shows reports in its own. A tone is a class that sets `--tone`, which bars, curves and labels all use. */
export const reportStyle = markup`
  :root { color-scheme: light dark; --page: light-dark(#f6f7f9, #10141b); --card: light-dark(#fff, #191f29);
    --ink: light-dark(#1a2230, #e6eaf0); --soft: light-dark(#5b6678, #98a3b5); --rule: light-dark(#e2e6ec, #2b3442);
    --mono: ui-monospace, SFMono-Regular, Menlo, Consolas, 'DejaVu Sans Mono', monospace }
  .detected { --tone: light-dark(#12866f, #35b899) } .implied { --tone: light-dark(#6cc5d9, #3c86c4) }
  .untestable { --tone: light-dark(#9aa4b4, #6b7688) } .constrained { --tone: #e2a11b }
  .undetected { --tone: light-dark(#d6453d, #f0685f) } .aborted { --tone: light-dark(#8b4fd0, #ad82ea) }
  * { box-sizing: border-box }
  body { max-width: 62rem; margin: 0 auto; padding: 2.5rem 1.25rem; background: var(--page); color: var(--ink);
    font: 15px/1.5 system-ui, -apple-system, 'Segoe UI', Inter, sans-serif; font-variant-numeric: tabular-nums }
  h1 { margin: .1rem 0; font-size: 2.1rem; line-height: 1.2; letter-spacing: -.02em }
  h2 { margin: 0 0 .9rem; font-size: 1.05rem }
  h1, li, .what, footer, td.name { overflow-wrap: anywhere }
  p, ul, figure, dl, dd { margin: 0 }
  code, td.name, .sites { font: .85rem/1.7 var(--mono) }
  td.name i { font-family: system-ui, sans-serif }
  header p, footer, figcaption, th, dt, small, .note, .count, td.name i, details > p { color: var(--soft) }
  footer, figcaption, th, dt, .figures small { font-size: .82rem }
  footer { margin-top: 1.5rem }
  section, .figures > div, .alert { border: 1px solid var(--rule); border-radius: 10px; background: var(--card) }
  section { margin-top: 1rem; padding: 1.25rem 1.5rem }
  .figures { display: grid; grid-template-columns: repeat(auto-fit, minmax(10rem, 1fr)); gap: 1rem; margin-top: 1.5rem }
  .figures > div { padding: 1rem 1.25rem }
  .figures b { display: block; font-size: 1.85rem; font-weight: 650; line-height: 1.3; letter-spacing: -.02em }
  .facts { display: grid; grid-template-columns: auto 1fr; align-items: baseline; gap: .3rem 1.5rem }
  .alert { margin-top: 1rem; padding: .7rem 1.25rem; border-color: var(--tone); border-left-width: 5px }
  .scroll { overflow-x: auto }
  .scroll + .note, details + .note, .note + .scroll, .stack + .scroll, .facts + *, .scroll + details { margin-top: .75rem }
  table { width: 100%; border-collapse: collapse }
  th, td { padding: .4rem 0 .4rem 1.5rem; text-align: left }
  th { font-weight: 500; white-space: nowrap }
  td { border-top: 1px solid var(--rule) }
  tr > :first-child { padding-left: 0 }
  td.name { min-width: 8rem }
  .number { width: 1%; min-width: 6rem; text-align: right; white-space: nowrap }
  .bar { width: 30%; min-width: 8rem }
  .stack { display: block; width: 100%; height: 22px; border-radius: 5px }
  td .stack { height: 10px; border-radius: 3px }
  .stack rect { fill: var(--tone) }
  .chart { display: block; width: 100%; overflow: visible }
  .chart text { fill: var(--soft); font-size: 12px }
  .chart .grid { stroke: var(--rule) }
  .chart .line { fill: none; stroke: var(--tone); stroke-width: 2.25; stroke-linejoin: round }
  .chart .area { fill: var(--tone); opacity: .1 }
  .chart rect { fill: var(--tone) }
  .chart circle { fill: var(--card); stroke: var(--tone); stroke-width: 2 }
  .at-speed { --tone: #15957b } .slow { --tone: #4a82d9 } .plain { --tone: var(--soft) }
  .scatter circle { fill: var(--tone); stroke: var(--tone) }
  .scatter .hollow circle { fill: var(--card) }
  .scatter g text { fill: var(--ink); font-size: 13px; font-weight: 600; paint-order: stroke; stroke: var(--card); stroke-width: 4 }
  .scatter .leader { stroke: var(--tone) }
  .scatter .frontier { fill: none; stroke: var(--soft); stroke-dasharray: 4 4 }
  .schematic { display: block }
  .schematic rect { fill: color-mix(in srgb, var(--tone) 14%, var(--card)); stroke: var(--tone); stroke-width: 1.5 }
  .schematic .plain rect { fill: var(--page); stroke-width: 1 }
  .schematic text { fill: var(--ink); font: 12px var(--mono) }
  .schematic .small { fill: var(--soft); font: 11px system-ui, sans-serif }
  .schematic .wire { fill: none; stroke: var(--soft); stroke-width: 1.25 }
  .schematic .head { fill: var(--soft) }
  .drawn + * { margin-top: 1.25rem } .suspects td { vertical-align: baseline }
  .legend { display: flex; flex-wrap: wrap; gap: .2rem 1.5rem }
  .legend .status { font-weight: 400; white-space: normal }
  .status.hollow::before { background: none; box-shadow: inset 0 0 0 1.5px var(--tone) }
  .methods td { padding-block: .6rem; vertical-align: baseline }
  .methods .number { min-width: 0 }
  .methods th { white-space: pre; vertical-align: bottom; line-height: 1.25 }
  .methods small { display: block; margin-left: 1.4em }
  .methods code { margin-left: .5rem; font-size: .78rem; color: var(--soft) }
  .methods mark { margin: 0 -.4rem; padding: .15rem .4rem; border-radius: 5px; background: #15957b26; color: inherit; font-weight: 650 }
  .methods .caveat { color: #c07c00 }
  .winners .figures b { font-size: 1.35rem; margin: .15rem 0 }
  .winners > .note { margin-top: .5rem; font-size: .82rem }
  figcaption { margin-top: .4rem }
  .status { font-weight: 600; white-space: nowrap }
  .status::before { content: ''; display: inline-block; width: .65em; height: .65em; margin-right: .55em;
    border-radius: 50%; background: var(--tone); print-color-adjust: exact }
  details { border-top: 1px solid var(--rule) }
  details[open] { padding-bottom: .9rem }
  summary { display: flex; align-items: baseline; gap: .75rem; padding: .55rem 0; cursor: pointer; list-style: none }
  summary::-webkit-details-marker { display: none }
  summary::after { content: '+'; width: 1em; color: var(--soft); text-align: center }
  [open] > summary::after { content: '−' }
  .what { flex: 1 }
  .count { white-space: nowrap }
  .sites { display: grid; grid-template-columns: repeat(auto-fill, minmax(16rem, 1fr)); gap: 0 1.5rem; margin: .6rem 0;
    padding: .7rem 1rem; border-radius: 6px; background: var(--page); list-style: none }
  .findings { padding-left: 1.2rem }
  .remedy { margin: .3rem 0 .5rem; padding-left: .7rem; border-left: 2px solid var(--rule); color: var(--soft) }
  @media (max-width: 40rem) {
    body { font-size: 14px } section { padding: 1rem } .chart text { font-size: 19px }
    th, td { padding-left: .75rem } .number { min-width: 0 } .bar { display: none }
  }
  @media print { :root { color-scheme: light } body { background: none } tr, figure { break-inside: avoid } }
`;
