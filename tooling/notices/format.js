import { describe } from './describe.js';
import { licencesIn, standardText } from './licences.js';

export const NOTICES_FILE = 'THIRD-PARTY-NOTICES.txt';

/** @type {(title: string, ...paragraphs: (string | undefined)[]) => string} */
const section = (title, ...paragraphs) =>
  [`${'='.repeat(80)}\n${title}`, ...paragraphs.filter((paragraph) => paragraph)].join('\n\n');

/** @type {(notice: import('./describe.js').Notice) => string} */
function formatNotice({ name, version, licence, author, source, text, remark, parts }) {
  const facts = [`Licence: ${licence ?? 'as below'}`, author && `Author: ${author}`, `Source: ${source}`];
  const credits = parts.map(
    (part) => `- ${part.name}\n  Copyright (c) ${part.holder}\n  Licence: ${part.licence}\n  Source: ${part.source}`,
  );
  return section(
    [`${name} ${version}`, ...facts.filter((fact) => fact)].join('\n'),
    remark,
    parts.length > 0 ? 'These works are compiled into it. The standard texts of their licences are at the end.' : '',
    credits.join('\n'),
    text || 'The package has no licence file. The standard text of its licence is at the end.',
  );
}

/**
 * The text of a file of notices. It depends on the packages alone, not on their order or where they lie.
 * @param {string} introduction
 * @param {Iterable<string>} folders Of installed packages.
 * @returns {string}
 */
export function formatNotices(introduction, folders) {
  const notices = [...new Set(folders)].map(describe);
  const expressions = notices.flatMap(({ licence, text, parts }) => [
    ...(text || !licence ? [] : [licence]),
    ...parts.map((part) => part.licence),
  ]);
  const standard = [...new Set(expressions.flatMap(licencesIn))].sort().map((licence) => {
    const text = standardText(licence);
    if (!text) throw new Error(`${licence} in tooling/notices/contents.js is not the SPDX name of a licence.`);
    return section(`The standard text of ${licence}`, text);
  });
  // pnpm installs a version once for each set of its peers.
  const sections = [...new Set(notices.map(formatNotice))].sort();
  return `${['Third-party notices', introduction, ...sections, ...standard].join('\n\n')}\n`;
}
