// The sections of the page that need only the report.
import { counted, formatPercent, grouped } from '@core/sections';
import { explainLosses } from '../losses.js';
import type { Report } from '../report.js';
import { markup, section, table, type Markup } from './markup.js';

const FINDINGS_SHOWN = 20;
const CHAINS_SHOWN = 64;

export function remainder(count: number, where = 'in report.json'): Markup | false {
  return count > 0 && markup`<p class="note">And ${grouped(count)} more ${where}.</p>`;
}

export function lossSection(report: Report): Markup | undefined {
  const explanations = explainLosses(report);
  if (explanations.length === 0) return undefined;
  return section(
    'Why coverage is low',
    table(explanations, [
      { title: 'Faults', kind: 'number', cell: ({ faults }) => grouped(faults) },
      { title: 'Points', kind: 'number', cell: ({ points }) => points },
      { title: 'Why', kind: 'text', cell: ({ why }) => why },
      { title: 'What helps', kind: 'text', cell: ({ remedy }) => remedy },
    ]),
  );
}

export function mismatchSection({ mismatches, details }: Report): Markup | undefined {
  if (!mismatches) return undefined;
  const shown = (details.firstMismatches ?? []).slice(0, FINDINGS_SHOWN);
  return section(
    'Mismatches',
    table(shown, [
      { title: 'Signal', kind: 'name', cell: ({ signal }) => signal },
      { title: 'Test', kind: 'number', cell: ({ test }) => test },
      { title: 'Cycle', kind: 'number', cell: ({ cycle }) => cycle },
      { title: 'Expected', kind: 'number', cell: ({ expected }) => expected },
    ]),
    remainder(mismatches - shown.length, 'expected values that simulation contradicts'),
  );
}

export function ruleSection({ warnings }: Report): Markup {
  const byCode = new Map<string, Report['warnings'][number][]>();
  for (const warning of warnings) {
    const findings = byCode.get(warning.code) ?? [];
    byCode.set(warning.code, findings);
    findings.push(warning);
  }
  const rules = [...byCode].map(([code, findings]) => {
    const shown = findings.slice(0, FINDINGS_SHOWN);
    const items = shown.map(({ message, remedy }, index) => {
      const repeats = shown[index + 1]?.remedy === remedy;
      return markup`<li>${message}${!repeats && markup`<p class="remedy">${remedy}</p>`}</li>`;
    });
    return markup`<details open><summary><code class="status constrained">${code}</code><span class="what"></span>
      <span class="count">${counted(findings.length, 'finding')}</span></summary>
      <ul class="findings">${items}</ul>${remainder(findings.length - shown.length)}</details>\n`;
  });
  return section('Rule findings', rules.length > 0 ? rules : markup`<p class="note">None.</p>`);
}

export function unknownSection({ details: { unknowns = [] }, faults }: Report): Markup | undefined {
  if (unknowns.length === 0) return undefined;
  return section(
    'Unknown values',
    markup`<p class="note">These cannot be modelled exactly, so no test relies on what they drive.</p>`,
    table(unknowns, [
      { title: 'Cause', kind: 'text', cell: ({ cause }) => cause },
      { title: 'Sources', kind: 'number', cell: ({ count }) => grouped(count) },
      { title: 'Such as', kind: 'name', cell: ({ examples }) => examples.slice(0, FINDINGS_SHOWN).join(', ') },
      { title: 'Faults lost', kind: 'number', cell: (source) => grouped(source.faults) },
      { title: 'Coverage lost', kind: 'number', cell: (source) => formatPercent(source.faults / (faults?.total || 1)) },
    ]),
  );
}

export function chainSection({ details: { chains = [] } }: Report): Markup | undefined {
  if (chains.length === 0) return undefined;
  return section(
    'Scan chains',
    table(chains.slice(0, CHAINS_SHOWN), [
      { title: 'Input', kind: 'name', cell: ({ input }) => input },
      { title: 'Output', kind: 'name', cell: ({ output }) => output },
      { title: 'Flip-flops', kind: 'number', cell: ({ length }) => grouped(length) },
    ]),
    remainder(chains.length - CHAINS_SHOWN),
  );
}
